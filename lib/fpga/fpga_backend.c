/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "fpga/fpga_backend.h"

#include "common/common.h"
#include "fpga/device.h"
#include "model/hardware.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct fpga_backend {
    srfsc_backend base;
    srfsc_address address;
    srfsc_device device;
    srfsc_frontend frontend;
    srfsc_hardware *model;
    srfsc_backend *cpu;      /* NULL without fallback */
    srfsc_error fallen_back; /* why, or SRFSC_OK */
    size_t length, information_bits;
    uint64_t frames_done;
    /* One frame on its way through the model. */
    int8_t *narrow_llrs;
    int16_t *wide_llrs;
    uint8_t *codeword;
} fpga_backend;

typedef struct call {
    fpga_backend *backend;
    srfsc_llrs llrs;
    uint8_t *information;
    srfsc_frame_report *reports;
    srfsc_error mismatch;
} call;

static void quantize(void *context, size_t frame, int8_t *llrs)
{
    const call *self = context;
    srfsc_frontend_prepare_i8(&self->backend->frontend,
                              srfsc_llrs_after(self->llrs, frame * self->backend->length), llrs);
}

static void check_frame(call *self, size_t frame, const uint8_t *codeword, uint32_t cycles)
{
    const fpga_backend *backend = self->backend;
    quantize(self, frame, backend->narrow_llrs);
    for (size_t i = 0; i < backend->length; i++)
        backend->wide_llrs[i] = (int16_t)backend->narrow_llrs[i];
    const uint32_t expected =
        srfsc_hardware_decode(backend->model, backend->wide_llrs, backend->codeword);
    size_t wrong = 0;
    for (size_t i = 0; i < backend->length; i++)
        wrong += backend->codeword[i] != srfsc_bit_at(codeword, i);
    if ((wrong != 0 || cycles != expected) && self->mismatch.status == SRFSC_OK)
        srfsc_describe_error(&self->mismatch, SRFSC_ERROR_DEVICE,
                             "frame %llu differs from the model: %zu of %zu bits are wrong, and it "
                             "took %u cycles where the model takes %u",
                             (unsigned long long)backend->frames_done + frame, wrong,
                             backend->length, cycles, expected);
}

static void deliver(void *context, size_t frame, const uint8_t *codeword, uint32_t cycles,
                    bool was_resent)
{
    call *self = context;
    fpga_backend *backend = self->backend;
    const size_t every = backend->address.check_every;
    const bool is_checked = every != 0 && (backend->frames_done + frame) % every == 0;
    if (is_checked)
        check_frame(self, frame, codeword, cycles);
    srfsc_mapping *mapping = &backend->frontend.mapping;
    memcpy(mapping->word, codeword, srfsc_packed_size(backend->length));
    if (backend->length < 8)
        mapping->word[0] &= (uint8_t)(0xFF00 >> backend->length);
    srfsc_mapping_extract(mapping, self->information + frame * backend->information_bits);
    if (self->reports == NULL)
        return;
    self->reports[frame].cycles = cycles;
    self->reports[frame].flags =
        (is_checked ? SRFSC_FRAME_CHECKED : 0) | (was_resent ? SRFSC_FRAME_RESENT : 0);
}

static srfsc_status decode_on_cpu(const call *self, size_t frames, srfsc_error *error)
{
    const fpga_backend *backend = self->backend;
    srfsc_backend *cpu = backend->cpu;
    srfsc_status status = SRFSC_OK;
    for (size_t done = 0; done < frames && status == SRFSC_OK; done += cpu->batch)
        status = cpu->decode(cpu, srfsc_llrs_after(self->llrs, done * backend->length),
                             srfsc_min(frames - done, cpu->batch),
                             self->information + done * backend->information_bits, NULL, error);
    for (size_t frame = 0; self->reports != NULL && frame < frames; frame++)
        self->reports[frame] = (srfsc_frame_report){.flags = SRFSC_FRAME_FALLBACK};
    return status;
}

/* For good: trying the device again would stall the stream each time. */
static srfsc_status fail_or_fall_back(fpga_backend *self, const srfsc_error *cause,
                                      srfsc_error *error)
{
    if (cause->status != SRFSC_ERROR_DEVICE || !self->address.falls_back)
        return srfsc_blame_device(&self->address, cause, error);
    srfsc_blame_device(&self->address, cause, &self->fallen_back);
    srfsc_device_close(&self->device);
    return SRFSC_OK;
}

static srfsc_status decode(srfsc_backend *base, srfsc_llrs llrs, size_t frames,
                           uint8_t *information, srfsc_frame_report *reports, srfsc_error *error)
{
    fpga_backend *self = (fpga_backend *)base;
    call state = {.backend = self, .llrs = llrs, .information = information, .reports = reports};
    if (self->fallen_back.status != SRFSC_OK)
        return decode_on_cpu(&state, frames, error);
    srfsc_error cause;
    srfsc_status status = srfsc_device_decode(&self->device, frames,
                                              &(srfsc_frame_io){&state, quantize, deliver}, &cause);
    if (status == SRFSC_OK && state.mismatch.status == SRFSC_OK) {
        self->frames_done += frames;
        return SRFSC_OK;
    }
    status = fail_or_fall_back(self, status != SRFSC_OK ? &cause : &state.mismatch, error);
    return status == SRFSC_OK ? decode_on_cpu(&state, frames, error) : status;
}

