/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "list/list.h"

#include "codec/frontend.h"
#include "common/common.h"
#include "list/release_0_1/old_list.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct srfsc_list {
    srfsc_frontend frontend;
    const srfsc_list_kernels *widest;
    const srfsc_list_kernels *narrower; /* for as few frames as fit it; may be the same */
    const srfsc_list_kernels *kernels;  /* those of the last search */
    srfsc_list_node *nodes;
    int16_t *llrs[SRFSC_MOST_LISTED_FRAMES];
    srfsc_list_job job;
    srfsc_sieve sieve;
    bool has_sifted;
    uint32_t sifted[SRFSC_MOST_LISTED_FRAMES];
    srfsc_old_list *old; /* does all the work while it exists */
};

/* Scaled as for 10 bits. Near a code's waterfall a step is then a sixteenth of a true LLR, which
 * is fine enough for the LLRs and leaves the metrics their range. */
static const srfsc_format list_format = {
    .finds_scale = true, .internal_bits = 10, .channel_bits = 15};
/* At the lowest rates, coarser steps than this would add noise that can be measured. */
#define LEAST_TYPICAL_MAGNITUDE 5.0F

size_t srfsc_list_places(const srfsc_list *self)
{
    return self->old != NULL ? 1 : self->widest->frames;
}

void srfsc_list_load(srfsc_list *self, size_t place, srfsc_llrs llrs)
{
    if (self->old != NULL)
        srfsc_old_list_decode(self->old, llrs);
    else
        srfsc_frontend_prepare_i16(&self->frontend, llrs, self->llrs[place]);
}

size_t srfsc_list_decode(srfsc_list *self, size_t count)
{
    const srfsc_code *code = self->frontend.mapping.code;
    self->kernels = count <= self->narrower->frames ? self->narrower : self->widest;
    /* An idle place repeats the first, so that it causes no fork of its own. */
    for (size_t place = 0; place < self->kernels->frames; place++)
        self->job.llrs[place] = self->llrs[place < count ? place : 0];
    if (self->old == NULL)
        self->kernels->search(&self->job);
    self->has_sifted = false;
    return srfsc_min(self->job.list_size, (size_t)1 << srfsc_min(code->information_bits, 8));
}

void srfsc_list_candidate(srfsc_list *self, size_t place, size_t rank, uint8_t *information)
{
    if (self->old != NULL) {
        srfsc_old_list_candidate(self->old, rank, information);
        return;
    }
    self->kernels->take(&self->job, place, self->job.ranking[place][rank],
                        self->frontend.mapping.word);
    srfsc_mapping_extract(&self->frontend.mapping, information);
}

bool srfsc_list_may_pass(srfsc_list *self, size_t place, size_t rank)
{
    if (self->old != NULL)
        return true;
    if (!self->has_sifted)
        self->kernels->sift(&self->job, &self->sieve, self->sifted);
    self->has_sifted = true;
    return self->sifted[place] >> self->job.ranking[place][rank] & 1;
}

srfsc_status srfsc_list_act_as_0_1(srfsc_list *self, bool acts, srfsc_error *error)
{
    const srfsc_decoder_options options = {.isa = self->frontend.mapping.kernels.isa,
                                           .positive_is_one = self->frontend.quantizer.sign < 0,
                                           .list_size = self->job.list_size};
    srfsc_old_list_destroy(self->old);
    self->old = NULL;
    return acts ? srfsc_old_list_create(self->frontend.mapping.code, &options, &self->old, error)
                : SRFSC_OK;
}

#define KERNELS_OF(isa, size)                                                                      \
    ((size) <= 8 ? &srfsc_list_8_##isa : (size) <= 16 ? &srfsc_list_16_##isa : &srfsc_list_32_##isa)

static const srfsc_list_kernels *kernels_for(const char *isa, unsigned size)
{
#if defined(SRFSC_HAS_AVX2)
    if (strcmp(isa, "avx512") == 0)
        return KERNELS_OF(avx512, size);
    if (strcmp(isa, "avx2") == 0)
        return KERNELS_OF(avx2, size);
    if (strcmp(isa, "sse4.1") == 0)
        return KERNELS_OF(sse41, size);
#elif defined(SRFSC_HAS_NEON)
    if (strcmp(isa, "neon") == 0)
        return KERNELS_OF(neon, size);
#else
    (void)isa;
#endif
    return KERNELS_OF(portable, size);
}

static bool allocate(srfsc_list *self, const srfsc_code *code)
{
    const size_t row_bytes = self->widest->row_bytes;
    self->job.nodes = self->nodes = srfsc_list_nodes_create(code);
    self->job.alpha = srfsc_allocate(srfsc_list_llr_rows(code->length) * row_bytes);
    self->job.words = srfsc_allocate((code->length / SRFSC_WORD_BITS + 1) * row_bytes);
    bool has_all = self->nodes != NULL && self->job.alpha != NULL && self->job.words != NULL;
    for (size_t place = 0; place < self->widest->frames; place++) {
        self->llrs[place] = srfsc_allocate(code->length * sizeof(int16_t));
        has_all &= self->llrs[place] != NULL;
    }
    return has_all;
}

srfsc_status srfsc_list_create(const srfsc_framer *framer, const srfsc_decoder_options *options,
                               srfsc_list **list, srfsc_error *error)
{
    const srfsc_code *code = framer->code;
    srfsc_list *self = *list = calloc(1, sizeof *self);
    if (self == NULL)
        return SRFSC_NO_MEMORY(error, "the list decoder");
    srfsc_decoder_options unscaled = *options;
    unscaled.scale = 0;
    const srfsc_status status =
        srfsc_frontend_init(&self->frontend, code, &unscaled, &list_format, error);
    if (status != SRFSC_OK)
        return status;
    srfsc_quantizer *quantizer = &self->frontend.quantizer;
    quantizer->target = fmaxf(quantizer->target, LEAST_TYPICAL_MAGNITUDE);
    quantizer->yields_to_certainties = false; /* they are hundreds of typical LLRs already */
    const char *isa = self->frontend.mapping.kernels.isa;
    self->narrower = self->widest = kernels_for(isa, options->list_size);
    /* Some CPUs take twice as long over 512 bits, which half-empty vectors would not repay. */
    if (strcmp(isa, "avx512") == 0 && self->widest->frames > 1)
        self->narrower = kernels_for("avx2", options->list_size);
    self->job = (srfsc_list_job){.stages = code->stages, .list_size = options->list_size};
    if (!allocate(self, code) || (code->crc != NULL && !srfsc_sieve_init(&self->sieve, framer)))
        return SRFSC_NO_MEMORY(error, "the list decoder");
    return SRFSC_OK;
}

void srfsc_list_destroy(srfsc_list *self)
{
    if (self == NULL)
        return;
    srfsc_frontend_release(&self->frontend);
    srfsc_old_list_destroy(self->old);
    for (size_t place = 0; place < SRFSC_MOST_LISTED_FRAMES; place++)
        free(self->llrs[place]);
    free(self->nodes);
    free(self->job.alpha);
    free(self->job.words);
    free(self->sieve.masks);
    free(self);
}
