/* SPDX-License-Identifier: GPL-3.0-or-later */
/* LLRs as floats, never NaN. Bits are bare sign bits. llr_i8.h explains each operation. */
#ifndef SRFSC_LLR_F32_H
#define SRFSC_LLR_F32_H

#include "simd/vector/simd.h"

#define LLR_NAME(name) ISA_NAME(name##_f32)
#define SIGN_BITS v_splat_u32(0x80000000U)

typedef float llr;

enum {
    LANES = VECTOR_BYTES / sizeof(float),
    LANE_STAGES = LANES == 8 ? 3 : 2
};

INLINE vec llr_splat(float value)
{
    return (vec)v_splat_f32(value);
}

INLINE vec llr_abs(vec a)
{
    return a & ~SIGN_BITS;
}

INLINE vec llr_min(vec a, vec b)
{
    return (vec)v_min_f32((vec_f32)a, (vec_f32)b);
}

INLINE vec llr_equal(vec a, vec b)
{
    return (vec)((vec_i32)a == (vec_i32)b);
}

INLINE vec llr_f(vec a, vec b)
{
    return llr_min(llr_abs(a), llr_abs(b)) | ((a ^ b) & SIGN_BITS);
}

INLINE vec llr_add_freely(vec a, vec b)
{
    return (vec)((vec_f32)a + (vec_f32)b);
}

INLINE vec llr_add(vec a, vec b, vec limit)
{
    return llr_min((vec)v_max_f32((vec_f32)llr_add_freely(a, b), -(vec_f32)limit), limit);
}

INLINE vec llr_magnitude_of_sum(vec a, vec b)
{
    return llr_abs(llr_add_freely(a, b));
}

/* A comparison, because -0 must decide 0. */
INLINE vec llr_signs(vec a)
{
    return (vec)((vec_f32)a < 0);
}

INLINE vec bits_of_signs(vec signs)
{
    return signs & SIGN_BITS;
}

INLINE vec mask_of_signs(vec signs)
{
    return signs;
}

INLINE vec bits_xor(vec a, vec b)
{
    return a ^ b;
}

INLINE vec llr_times_bits(vec a, vec bits)
{
    return a ^ bits;
}

INLINE uint32_t bits_gather(vec bits)
{
    return v_signs_i32(bits);
}

INLINE vec bits_as_bytes(const vec *bits)
{
    return v_narrow_i32(bits[0], bits[1], bits[2], bits[3]);
}

typedef vec lane_score;

/* Adds in the reference's order, and so spoils the terms. */
INLINE lane_score lane_sum(vec *terms, size_t count)
{
    for (size_t half = count / 2; half > 0; half /= 2)
        for (size_t i = 0; i < half; i++)
            terms[i] = llr_add_freely(terms[i], terms[half + i]);
    return terms[0];
}

INLINE lane_score lane_max(lane_score a, lane_score b)
{
    return (vec)v_max_f32((vec_f32)a, (vec_f32)b);
}

INLINE vec lane_greater(lane_score a, lane_score b)
{
    return (vec)((vec_f32)a > (vec_f32)b);
}

INLINE vec lane_sign_of_sum(vec *terms, size_t count)
{
    return llr_signs(lane_sum(terms, count));
}

INLINE vec spread_sum(vec *terms, size_t count, unsigned stage)
{
    vec sum = lane_sum(terms, count);
    UNROLL(3)
    for (int distance = (1 << stage) / 2; distance > 0; distance /= 2)
        sum = llr_add_freely(sum, v_swap(sum, distance * (int)sizeof(float)));
    return sum;
}

INLINE vec spread_max(vec a, vec b)
{
    return lane_max(a, b);
}

INLINE vec spread_greater(vec a, vec b)
{
    return lane_greater(a, b);
}

INLINE vec spread_sign_of_sum(vec *terms, size_t count, unsigned stage)
{
    return llr_signs(spread_sum(terms, count, stage));
}

INLINE vec llr_positions(size_t first, unsigned stage)
{
    return (vec)((((vec_i32)v_iota() & 0xFF) / 4 & ((1 << stage) - 1)) + (int32_t)first);
}

/* Magnitudes compare as integers. */
typedef vec_i32 llr_integers;
#include "simd/vector/weakest_in_two.h"

#endif
