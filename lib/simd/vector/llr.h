/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Arithmetic on vectors of LLRs, for the element type that the build chooses with LLR_IS_FLOAT
 * and LLR_IS_WIDE.
 *
 * A vector of bits holds each bit in an element's sign. A "lane" sum adds vectors element by
 * element. A "spread" one also adds across the vector, whose elements repeat every 2^stage, and
 * leaves the result in every element.
 */
#ifndef SRFSC_LLR_H
#define SRFSC_LLR_H

#include "simd/vector/simd.h"

#if LLR_IS_FLOAT
#include "simd/vector/llr_f32.h"
#elif LLR_IS_WIDE
#include "simd/vector/llr_i16.h"
#else
#define LLR_IS_BYTE 1
#include "simd/vector/llr_i8.h"
#endif

enum {
    MAX_SOURCE_LENGTH = 1 << SRFSC_MAX_SOURCE_STAGE
};

INLINE vec bits_all(bool bit)
{
    return bits_of_signs(v_splat_i8(bit ? -1 : 0));
}

INLINE vec llr_decide(vec a)
{
    return bits_of_signs(llr_signs(a));
}

/* The bit that a parity check on two LLRs gives both: on a tie, the first one yields. */
INLINE vec llr_decide_pair(vec first, vec second)
{
    const vec least = llr_min(llr_abs(first), llr_abs(second));
    return llr_decide(v_select(llr_equal(llr_abs(first), least), second, first));
}

/* b + a, or b - a where the left bit is 1. */
INLINE vec llr_g(vec a, vec b, vec left, vec limit)
{
    return llr_add(llr_times_bits(a, left), b, limit);
}

#endif
