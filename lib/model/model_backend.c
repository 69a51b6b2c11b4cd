/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/model_backend.h"

#include "common/common.h"
#include "model/hardware.h"

#include <stdlib.h>

/* About 100 microseconds of work. */
#define LLRS_PER_THREAD 4096

typedef struct model_backend {
    srfsc_backend base;
    srfsc_frontend frontend;
    srfsc_hardware *hardware;
    size_t length;
    float *quantized; /* floats, since QC may pass 8 bits */
    int16_t *llrs;
    uint8_t *codeword;
} model_backend;

static srfsc_status decode(srfsc_backend *base, srfsc_llrs llrs, size_t frames,
                           uint8_t *information, srfsc_frame_report *reports, srfsc_error *error)
{
    (void)frames, (void)error;
    model_backend *self = (model_backend *)base;
    srfsc_frontend_prepare_f32(&self->frontend, llrs, self->quantized);
    for (size_t i = 0; i < self->length; i++)
        self->llrs[i] = (int16_t)self->quantized[i];
    const uint32_t cycles = srfsc_hardware_decode(self->hardware, self->llrs, self->codeword);
    srfsc_frontend_extract(&self->frontend, self->codeword, information);
    if (reports != NULL)
        reports->cycles = cycles;
    return SRFSC_OK;
}

static void destroy(srfsc_backend *base)
{
    model_backend *self = (model_backend *)base;
    srfsc_frontend_release(&self->frontend);
    srfsc_hardware_destroy(self->hardware);
    free(self->quantized);
    free(self->llrs);
    free(self->codeword);
    free(self);
}

srfsc_status srfsc_model_backend_create(const srfsc_code *code,
                                        const srfsc_decoder_options *options, srfsc_format format,
                                        srfsc_backend **backend, srfsc_error *error)
{
    srfsc_status status = srfsc_hardware_check_selection(options, error);
    if (status != SRFSC_OK)
        return status;
    model_backend *self = calloc(1, sizeof *self);
    if (self == NULL)
        return SRFSC_NO_MEMORY(error, "the decoder");
    *backend = &self->base;
    self->length = srfsc_code_length(code);
    self->base = (srfsc_backend){.quantizer = &self->frontend.quantizer,
                                 .decode = decode,
                                 .destroy = destroy,
                                 .batch = 1,
                                 .frames_per_thread = LLRS_PER_THREAD / self->length + 1};
    status = srfsc_hardware_build(code, options->processing_elements, options->nodes, format,
                                  &self->hardware, error);
    if (status != SRFSC_OK)
        return status;
    srfsc_backend_describe(&self->base, "model", &self->hardware->format);
    self->quantized = srfsc_allocate(self->length * sizeof *self->quantized);
    self->llrs = srfsc_allocate(self->length * sizeof *self->llrs);
    self->codeword = srfsc_allocate(self->length);
    if (self->quantized == NULL || self->llrs == NULL || self->codeword == NULL)
        return SRFSC_NO_MEMORY(error, "the decoder");
    return srfsc_frontend_init(&self->frontend, code, options, &self->hardware->format, error);
}
