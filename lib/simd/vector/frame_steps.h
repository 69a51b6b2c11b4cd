/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Steps on a node of one frame that fits a register. A node of 2^stage LLRs repeats across the
 * vector, so that one shuffle brings its halves together, and every sum ends up in every element.
 */
#ifndef SRFSC_FRAME_STEPS_H
#define SRFSC_FRAME_STEPS_H

#include "simd/vector/frame_parity.h"

/* A node's halves, each repeated across a vector. */
typedef struct halves {
    vec a;
    vec b;
} halves;

INLINE int half_bytes(unsigned stage)
{
    return (int)sizeof(llr) << (stage - 1);
}

INLINE halves halves_of(vec alpha, unsigned stage)
{
    const int8_t half = (int8_t)half_bytes(stage);
    if (half < BLOCK_BYTES)
        return (halves){v_lookup(alpha, v_iota() & 15 & (int8_t)~half),
                        v_lookup(alpha, (v_iota() & 15) | half)};
    const vec swapped = v_swap(alpha, half);
    return (halves){v_select(v_lower_halves(half), alpha, swapped),
                    v_select(v_lower_halves(half), swapped, alpha)};
}

/* f does not care which half is which, and one swap is quicker than sorting them. */
INLINE vec small_f(vec alpha, unsigned stage)
{
    return llr_f(alpha, v_swap(alpha, half_bytes(stage)));
}

/* A node's bits, from those of its children. */
INLINE vec join(vec left, vec right, unsigned stage)
{
    return bits_xor(right, bits_of_signs(left & v_lower_halves(half_bytes(stage))));
}

/* The bit of a REP link that ends its chain, in whole numbers: |b + a| - |b - a| = 2 f(a, b). */
INLINE vec choose_beside_source(vec alpha, unsigned stage)
{
    vec terms = small_f(alpha, stage);
    return bits_of_signs(spread_sign_of_sum(&terms, 1, stage - 1));
}

INLINE vec decode_small_parity(size_t frozen, vec alpha, unsigned stage)
{
    if (stage == 1)
        return llr_decide_pair(halves_of(alpha, 1).a, halves_of(alpha, 1).b);
    check_parity(frozen, &alpha, 1, stage);
    return alpha;
}

#endif
