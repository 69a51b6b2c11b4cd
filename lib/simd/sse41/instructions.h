/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The vector layer for SSE4.1; simd/vector.h says what each operation does. */
#ifndef SRFSC_INSTRUCTIONS_H
#define SRFSC_INSTRUCTIONS_H

#include <smmintrin.h>

#define ISA_SUFFIX sse41
#define VECTOR_BYTES 16
#define X86(name) _mm_##name
#define BLOCK_PATTERN(...) __VA_ARGS__
typedef __m128i x86_vec;

#include "simd/vector/x86_instructions.h"

INLINE vec v_swap(vec a, int distance)
{
    return v_swap_in_blocks(a, distance);
}

INLINE bool v_any(vec a)
{
    return !_mm_testz_si128((x86_vec)a, (x86_vec)a);
}

INLINE vec v_load_blocks(const void *first, const void *second)
{
    (void)second;
    return (vec)_mm_loadu_si128(first);
}

INLINE vec v_splat_block(const void *from)
{
    return v_load_blocks(from, from);
}

INLINE vec v_order_packed_once(vec a)
{
    return a;
}

INLINE vec v_order_packed(vec a)
{
    return a;
}

#endif
