/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The SIMD back end: frames side by side in lanes where that pays, and one by one elsewhere. */
#include "codec/backend.h"
#include "common/common.h"
#include "simd/tree.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    /* Past this, frames go one by one, so that memory stays modest. */
    LONGEST_IN_LANES = 4096,
    /* Keeps the frames of a batch in different cache sets. */
    ROW_PADDING = 64,
    /* About 30 microseconds of work. */
    LLRS_PER_THREAD = 1 << 17
};

typedef struct cpu_backend {
    srfsc_backend base;
    srfsc_frontend frontend;
    const srfsc_tree_kernels *kernels;
    const srfsc_tree_kernels *widest; /* the same, or with twice the lanes */
    size_t llr_bytes;
    size_t fewest_in_lanes;
    size_t row_bytes;
    srfsc_step *steps;
    srfsc_tree tree;
} cpu_backend;

static void decode_frame(cpu_backend *self, srfsc_llrs frame, uint8_t *information)
{
    if (self->llr_bytes == sizeof(float))
        srfsc_frontend_prepare_f32(&self->frontend, frame, self->tree.root);
    else if (self->llr_bytes == sizeof(int16_t))
        srfsc_frontend_prepare_i16(&self->frontend, frame, self->tree.root);
    else
        srfsc_frontend_prepare_i8(&self->frontend, frame, self->tree.root);
    self->kernels->decode_frame(&self->tree, self->frontend.mapping.word);
    srfsc_mapping_extract(&self->frontend.mapping, information);
}

/* Converts the frames into the scratch buffer, which is idle until they have been read. */
static void stage_frames(cpu_backend *self, srfsc_llrs llrs, size_t frames)
{
    if (self->llr_bytes == 1 && llrs.f32 != NULL && self->frontend.coset_signs == NULL) {
        srfsc_quantize_rows(&self->frontend.quantizer, llrs.f32, frames, self->tree.scratch,
                            self->row_bytes);
        return;
    }
    for (size_t i = 0; i < frames; i++) {
        const srfsc_llrs frame = srfsc_llrs_after(llrs, i << self->tree.stages);
        void *row = (uint8_t *)self->tree.scratch + i * self->row_bytes;
        if (self->llr_bytes == sizeof(float))
            srfsc_frontend_convert_f32(&self->frontend, frame, row);
        else if (self->llr_bytes == sizeof(int16_t))
            srfsc_frontend_convert_i16(&self->frontend, frame, row);
        else
            srfsc_frontend_convert_i8(&self->frontend, frame, row);
    }
}

static const srfsc_tree_kernels *kernels_for(const cpu_backend *self, size_t frames)
{
    return frames > self->kernels->lanes ? self->widest : self->kernels;
}

static void decode_lanes(cpu_backend *self, srfsc_llrs llrs, size_t frames, uint8_t *information)
{
    const srfsc_code *code = self->frontend.mapping.code;
    const srfsc_quantizer *quantizer = &self->frontend.quantizer;
    srfsc_lanes lanes = {.llrs = self->tree.scratch,
                         .stride = self->row_bytes,
                         .sign = 1,
                         .limit = INT8_MAX,
                         .reversed = code->order == SRFSC_ORDER_BIT_REVERSED,
                         .systematic = code->systematic,
                         .frames = frames};
    if (llrs.i8 != NULL && self->llr_bytes == 1 && quantizer->keeps_bytes &&
        self->frontend.coset_signs == NULL && frames == kernels_for(self, frames)->lanes) {
        lanes.llrs = llrs.i8;
        lanes.stride = code->length;
        lanes.sign = quantizer->sign;
        lanes.limit = (int8_t)quantizer->limit;
    } else {
        stage_frames(self, llrs, frames);
    }
    kernels_for(self, frames)
        ->decode_lanes(&self->tree, &lanes, &self->frontend.mapping.placement, information);
}

static void decode_as_sent(srfsc_backend *base, srfsc_rate_recovery *recovery,
                           const srfsc_llrs *blocks, size_t count, uint8_t *information)
{
    cpu_backend *self = (cpu_backend *)base;
    const srfsc_code *code = self->frontend.mapping.code;
    const srfsc_quantizer *quantizer = &self->frontend.quantizer;
    const srfsc_lanes lanes = {.llrs = self->tree.scratch,
                               .stride = self->row_bytes,
                               .positions = code->matching.positions,
                               .sent = code->matching.sent_bits,
                               .unsent = (int8_t)(code->matching.shortens ? quantizer->limit : 0),
                               .systematic = code->systematic,
                               .frames = count};
    srfsc_quantize_as_sent(recovery, quantizer, blocks, count, self->tree.scratch, self->row_bytes);
    kernels_for(self, count)
        ->decode_lanes(&self->tree, &lanes, &self->frontend.mapping.placement, information);
}

/* Repeated bits must be added before they are rounded. */
static bool can_decode_as_sent(const cpu_backend *self, const srfsc_code *code)
{
    const srfsc_rate_matching *matching = &code->matching;
    return matching->positions != NULL && matching->sent_bits <= code->length &&
           matching->sent_bits >= SRFSC_VECTOR_LENGTH && self->llr_bytes == 1 &&
           self->frontend.coset_signs == NULL;
}

