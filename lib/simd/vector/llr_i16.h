/* SPDX-License-Identifier: GPL-3.0-or-later */
/* LLRs of 16 bits, never INT16_MIN. Bits are odd values. llr_i8.h explains each operation. */
#ifndef SRFSC_LLR_I16_H
#define SRFSC_LLR_I16_H

#include "simd/vector/arithmetic_i16.h"
#include "simd/vector/simd.h"

#define LLR_NAME(name) ISA_NAME(name##_i16)

typedef int16_t llr;

enum {
    LANES = VECTOR_BYTES / sizeof(int16_t),
    LANE_STAGES = LANES == 16 ? 4 : 3
};

INLINE vec llr_splat(float value)
{
    return v_splat_u16((uint16_t)value);
}

INLINE vec llr_abs(vec a)
{
    return v_abs_i16(a);
}

INLINE vec llr_min(vec a, vec b)
{
    return v_min_i16(a, b);
}

INLINE vec llr_equal(vec a, vec b)
{
    return (vec)((vec_i16)a == (vec_i16)b);
}

INLINE vec llr_f(vec a, vec b)
{
    return f_i16(a, b);
}

/* The limit is always that of all 16 bits. */
INLINE vec llr_add(vec a, vec b, vec limit)
{
    (void)limit;
    return add_i16(a, b);
}

INLINE vec llr_add_freely(vec a, vec b)
{
    return v_add_saturated_i16(a, b);
}

INLINE vec llr_magnitude_of_sum(vec a, vec b)
{
    return (vec)((vec_u16)v_max_i16(negate_i16(a), b) - (vec_u16)v_min_i16(negate_i16(a), b));
}

INLINE vec llr_signs(vec a)
{
    return a;
}

INLINE vec bits_of_signs(vec signs)
{
    return (vec)((vec_i16)signs | 1);
}

INLINE vec mask_of_signs(vec signs)
{
    return (vec)((vec_i16)signs >> 15);
}

INLINE vec bits_xor(vec a, vec b)
{
    return v_times_sign_i16(a, b);
}

INLINE vec llr_times_bits(vec a, vec bits)
{
    return v_times_sign_i16(a, bits);
}

INLINE uint32_t bits_gather(vec bits)
{
    return v_signs_i8(v_order_packed_once(v_pack_i16(bits, (vec){0})));
}

INLINE vec bits_as_bytes(const vec *bits)
{
    return v_order_packed_once(v_pack_i16(bits[0], bits[1]));
}

typedef struct lane_score {
    vec_i32 even;
    vec_i32 odd;
} lane_score;

INLINE lane_score lane_sum(const vec *terms, size_t count)
{
    vec_u32 mixed = {0};
    vec_u32 odd = {0};
    UNROLL(4)
    for (size_t i = 0; i < count; i++) {
        mixed += (vec_u32)terms[i];
        odd += (vec_u32)terms[i] >> 16;
    }
    return (lane_score){(vec_i32)(mixed - (odd << 16)), (vec_i32)odd};
}

INLINE vec spread_max(vec a, vec b)
{
    return v_select((vec)((vec_i32)a > (vec_i32)b), a, b);
}

INLINE lane_score lane_max(lane_score a, lane_score b)
{
    return (lane_score){(vec_i32)spread_max((vec)a.even, (vec)b.even),
                        (vec_i32)spread_max((vec)a.odd, (vec)b.odd)};
}

INLINE vec lane_greater(lane_score a, lane_score b)
{
    return v_select(v_lower_halves(2), (vec)(a.even > b.even), (vec)(a.odd > b.odd));
}

/* Makes signed terms unsigned, by adding 2^15 to each. */
INLINE void lift(vec *terms, size_t count)
{
    UNROLL(4)
    for (size_t i = 0; i < count; i++)
        terms[i] ^= v_splat_u16(0x8000);
}

INLINE vec lane_sign_of_sum(vec *terms, size_t count)
{
    if (count <= 2)
        return count == 1 ? terms[0] : v_add_saturated_i16(terms[0], terms[1]);
    lift(terms, count);
    const vec_i32 zero = (vec_i32)v_splat_u32(0x8000 * (uint32_t)count);
    return lane_greater((lane_score){zero, zero}, lane_sum(terms, count));
}

/* Of unsigned terms, in 32 bits. At stage 0 it counts each twice. */
INLINE vec spread_sum(const vec *terms, size_t count, unsigned stage)
{
    const lane_score sums = lane_sum(terms, count);
    vec_i32 sum = sums.even + sums.odd;
    UNROLL(3)
    for (int distance = 1 << stage; distance >= 4; distance /= 2)
        sum += (vec_i32)v_swap((vec)sum, distance);
    return (vec)sum;
}

INLINE vec spread_greater(vec a, vec b)
{
    return (vec)((vec_i32)a > (vec_i32)b);
}

INLINE vec spread_sign_of_sum(vec *terms, size_t count, unsigned stage)
{
    if (stage <= 1)
        return stage == 0 ? terms[0] : v_add_saturated_i16(terms[0], v_swap(terms[0], 2));
    lift(terms, count);
    return spread_greater(v_splat_u32(0x8000 * (uint32_t)count << stage),
                          spread_sum(terms, count, stage));
}

INLINE vec llr_positions(size_t first, unsigned stage)
{
    return (vec)(((vec_u16)v_iota() >> 1 & (uint16_t)((1 << stage) - 1)) + (uint16_t)first);
}

typedef vec_i16 llr_integers;
#include "simd/vector/weakest_in_two.h"

#endif
