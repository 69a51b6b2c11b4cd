/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "codec/backend.h"
#include "codec/reference.h"
#include "common/common.h"

#include <stdlib.h>

/* About 100 microseconds of work. */
#define LLRS_PER_THREAD 4096

typedef struct reference_backend {
    srfsc_backend base;
    srfsc_frontend frontend;
    srfsc_program *program;
    srfsc_selection selection;
    float limit;
    float *llrs;
    float *scratch;
    uint8_t *codeword;
} reference_backend;

static srfsc_status decode(srfsc_backend *base, srfsc_llrs llrs, size_t frames,
                           uint8_t *information, srfsc_frame_report *reports, srfsc_error *error)
{
    (void)frames, (void)reports, (void)error;
    reference_backend *self = (reference_backend *)base;
    srfsc_frontend_prepare_f32(&self->frontend, llrs, self->llrs);
    srfsc_reference_decode(self->program, self->selection, self->limit, self->llrs, self->scratch,
                           self->codeword);
    srfsc_frontend_extract(&self->frontend, self->codeword, information);
    return SRFSC_OK;
}

static void destroy(srfsc_backend *base)
{
    reference_backend *self = (reference_backend *)base;
    srfsc_frontend_release(&self->frontend);
    srfsc_program_destroy(self->program);
    free(self->llrs);
    free(self->scratch);
    free(self->codeword);
    free(self);
}

srfsc_status srfsc_reference_backend_create(const srfsc_code *code,
                                            const srfsc_decoder_options *options,
                                            srfsc_format format, srfsc_backend **backend,
                                            srfsc_error *error)
{
    reference_backend *self = calloc(1, sizeof *self);
    if (self == NULL)
        return SRFSC_NO_MEMORY(error, "the decoder");
    *backend = &self->base;
    self->base = (srfsc_backend){.quantizer = &self->frontend.quantizer,
                                 .decode = decode,
                                 .destroy = destroy,
                                 .batch = 1,
                                 .frames_per_thread = LLRS_PER_THREAD / code->length + 1};
    srfsc_format_fit_software(&format, srfsc_code_rate(code));
    srfsc_backend_describe(&self->base, "reference", &format);
    self->selection = options->selection;
    self->limit = srfsc_format_limit(&format);
    self->llrs = srfsc_allocate(code->length * sizeof(float));
    self->scratch = srfsc_allocate(code->length * sizeof(float));
    self->codeword = srfsc_allocate(code->length);
    if (self->llrs == NULL || self->scratch == NULL || self->codeword == NULL)
        return SRFSC_NO_MEMORY(error, "the decoder");
    const srfsc_status status = srfsc_frontend_init(&self->frontend, code, options, &format, error);
    if (status != SRFSC_OK)
        return status;
    return srfsc_backend_program(code, options, &format, &self->program, error);
}
