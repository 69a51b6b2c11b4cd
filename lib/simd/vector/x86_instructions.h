/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The operations that SSE4.1 and AVX2 spell alike. X86(name) adds the prefix for the width. */
#ifndef SRFSC_X86_INSTRUCTIONS_H
#define SRFSC_X86_INSTRUCTIONS_H

#include "simd/vector/vector_types.h"

#define ROUNDING_SATURATES 0

#define BINARY(name, instruction)                                                                  \
    INLINE vec name(vec a, vec b)                                                                  \
    {                                                                                              \
        return (vec)X86(instruction)((x86_vec)a, (x86_vec)b);                                      \
    }

BINARY(v_min_i8, min_epi8)
BINARY(v_max_i8, max_epi8)
BINARY(v_min_i16, min_epi16)
BINARY(v_max_i16, max_epi16)
BINARY(v_max_u16, max_epu16)
BINARY(v_add_saturated_i8, adds_epi8)
BINARY(v_min_u16, min_epu16)
BINARY(v_add_saturated_u16, adds_epu16)
BINARY(v_subtract_saturated_u16, subs_epu16)
BINARY(v_times_sign_i16, sign_epi16)
BINARY(v_add_saturated_i16, adds_epi16)
BINARY(v_zip_low_i16, unpacklo_epi16)
BINARY(v_zip_high_i16, unpackhi_epi16)
BINARY(v_times_sign_i8, sign_epi8)
BINARY(v_lookup, shuffle_epi8)
BINARY(v_zip_low_i8, unpacklo_epi8)
BINARY(v_zip_high_i8, unpackhi_epi8)
BINARY(v_zip_low_i32, unpacklo_epi32)
BINARY(v_zip_high_i32, unpackhi_epi32)
BINARY(v_pack_i32, packs_epi32)
BINARY(v_pack_i16, packs_epi16)

INLINE vec_f32 v_min_f32(vec_f32 a, vec_f32 b)
{
    return X86(min_ps)(a, b);
}

INLINE vec_f32 v_max_f32(vec_f32 a, vec_f32 b)
{
    return X86(max_ps)(a, b);
}

INLINE vec v_abs_i8(vec a)
{
    return (vec)X86(abs_epi8)((x86_vec)a);
}

INLINE vec v_abs_i16(vec a)
{
    return (vec)X86(abs_epi16)((x86_vec)a);
}

INLINE vec v_select(vec mask, vec yes, vec no)
{
    return (vec)X86(blendv_epi8)((x86_vec)no, (x86_vec)yes, (x86_vec)mask);
}

INLINE uint32_t v_signs_i8(vec a)
{
    return (uint32_t)X86(movemask_epi8)((x86_vec)a);
}

INLINE uint32_t v_signs_i32(vec a)
{
    return (uint32_t)X86(movemask_ps)((vec_f32)a);
}

INLINE vec v_sum_pairs_i16(vec a)
{
    return (vec)X86(madd_epi16)((x86_vec)a, X86(set1_epi16)(1));
}

INLINE vec v_sum_octets(vec a)
{
    return (vec)X86(sad_epu8)((x86_vec)a, (x86_vec){0});
}

INLINE vec v_round_i32(vec_f32 a)
{
    return (vec)X86(cvtps_epi32)(a);
}

INLINE vec v_swap_in_blocks(vec a, int distance)
{
    if (distance >= 4)
        return distance == 8 ? (vec)X86(shuffle_epi32)((x86_vec)a, 0x4E)
                             : (vec)X86(shuffle_epi32)((x86_vec)a, 0xB1);
    const vec_u32 words = {BLOCK_PATTERN(0x03020100, 0x07060504, 0x0B0A0908, 0x0F0E0D0C)};
    return v_lookup(a, (vec)words ^ (int8_t)distance);
}

#endif
