/* SPDX-License-Identifier: GPL-3.0-or-later */
/* LLRs as bytes, never -128. */
#ifndef SRFSC_LLR_I8_H
#define SRFSC_LLR_I8_H

#include "simd/vector/simd.h"

/* The build sets LLR_IS_NARROW for formats under 8 bits, whose g needs one more instruction. */
#if LLR_IS_NARROW
#define LLR_NAME(name) ISA_NAME(name##_narrow)
#else
#define LLR_NAME(name) ISA_NAME(name##_i8)
#endif

typedef int8_t llr;

enum {
    LANES = VECTOR_BYTES,
    LANE_STAGES = LANES == 64 ? 6 : LANES == 32 ? 5 : 4
};

INLINE vec llr_splat(float value)
{
    return v_splat_i8((int8_t)value);
}

INLINE vec llr_abs(vec a)
{
    return v_abs_i8(a);
}

INLINE vec llr_min(vec a, vec b)
{
    return v_min_i8(a, b);
}

INLINE vec llr_equal(vec a, vec b)
{
    return a == b;
}

/* The idle lanes of a batch hold any byte, so -128 must wrap. */
INLINE vec negated(vec a)
{
    return (vec) - (vec_u8)a;
}

INLINE vec llr_f(vec a, vec b)
{
    return v_max_i8(v_min_i8(a, b), negated(v_max_i8(a, b)));
}

INLINE vec llr_add(vec a, vec b, vec limit)
{
    const vec sum = v_add_saturated_i8(a, b);
    return LLR_IS_NARROW ? v_clamp_i8(sum, limit) : v_max_i8(sum, v_splat_i8(-INT8_MAX));
}

/* Has the sign of a + b, and may be -128. */
INLINE vec llr_add_freely(vec a, vec b)
{
    return v_add_saturated_i8(a, b);
}

/* |a + b| without saturation, as unsigned bytes. */
INLINE vec llr_magnitude_of_sum(vec a, vec b)
{
    return (vec)((vec_u8)v_max_i8(negated(a), b) - (vec_u8)v_min_i8(negated(a), b));
}

/* Sign bits that XOR like the hard decisions; the other bits mean nothing. */
INLINE vec llr_signs(vec a)
{
    return a;
}

/* Bits are odd bytes where one instruction applies a sign, but would take 0 for none. */
INLINE vec bits_of_signs(vec signs)
{
    return VECTOR_BYTES == 64 ? signs : (vec)(signs | 1);
}

INLINE vec mask_of_signs(vec signs)
{
    return signs < 0;
}

INLINE vec bits_xor(vec a, vec b)
{
    return VECTOR_BYTES == 64 ? (vec)(a ^ b) : v_times_sign_i8(a, b);
}

INLINE vec llr_times_bits(vec a, vec bits)
{
    return v_times_sign_i8(a, bits);
}

/* Element i's bit in bit i. */
INLINE lane_word bits_gather(vec bits)
{
    return v_signs_i8(bits);
}

/* VECTOR_BYTES bits, from as many vectors as they take, in the signs of bytes. */
INLINE vec bits_as_bytes(const vec *bits)
{
    return bits[0];
}

typedef struct lane_score {
    vec_u16 even;
    vec_u16 odd;
} lane_score;

/* Of unsigned terms. */
INLINE lane_score lane_sum(const vec *terms, size_t count)
{
    vec_u16 mixed = {0};
    vec_u16 odd = {0};
    UNROLL(4)
    for (size_t i = 0; i < count; i++) {
        mixed += (vec_u16)terms[i];
        odd += (vec_u16)terms[i] >> 8;
    }
    return (lane_score){mixed - (odd << 8), odd};
}

INLINE lane_score lane_max(lane_score a, lane_score b)
{
    return (lane_score){(vec_u16)v_max_u16((vec)a.even, (vec)b.even),
                        (vec_u16)v_max_u16((vec)a.odd, (vec)b.odd)};
}

INLINE vec lane_greater(lane_score a, lane_score b)
{
    return v_select(v_lower_halves(1), (vec)(a.even > b.even), (vec)(a.odd > b.odd));
}

/* The sign of the sum of signed terms, which it may spoil. */
INLINE vec lane_sign_of_sum(vec *terms, size_t count)
{
    if (count <= 2)
        return count == 1 ? terms[0] : v_add_saturated_i8(terms[0], terms[1]);
    UNROLL(4)
    for (size_t i = 0; i < count; i++)
        terms[i] ^= INT8_MIN;
    const vec_u16 zero = (vec_u16){0} + (uint16_t)(128 * count);
    const lane_score sum = lane_sum(terms, count);
    return (vec)((sum.even - zero) >> 8 | ((sum.odd - zero) & 0xFF00));
}

/* Of unsigned terms, in the low 32 bits of each 64. Below stage 3 it counts each several times. */
INLINE vec spread_sum(const vec *terms, size_t count, unsigned stage)
{
    vec_u32 sum = {0};
    for (size_t i = 0; i < count; i++)
        sum += (vec_u32)v_sum_octets(terms[i]);
    UNROLL(2)
    for (int distance = (1 << stage) / 2; distance >= 8; distance /= 2)
        sum += (vec_u32)v_swap((vec)sum, distance);
    return (vec)sum;
}

INLINE vec spread_max(vec a, vec b)
{
    return v_max_u16(a, b);
}

INLINE vec spread_greater(vec a, vec b)
{
    return v_lookup((vec)((vec_i32)a > (vec_i32)b), (vec){0});
}

INLINE vec spread_sign_of_sum(vec *terms, size_t count, unsigned stage)
{
    if (stage <= 1)
        return stage == 0 ? terms[0] : v_add_saturated_i8(terms[0], v_swap(terms[0], 1));
    for (size_t i = 0; i < count; i++)
        terms[i] ^= INT8_MIN;
    const uint32_t zero = 128 * (uint32_t)count << (stage < 3 ? 3 : stage);
    return spread_greater(v_splat_u32(zero), spread_sum(terms, count, stage));
}

/* The least magnitude so far, above its position, for each of 8 residues in each block. */
typedef vec weakest;

INLINE vec llr_positions(size_t first, unsigned stage)
{
    return (vec)((vec_u8)(v_iota() & (int8_t)((1 << stage) - 1)) + (uint8_t)first);
}

INLINE weakest weakest_merge(weakest a, weakest b)
{
    return v_min_i16(a, b);
}

INLINE weakest weakest_of(vec magnitudes, vec positions, unsigned stage)
{
    const weakest low = v_zip_low_i8(positions, magnitudes);
    return stage <= 3 ? low : weakest_merge(low, v_zip_high_i8(positions, magnitudes));
}

INLINE weakest weakest_across(weakest a, int distance)
{
    return distance == 8 ? a : weakest_merge(a, v_swap(a, distance < 8 ? 2 * distance : distance));
}

INLINE vec weakest_positions(weakest a)
{
    return v_lookup(a, (v_iota() & 7) * 2);
}

INLINE vec weakest_magnitudes(weakest a)
{
    return v_lookup(a, (v_iota() & 7) * 2 + 1);
}

#endif
