/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The vector layer for NEON on 64-bit ARM; simd/vector.h says what each operation does. */
#ifndef SRFSC_INSTRUCTIONS_H
#define SRFSC_INSTRUCTIONS_H

#include <arm_neon.h>

#define ISA_SUFFIX neon
#define VECTOR_BYTES 16
#define ROUNDING_SATURATES 1

#include "simd/vector/vector_types.h"

#define BINARY(name, instruction, type)                                                            \
    INLINE vec name(vec a, vec b)                                                                  \
    {                                                                                              \
        return (vec)instruction((type)a, (type)b);                                                 \
    }

BINARY(v_min_i8, vminq_s8, int8x16_t)
BINARY(v_max_i8, vmaxq_s8, int8x16_t)
BINARY(v_min_i16, vminq_s16, int16x8_t)
BINARY(v_max_i16, vmaxq_s16, int16x8_t)
BINARY(v_max_u16, vmaxq_u16, uint16x8_t)
BINARY(v_add_saturated_i8, vqaddq_s8, int8x16_t)
BINARY(v_min_u16, vminq_u16, uint16x8_t)
BINARY(v_add_saturated_u16, vqaddq_u16, uint16x8_t)
BINARY(v_subtract_saturated_u16, vqsubq_u16, uint16x8_t)
BINARY(v_add_saturated_i16, vqaddq_s16, int16x8_t)
BINARY(v_zip_low_i16, vzip1q_s16, int16x8_t)
BINARY(v_zip_high_i16, vzip2q_s16, int16x8_t)
BINARY(v_lookup, vqtbl1q_u8, uint8x16_t)
BINARY(v_zip_low_i8, vzip1q_s8, int8x16_t)
BINARY(v_zip_high_i8, vzip2q_s8, int8x16_t)
BINARY(v_zip_low_i32, vzip1q_s32, int32x4_t)
BINARY(v_zip_high_i32, vzip2q_s32, int32x4_t)

INLINE vec_f32 v_min_f32(vec_f32 a, vec_f32 b)
{
    return (vec_f32)vminq_f32((float32x4_t)a, (float32x4_t)b);
}

INLINE vec_f32 v_max_f32(vec_f32 a, vec_f32 b)
{
    return (vec_f32)vmaxq_f32((float32x4_t)a, (float32x4_t)b);
}

INLINE vec v_abs_i8(vec a)
{
    return (vec)vabsq_s8((int8x16_t)a);
}

INLINE vec v_select(vec mask, vec yes, vec no)
{
    return (vec)vbslq_u8((uint8x16_t)mask, (uint8x16_t)yes, (uint8x16_t)no);
}

INLINE vec v_times_sign_i8(vec a, vec sign)
{
    return v_select(sign < 0, (vec)vnegq_s8((int8x16_t)a), a);
}

INLINE vec v_abs_i16(vec a)
{
    return (vec)vabsq_s16((int16x8_t)a);
}

INLINE vec v_times_sign_i16(vec a, vec sign)
{
    return v_select((vec)((vec_i16)sign < 0), (vec)vnegq_s16((int16x8_t)a), a);
}

INLINE bool v_any(vec a)
{
    return vmaxvq_u32((uint32x4_t)a) != 0;
}

INLINE vec v_swap(vec a, int distance)
{
    const vec bytes = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return v_lookup(a, bytes ^ (int8_t)distance);
}

INLINE vec v_load_blocks(const void *first, const void *second)
{
    (void)second;
    return (vec)vld1q_s8(first);
}

INLINE uint32_t v_signs_i8(vec a)
{
    const vec_u8 weights = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
    const uint8x16_t bits = (uint8x16_t)((vec_u8)(a < 0) & weights);
    return vaddv_u8(vget_low_u8(bits)) | (uint32_t)vaddv_u8(vget_high_u8(bits)) << 8;
}

INLINE uint32_t v_signs_i32(vec a)
{
    return vaddvq_u32((uint32x4_t)(((vec_i32)a < 0) & (vec_i32){1, 2, 4, 8}));
}

INLINE vec v_sum_pairs_i16(vec a)
{
    return (vec)vpaddlq_s16((int16x8_t)a);
}

INLINE vec v_sum_octets(vec a)
{
    return (vec)vpaddlq_u32(vpaddlq_u16(vpaddlq_u8((uint8x16_t)a)));
}

INLINE vec v_round_i32(vec_f32 a)
{
    return (vec)vcvtnq_s32_f32((float32x4_t)a);
}

INLINE vec v_pack_i32(vec a, vec b)
{
    return (vec)vqmovn_high_s32(vqmovn_s32((int32x4_t)a), (int32x4_t)b);
}

INLINE vec v_pack_i16(vec a, vec b)
{
    return (vec)vqmovn_high_s16(vqmovn_s16((int16x8_t)a), (int16x8_t)b);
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
