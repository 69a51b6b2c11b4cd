/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How source nodes are decided, in plain C: the reference and the SIMD kernels share it. */
#ifndef SRFSC_PROGRAM_SOURCE_RULES_H
#define SRFSC_PROGRAM_SOURCE_RULES_H

#include "program/program.h"

#define SRFSC_MAX_SOURCE_LENGTH (1 << SRFSC_MAX_SOURCE_STAGE)

/* Never saturates. Adds by halving, an order that vectors of any width can follow. */
static inline float srfsc_sum_in_place(float *terms, size_t count)
{
    for (size_t half = count / 2; half > 0; half /= 2)
        for (size_t i = 0; i < half; i++)
            terms[i] += terms[half + i];
    return terms[0];
}

/* Decodes an EG-PC source whose first `frozen` bits are frozen, by Wagner's rule on each group. */
void srfsc_decode_parity_source(size_t frozen, size_t length, const float *alpha, uint8_t *beta);

#endif
