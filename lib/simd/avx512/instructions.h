/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The vector layer for AVX-512BW, as far as the list decoder needs it; see vector.h. */
#ifndef SRFSC_INSTRUCTIONS_H
#define SRFSC_INSTRUCTIONS_H

/* A test may supply the intrinsics, and a suffix of its own. */
#ifndef ISA_SUFFIX
#include <immintrin.h>
#define ISA_SUFFIX avx512
#define HAS_EVERY_INTRINSIC
#endif
#define VECTOR_BYTES 64

#include "simd/vector/vector_types.h"

#define BINARY(name, instruction)                                                                  \
    INLINE vec name(vec a, vec b)                                                                  \
    {                                                                                              \
        return (vec)instruction((__m512i)a, (__m512i)b);                                           \
    }

BINARY(v_min_i16, _mm512_min_epi16)
BINARY(v_max_i16, _mm512_max_epi16)
BINARY(v_min_u16, _mm512_min_epu16)
BINARY(v_max_u16, _mm512_max_epu16)
BINARY(v_add_saturated_i16, _mm512_adds_epi16)
BINARY(v_add_saturated_u16, _mm512_adds_epu16)
BINARY(v_subtract_saturated_u16, _mm512_subs_epu16)
BINARY(v_lookup, _mm512_shuffle_epi8)

/* Element i is table[indices[i]], from anywhere in the vector. */
INLINE vec v_permute_i16(vec table, vec indices)
{
    return (vec)_mm512_permutexvar_epi16((__m512i)indices, (__m512i)table);
}

INLINE vec v_abs_i16(vec a)
{
    return (vec)_mm512_abs_epi16((__m512i)a);
}

INLINE vec v_times_sign_i16(vec a, vec sign)
{
    return (vec)_mm512_mask_mov_epi16((__m512i)a, _mm512_movepi16_mask((__m512i)sign),
                                      (__m512i)(-(vec_u16)a));
}

INLINE vec v_select(vec mask, vec yes, vec no)
{
    return (mask & yes) | (~mask & no);
}

INLINE bool v_any(vec a)
{
    return _mm512_test_epi32_mask((__m512i)a, (__m512i)a) != 0;
}

/* The distance may also be 48. */
INLINE vec v_swap(vec a, int distance)
{
    const vec_u32 words = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    if (distance >= 16)
        return (vec)_mm512_permutexvar_epi32((__m512i)(words ^ (uint32_t)distance / 4), (__m512i)a);
    return v_lookup(a, (vec)((words & 3) * 0x04040404 + 0x03020100) ^ (int8_t)distance);
}

#ifdef HAS_EVERY_INTRINSIC
#include "simd/avx512/byte_instructions.h"
#endif

#endif
