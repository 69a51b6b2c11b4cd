/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the quantizer and batches of bytes need of AVX-512BW, beyond instructions.h. */
#ifndef SRFSC_BYTE_INSTRUCTIONS_H
#define SRFSC_BYTE_INSTRUCTIONS_H

#define ROUNDING_SATURATES 0

BINARY(v_min_i8, _mm512_min_epi8)
BINARY(v_max_i8, _mm512_max_epi8)
BINARY(v_add_saturated_i8, _mm512_adds_epi8)
BINARY(v_zip_low_i8, _mm512_unpacklo_epi8)
BINARY(v_zip_high_i8, _mm512_unpackhi_epi8)
BINARY(v_zip_low_i16, _mm512_unpacklo_epi16)
BINARY(v_zip_high_i16, _mm512_unpackhi_epi16)
BINARY(v_zip_low_i32, _mm512_unpacklo_epi32)
BINARY(v_zip_high_i32, _mm512_unpackhi_epi32)
BINARY(v_pack_i32, _mm512_packs_epi32)
BINARY(v_pack_i16, _mm512_packs_epi16)

INLINE vec v_abs_i8(vec a)
{
    return (vec)_mm512_abs_epi8((__m512i)a);
}

INLINE uint64_t v_signs_i8(vec a)
{
    return _mm512_movepi8_mask((__m512i)a);
}

/* Here a sign of 0 counts as positive. */
INLINE vec v_times_sign_i8(vec a, vec sign)
{
    return (vec)_mm512_mask_sub_epi8((__m512i)a, v_signs_i8(sign), (__m512i){0}, (__m512i)a);
}

INLINE vec v_sum_octets(vec a)
{
    return (vec)_mm512_sad_epu8((__m512i)a, (__m512i){0});
}

INLINE vec v_round_i32(vec_f32 a)
{
    return (vec)_mm512_cvtps_epi32(a);
}

INLINE vec v_order_packed_once(vec a)
{
    return (vec)_mm512_permutexvar_epi64((__m512i){0, 2, 4, 6, 1, 3, 5, 7}, (__m512i)a);
}

INLINE vec v_order_packed(vec a)
{
    const vec_u32 order = {0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15};
    return (vec)_mm512_permutexvar_epi32((__m512i)order, (__m512i)a);
}

/* Block j of vector i becomes block i of vector j. */
INLINE void v_transpose_blocks(vec rows[4])
{
    for (size_t round = 0; round < 2; round++) {
        const __m512i a = (__m512i)rows[0], b = (__m512i)rows[1];
        const __m512i c = (__m512i)rows[2], d = (__m512i)rows[3];
        rows[0] = (vec)_mm512_shuffle_i32x4(a, b, 0x88);
        rows[1] = (vec)_mm512_shuffle_i32x4(c, d, 0x88);
        rows[2] = (vec)_mm512_shuffle_i32x4(a, b, 0xDD);
        rows[3] = (vec)_mm512_shuffle_i32x4(c, d, 0xDD);
    }
}

#endif
