/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The AVX-512 list search against the portable one, with a different frame in every place. */
#include "common/common.h"
#include "list/kernels.h"
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef IS_EMULATED
SRFSC_DECLARE_LIST_KERNELS(emulated);
static const srfsc_list_kernels *const wide[] = {&srfsc_list_8_emulated, &srfsc_list_16_emulated,
                                                 &srfsc_list_32_emulated};
#else
static const srfsc_list_kernels *const wide[] = {&srfsc_list_8_avx512, &srfsc_list_16_avx512,
                                                 &srfsc_list_32_avx512};
#endif
static const srfsc_list_kernels *const portable[] = {
    &srfsc_list_8_portable, &srfsc_list_16_portable, &srfsc_list_32_portable};

enum {
    LONGEST = 512
};

static srfsc_code *random_code(size_t trial)
{
    if (trial % 7 == 0)
        return make_nr_code("uci", 12 + random_below(30), 60 + random_below(200), 0);
    const size_t length = (size_t)2 << random_below(9);
    uint8_t frozen[LONGEST];
    random_frozen_mask(frozen, length);
    return make_code_from_mask(frozen, (srfsc_code_options){.length = length});
}

static srfsc_list_job search(const srfsc_list_kernels *kernels, srfsc_list_job job)
{
    job.alpha = srfsc_allocate(srfsc_list_llr_rows(LONGEST) * kernels->row_bytes);
    job.words = srfsc_allocate(LONGEST / SRFSC_WORD_BITS * kernels->row_bytes);
    kernels->search(&job);
    free(job.alpha);
    return job;
}

static void compare(const srfsc_list_job *job, size_t width, const srfsc_sieve *sieve, size_t trial)
{
    uint32_t sifted[SRFSC_MOST_LISTED_FRAMES];
    const srfsc_list_job together = search(wide[width], *job);
    wide[width]->sift(&together, sieve, sifted);
    for (size_t place = 0; place < wide[width]->frames; place++) {
        srfsc_list_job alone = *job;
        uint32_t sifted_alone = 0;
        alone.llrs[0] = job->llrs[place];
        alone = search(portable[width], alone);
        portable[width]->sift(&alone, sieve, &sifted_alone);
        for (size_t rank = 0; rank < job->list_size; rank++) {
            const size_t path = alone.ranking[0][rank];
            uint8_t words[2][LONGEST / 8] = {{0}};
            wide[width]->take(&together, place, path, words[0]);
            portable[width]->take(&alone, 0, path, words[1]);
            CHECK(together.ranking[place][rank] == path &&
                      memcmp(words[0], words[1], sizeof words[0]) == 0 &&
                      ((sifted[place] ^ sifted_alone) >> path & 1) == 0,
                  "trial %zu, place %zu, rank %zu", trial, place, rank);
        }
        free(alone.words);
    }
    free(together.words);
}

int main(void)
{
#ifndef IS_EMULATED
    if (!srfsc_isa_is_available("avx512")) {
        puts("skipped: this CPU has no AVX-512");
        return TEST_SKIPPED;
    }
#endif
    static int16_t llrs[SRFSC_MOST_LISTED_FRAMES][LONGEST];
    static uint32_t masks[LONGEST / SRFSC_WORD_BITS][SRFSC_SIEVE_CHECKS];
    for (size_t trial = 0; trial < 240; trial++) {
        srfsc_code *code = random_code(trial);
        const size_t width = trial % COUNT_OF(wide);
        srfsc_list_node *nodes = srfsc_list_nodes_create(code);
        srfsc_list_job job = {.nodes = nodes,
                              .stages = code->stages,
                              .list_size = (8U << width) - (trial % 2 ? 0 : random_below(7))};
        for (size_t place = 0; place < SRFSC_MOST_LISTED_FRAMES; place++) {
            /* From all ties to saturation. */
            const size_t range = (size_t)1 << random_below(15);
            for (size_t i = 0; i < code->length; i++)
                llrs[place][i] = (int16_t)((int)random_below(2 * range + 1) - (int)range);
            job.llrs[place] = llrs[place];
        }
        masks[trial % COUNT_OF(masks)][trial % 2] = 0x10001U * (uint16_t)random_word();
        compare(&job, width, &(srfsc_sieve){masks, (uint8_t)random_below(4)}, trial);
        free(nodes);
        srfsc_code_destroy(code);
    }
    return 0;
}
