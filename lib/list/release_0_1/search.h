/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Successive cancellation list decoding over the steps of SR nodes. */
#ifndef SRFSC_SEARCH_H
#define SRFSC_SEARCH_H

#include "code/code.h"
#include "list/release_0_1/paths.h"
#include "list/release_0_1/rows.h"
#include "simd/tree.h"

typedef struct srfsc_search {
    size_t width;
    srfsc_paths paths;
    /* Where the code has parity bits, every step is a single bit, and each path remembers its
     * information so far. */
    const srfsc_framing *framing;
    uint32_t rank;
    uint32_t information[SRFSC_MAX_LIST_SIZE];
} srfsc_search;

/*
 * alpha holds 2^stages rows of LLRs, and as many of scratch. Afterwards beta has a codeword in
 * the lane of each of self->paths. No parity step may have more than one check.
 */
void srfsc_search_run(srfsc_search *self, const srfsc_step *steps, unsigned stages, int16_t *alpha,
                      int16_t *beta);

#endif
