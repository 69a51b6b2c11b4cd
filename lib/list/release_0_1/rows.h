/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The inner loops of list decoding. A row holds one position of every path, as `width` int16
 * values, where width is 8, 16 or 32. LLRs are never INT16_MIN; a bit is 0 or -1. All rows come
 * from srfsc_allocate.
 *
 * Paths are never copied. `origins` names, for each path, the lane that it had in older rows.
 */
#ifndef SRFSC_ROWS_H
#define SRFSC_ROWS_H

#include <srfsc/decoder.h>

/* No node is longer than 2^8, so that sums of its LLRs fit 32 bits. */
#define SRFSC_LIST_NODE_STAGES 8U

typedef struct srfsc_row_kernels {
    /* Gives every path the same LLRs, which are whole numbers. */
    void (*spread)(const float *llrs, size_t count, size_t width, int16_t *alpha);
    void (*f)(const int16_t *alpha, size_t half, size_t width, int16_t *child);
    /* left has a row for each position, or one for all where left_step is 0. */
    void (*g)(const int16_t *alpha, size_t half, size_t width, const uint8_t *origins,
              const int16_t *left, size_t left_step, int16_t *child);
    /* Sets beta's left half to left, as above, plus its right half. left may be beta. */
    void (*combine)(int16_t *beta, size_t half, size_t width, const uint8_t *origins,
                    const int16_t *left, size_t left_step);
    /* Hard decisions, and a row with their parity. */
    void (*decide)(const int16_t *alpha, size_t count, size_t width, const uint8_t *origins,
                   int16_t *beta, int16_t *parities);
    /* What each path pays for all zeros, and for all ones: the magnitudes that disagree. */
    void (*costs)(const int16_t *alpha, size_t count, size_t width, uint32_t *zeros,
                  uint32_t *ones);
    /* The least key, |LLR| * 2^16 + row, that is not below each path's floor. One must exist. */
    void (*weakest)(const int16_t *alpha, size_t count, size_t width, const uint32_t *floors,
                    uint32_t *keys);
} srfsc_row_kernels;

extern const srfsc_row_kernels srfsc_rows;

#endif