static srfsc_status decode(srfsc_backend *base, srfsc_llrs llrs, size_t frames,
                           uint8_t *information, srfsc_frame_report *reports, srfsc_error *error)
{
    (void)reports, (void)error;
    cpu_backend *self = (cpu_backend *)base;
    const srfsc_code *code = self->frontend.mapping.code;
    if (frames >= self->fewest_in_lanes)
        decode_lanes(self, llrs, frames, information);
    else
        for (size_t i = 0; i < frames; i++)
            decode_frame(self, srfsc_llrs_after(llrs, i * code->length),
                         information + i * code->information_bits);
    return SRFSC_OK;
}

static void destroy(srfsc_backend *base)
{
    cpu_backend *self = (cpu_backend *)base;
    srfsc_frontend_release(&self->frontend);
    free(self->steps);
    free(self->tree.root);
    free(self->tree.scratch);
    free(self->tree.bits);
    free(self);
}

static bool allocate_tree(cpu_backend *self, const srfsc_code *code)
{
    const bool has_lanes = code->length >= SRFSC_VECTOR_LENGTH && code->length <= LONGEST_IN_LANES;
    const size_t batch = has_lanes ? self->widest->lanes : 1;
    const size_t frame_bytes = code->length * self->llr_bytes;
    self->base.batch = batch;
    self->base.frames_per_thread = (LLRS_PER_THREAD - 1) / code->length + 1;
    self->fewest_in_lanes = srfsc_min(batch, self->kernels->lanes) / 3 + 2;
    self->row_bytes = frame_bytes + ROW_PADDING;
    self->tree.root = srfsc_allocate(batch * frame_bytes);
    self->tree.scratch = srfsc_allocate(batch * self->row_bytes);
    self->tree.bits = srfsc_allocate(has_lanes ? 2 * code->length * sizeof(uint64_t) : 0);
    return self->tree.root != NULL && self->tree.scratch != NULL && self->tree.bits != NULL;
}

static srfsc_status build(cpu_backend *self, const srfsc_code *code,
                          const srfsc_decoder_options *options, const srfsc_format *format,
                          srfsc_error *error)
{
    srfsc_program *program = NULL;
    srfsc_status status = srfsc_frontend_init(&self->frontend, code, options, format, error);
    if (status == SRFSC_OK)
        status = srfsc_backend_program(code, options, format, &program, error);
    if (status != SRFSC_OK)
        return status;
    self->steps = srfsc_steps_create(program, options->selection);
    srfsc_program_destroy(program);

    /* Floats hold fixed point exactly, for the widths and scores that have no integer kernels. */
    const srfsc_kernels *kernels = &self->frontend.mapping.kernels;
    const bool needs_floats = format->is_float || options->selection == SRFSC_SELECT_CORRELATION;
    self->llr_bytes = needs_floats                  ? sizeof(float)
                      : format->internal_bits <= 8  ? 1
                      : format->internal_bits == 16 ? sizeof(int16_t)
                                                    : sizeof(float);
    self->kernels = self->llr_bytes == sizeof(float)     ? kernels->tree_f32
                    : self->llr_bytes == sizeof(int16_t) ? kernels->tree_i16
                    : format->internal_bits < 8          ? kernels->tree_narrow
                                                         : kernels->tree_i8;
    const srfsc_tree_kernels *wide =
        format->internal_bits < 8 ? kernels->wide_narrow : kernels->wide_i8;
    self->widest = self->llr_bytes == 1 && wide != NULL ? wide : self->kernels;
    self->tree = (srfsc_tree){
        .steps = self->steps, .stages = code->stages, .limit = srfsc_format_limit(format)};
    if (self->steps == NULL || !allocate_tree(self, code))
        return SRFSC_NO_MEMORY(error, "the decoder");
    self->base.decode_as_sent = can_decode_as_sent(self, code) ? decode_as_sent : NULL;
    self->base.fewest_as_sent = self->fewest_in_lanes;
    char name[32];
    snprintf(name, sizeof name, "cpu (%s)", kernels->isa);
    srfsc_backend_describe(&self->base, name, format);
    return SRFSC_OK;
}

srfsc_status srfsc_cpu_backend_create(const srfsc_code *code, const srfsc_decoder_options *options,
                                      srfsc_format format, srfsc_backend **backend,
                                      srfsc_error *error)
{
    srfsc_kernels kernels;
    const srfsc_status status = srfsc_kernels_init(&kernels, options->isa, code->length, error);
    if (status != SRFSC_OK)
        return status;
    if (kernels.tree_i8 == NULL)
        return srfsc_reference_backend_create(code, options, format, backend, error);
    cpu_backend *self = calloc(1, sizeof *self);
    if (self == NULL)
        return SRFSC_NO_MEMORY(error, "the decoder");
    *backend = &self->base;
    self->base = (srfsc_backend){
        .quantizer = &self->frontend.quantizer, .decode = decode, .destroy = destroy};
    srfsc_format_fit_software(&format, srfsc_code_rate(code));
    return build(self, code, options, &format, error);
}
