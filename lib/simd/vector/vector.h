/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The thin layer under the SIMD kernels. The build puts one instruction set's folder on the
 * include path, and its instructions.h gives what C's operators cannot say:
 *
 *   v_min_T, v_max_T, v_abs_T        as named; no NaN reaches the float ones
 *   v_add_saturated_T(a, b)          held to the type's range
 *   v_subtract_saturated_u16(a, b)   held to 0
 *   v_times_sign_T(a, s)             -a where s < 0, a where s > 0; s is never 0
 *   v_select(mask, yes, no)
 *   v_any(v)                         whether any bit is set
 *   v_lookup(table, index)           bytes from the same block; index is 0..15, or 0x80 for 0
 *   v_swap(v, distance)              byte i moves to i ^ distance, a constant power of two
 *   v_zip_low_T, v_zip_high_T        interleave the low or the high halves of each block
 *   v_load_blocks(first, second)     16 bytes from each; a one-block vector ignores second
 *   v_splat_block(from)              the same 16 bytes in each block
 *   v_signs_i8, v_signs_i32          the sign bits, element 0 in bit 0
 *   v_sum_pairs_i16(v)               the sum of each two elements, in 32 bits
 *   v_sum_octets(v)                  the unsigned sum of each 8 bytes, in 64 bits
 *   v_round_i32(floats)              to even; NaN gives 0 or INT32_MIN; overflow gives
 *                                    INT32_MIN, unless ROUNDING_SATURATES
 *   v_pack_i32(a, b), v_pack_i16     saturate to half the width, block by block
 *   v_order_packed(v)                restores the order after packing twice; or v_order_packed_once
 *
 * The folder portable has only what the list decoder uses. The folder avx512 adds what batches of
 * bytes need.
 * A block is 16 bytes. Memory is little-endian.
 */
#ifndef SRFSC_VECTOR_H
#define SRFSC_VECTOR_H

#include "simd/vector/vector_basics.h"

INLINE vec v_clamp_i8(vec value, vec limit)
{
    return v_min_i8(v_max_i8(value, -limit), limit);
}

/* Saturates four vectors of int32 into one of bytes, in order. */
INLINE vec v_narrow_i32(vec a, vec b, vec c, vec d)
{
    return v_order_packed(v_pack_i16(v_pack_i32(a, b), v_pack_i32(c, d)));
}

/* Writes the sign bits of the bytes, packed MSB first. */
INLINE void v_store_signs(uint8_t *packed, vec value)
{
    const uint64_t signs = v_signs_i8(v_lookup(value, (v_iota() & 15) ^ 7));
    memcpy(packed, &signs, VECTOR_BYTES / 8);
}

INLINE void v_zip(vec *first, vec *second, size_t element_bytes)
{
    const vec a = *first;
    const vec b = *second;
    *first = element_bytes == 1   ? v_zip_low_i8(a, b)
             : element_bytes == 2 ? v_zip_low_i16(a, b)
                                  : v_zip_low_i32(a, b);
    *second = element_bytes == 1   ? v_zip_high_i8(a, b)
              : element_bytes == 2 ? v_zip_high_i16(a, b)
                                   : v_zip_high_i32(a, b);
}

/*
 * Two rounds of transposition, on four rows a step apart. That transposes the squares of floats in
 * each block; squares of bytes take it with a step of 4, then of 1.
 */
INLINE void v_transpose_four(vec *rows, size_t step, size_t element_bytes)
{
    v_zip(&rows[0], &rows[2 * step], element_bytes);
    v_zip(&rows[step], &rows[3 * step], element_bytes);
    v_zip(&rows[0], &rows[step], element_bytes);
    v_zip(&rows[2 * step], &rows[3 * step], element_bytes);
}

/* In each block, transposes a square of elements of 1, 2 or 4 bytes, held a row a vector. */
INLINE void v_transpose(vec *rows, size_t element_bytes)
{
    UNROLL(4)
    for (size_t first = 0; element_bytes == 1 && first < 4; first++)
        v_transpose_four(rows + first, 4, 1);
    UNROLL(4)
    for (size_t first = 0; element_bytes == 2 && first < 4; first++)
        v_zip(&rows[first], &rows[first + 4], 2);
    UNROLL(4)
    for (size_t first = 0; first < BLOCK_BYTES / element_bytes; first += 4)
        v_transpose_four(rows + first, 1, element_bytes);
}

#endif
