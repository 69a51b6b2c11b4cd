/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The vector layer for AVX2; simd/vector.h says what each operation does. */
#ifndef SRFSC_INSTRUCTIONS_H
#define SRFSC_INSTRUCTIONS_H

#include <immintrin.h>

#define ISA_SUFFIX avx2
#define VECTOR_BYTES 32
#define X86(name) _mm256_##name
#define BLOCK_PATTERN(...) __VA_ARGS__, __VA_ARGS__
typedef __m256i x86_vec;

#include "simd/vector/x86_instructions.h"

INLINE vec v_swap(vec a, int distance)
{
    return distance == 16 ? (vec)_mm256_permute2x128_si256((x86_vec)a, (x86_vec)a, 1)
                          : v_swap_in_blocks(a, distance);
}

INLINE bool v_any(vec a)
{
    return !_mm256_testz_si256((x86_vec)a, (x86_vec)a);
}

INLINE vec v_load_blocks(const void *first, const void *second)
{
    return (vec)_mm256_loadu2_m128i(second, first);
}

INLINE vec v_splat_block(const void *from)
{
    return (vec)_mm256_broadcastsi128_si256(_mm_loadu_si128(from));
}

INLINE vec v_order_packed_once(vec a)
{
    return (vec)_mm256_permute4x64_epi64((x86_vec)a, 0xD8);
}

INLINE vec v_order_packed(vec a)
{
    return (vec)_mm256_permutevar8x32_epi32((x86_vec)a, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7));
}

#endif
