/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "list/release_0_1/old_list.h"

#include "codec/frontend.h"
#include "common/common.h"
#include "list/release_0_1/search.h"

#include <stdlib.h>

struct srfsc_old_list {
    srfsc_frontend frontend;
    srfsc_search search;
    srfsc_step *steps;
    float *llrs;
    int16_t *alpha;
    int16_t *beta;
    uint8_t *codeword;
    uint8_t ranking[SRFSC_MAX_LIST_SIZE];
};

/* Scaled as for 13 bits, which leaves the 16 of the rows eight times the usual headroom. */
static const srfsc_format list_format = {
    .finds_scale = true, .internal_bits = 13, .channel_bits = 15};

void srfsc_old_list_decode(srfsc_old_list *self, srfsc_llrs llrs)
{
    const srfsc_code *code = self->frontend.mapping.code;
    srfsc_frontend_prepare_f32(&self->frontend, llrs, self->llrs);
    srfsc_rows.spread(self->llrs, code->length, self->search.width, self->alpha);
    srfsc_search_run(&self->search, self->steps, code->stages, self->alpha, self->beta);
    srfsc_paths_rank(&self->search.paths, self->ranking);
}

void srfsc_old_list_candidate(srfsc_old_list *self, size_t rank, uint8_t *information)
{
    const size_t length = self->frontend.mapping.code->length;
    const size_t width = self->search.width;
    const int16_t *bits = self->beta + self->ranking[rank];
    uint8_t *codeword = self->codeword;
    for (size_t i = 0; i < length; i++)
        codeword[i] = (uint8_t)bits[i * width];
    srfsc_frontend_extract(&self->frontend, codeword, information);
}

static srfsc_status compile_steps(srfsc_old_list *self, const srfsc_code *code, srfsc_error *error)
{
    const srfsc_node_limits limits = {
        .span_stage = code->framing.parity_bits > 0 ? 0 : SRFSC_LIST_NODE_STAGES,
        .sequence_bits = SRFSC_MAX_SEQUENCE_BITS,
        .source_frozen = 1,
        .sequence_sets = SRFSC_UNLIMITED,
        .rate_c_sources = true};
    srfsc_program *program = NULL;
    const srfsc_status status =
        srfsc_program_compile(code->frozen, code->stages, &limits, &program, error);
    if (status != SRFSC_OK)
        return status;
    self->steps = srfsc_steps_create(program, SRFSC_SELECT_MAGNITUDE);
    srfsc_program_destroy(program);
    return self->steps != NULL ? SRFSC_OK : SRFSC_NO_MEMORY(error, "the list decoder");
}

srfsc_status srfsc_old_list_create(const srfsc_code *code, const srfsc_decoder_options *options,
                                   srfsc_old_list **list, srfsc_error *error)
{
    srfsc_old_list *self = *list = calloc(1, sizeof *self);
    if (self == NULL)
        return SRFSC_NO_MEMORY(error, "the list decoder");
    srfsc_decoder_options unscaled = *options;
    unscaled.scale = 0;
    const srfsc_status status =
        srfsc_frontend_init(&self->frontend, code, &unscaled, &list_format, error);
    if (status != SRFSC_OK)
        return status;
    const size_t width = options->list_size <= 8 ? 8 : options->list_size <= 16 ? 16 : 32;
    self->search = (srfsc_search){
        .width = width, .paths = {.size = options->list_size}, .framing = &code->framing};
    self->llrs = srfsc_allocate(code->length * sizeof(float));
    self->alpha = srfsc_allocate(2 * code->length * width * sizeof(int16_t));
    self->beta = srfsc_allocate(code->length * width * sizeof(int16_t));
    self->codeword = srfsc_allocate(code->length);
    if (self->llrs == NULL || self->alpha == NULL || self->beta == NULL || self->codeword == NULL)
        return SRFSC_NO_MEMORY(error, "the list decoder");
    return compile_steps(self, code, error);
}

void srfsc_old_list_destroy(srfsc_old_list *self)
{
    if (self == NULL)
        return;
    srfsc_frontend_release(&self->frontend);
    free(self->steps);
    free(self->llrs);
    free(self->alpha);
    free(self->beta);
    free(self->codeword);
    free(self);
}