static void destroy(srfsc_backend *base)
{
    fpga_backend *self = (fpga_backend *)base;
    srfsc_device_close(&self->device);
    srfsc_frontend_release(&self->frontend);
    srfsc_hardware_destroy(self->model);
    if (self->cpu != NULL)
        self->cpu->destroy(self->cpu);
    free(self->narrow_llrs);
    free(self->wide_llrs);
    free(self->codeword);
    free(self);
}

const char *srfsc_fpga_fallback_reason(const srfsc_backend *backend)
{
    if (backend->decode != decode)
        return NULL;
    const srfsc_error *reason = &((const fpga_backend *)backend)->fallen_back;
    return reason->status != SRFSC_OK ? reason->message : NULL;
}

/* Takes from the device what the caller left open, and refuses what it lacks. */
static srfsc_status fit_device(const srfsc_fpga_info *info, srfsc_decoder_options *options,
                               srfsc_format *format, srfsc_error *error)
{
    const unsigned lanes = options->processing_elements;
    if (lanes != 0 && lanes != info->processing_elements)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the device has P = %u, not %u",
                          info->processing_elements, lanes);
    if (format->names_widths && (format->internal_bits != info->internal_bits ||
                                 format->channel_bits != info->channel_bits))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the device has QI,QC = %u,%u, not %u,%u; the quantization auto fits any",
                          info->internal_bits, info->channel_bits, format->internal_bits,
                          format->channel_bits);
    options->processing_elements = info->processing_elements;
    format->names_widths = true;
    format->internal_bits = info->internal_bits;
    format->channel_bits = info->channel_bits;
    return SRFSC_OK;
}

static srfsc_status build_model(fpga_backend *self, const srfsc_code *code,
                                const srfsc_decoder_options *options, srfsc_format format,
                                srfsc_error *error)
{
    srfsc_hardware_destroy(self->model);
    self->model = NULL;
    return srfsc_hardware_build(code, options->processing_elements, options->nodes, format,
                                &self->model, error);
}

static srfsc_status attach(fpga_backend *self, const srfsc_code *code,
                           srfsc_decoder_options *options, srfsc_format format, srfsc_error *error)
{
    srfsc_status status = srfsc_device_open(&self->device, &self->address, error);
    if (status == SRFSC_OK)
        status = fit_device(&self->device.info, options, &format, error);
    if (status == SRFSC_OK)
        status = build_model(self, code, options, format, error);
    if (status == SRFSC_OK)
        status = srfsc_device_load(&self->device, &self->model->image, error);
    return status;
}

static srfsc_status prepare_host(fpga_backend *self, const srfsc_code *code,
                                 const srfsc_decoder_options *options, srfsc_error *error)
{
    const srfsc_format *format = &self->model->format;
    self->narrow_llrs = srfsc_allocate(self->length);
    self->wide_llrs = srfsc_allocate(self->length * sizeof *self->wide_llrs);
    self->codeword = srfsc_allocate(self->length);
    if (self->narrow_llrs == NULL || self->wide_llrs == NULL || self->codeword == NULL)
        return SRFSC_NO_MEMORY(error, "the decoder");
    srfsc_status status = srfsc_frontend_init(&self->frontend, code, options, format, error);
    if (status == SRFSC_OK && self->address.falls_back)
        status = srfsc_cpu_backend_create(code, options, *format, &self->cpu, error);
    if (status != SRFSC_OK)
        return status;
    const bool is_attached = self->fallen_back.status == SRFSC_OK;
    self->base.batch = is_attached ? self->device.batch : self->cpu->batch;
    char name[96];
    snprintf(name, sizeof name, "%s" SRFSC_FPGA_PREFIX "%.60s",
             is_attached ? "" : "cpu in place of ", self->address.name);
    srfsc_backend_describe(&self->base, name, format);
    return SRFSC_OK;
}

srfsc_status srfsc_fpga_backend_create(const srfsc_code *code, const srfsc_decoder_options *given,
                                       srfsc_format format, srfsc_backend **backend,
                                       srfsc_error *error)
{
    srfsc_status status = srfsc_hardware_check_selection(given, error);
    if (status != SRFSC_OK)
        return status;
    fpga_backend *self = calloc(1, sizeof *self);
    if (self == NULL)
        return SRFSC_NO_MEMORY(error, "the decoder");
    *backend = &self->base;
    self->base = (srfsc_backend){
        .quantizer = &self->frontend.quantizer, .decode = decode, .destroy = destroy};
    self->length = code->length;
    self->information_bits = code->information_bits;
    srfsc_decoder_options options = *given;
    status = srfsc_address_parse(options.backend, &self->address, error);
    /* Refuses what no core can do before the device is touched, and serves if that is absent. */
    if (status == SRFSC_OK)
        status = build_model(self, code, &options, format, error);
    srfsc_error cause;
    if (status == SRFSC_OK && attach(self, code, &options, format, &cause) != SRFSC_OK)
        status = fail_or_fall_back(self, &cause, error);
    return status == SRFSC_OK ? prepare_host(self, code, &options, error) : status;
}
