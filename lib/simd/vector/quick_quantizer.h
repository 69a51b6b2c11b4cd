/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Floats to fixed point, for the usual frame. kernels.h has the contracts. */
#ifndef SRFSC_QUICK_QUANTIZER_H
#define SRFSC_QUICK_QUANTIZER_H

#include "simd/vector/simd.h"

enum {
    FLOATS = VECTOR_BYTES / sizeof(float),
    /* The survey jumps about in a frame, so the hardware would not fetch the next one early. */
    PREFETCH_BYTES = 8192
};

/* Packing saturates for free. Only NaN and overflow can go wrong, and they leave INT16_MIN. */
INLINE vec quantize_vector(const float *in, float scale, vec limit, int8_t *out)
{
    vec whole[4];
    for (size_t k = 0; k < 4; k++)
        whole[k] = v_round_i32((vec_f32)v_load(in + k * FLOATS) * scale);
    const vec first = v_pack_i32(whole[0], whole[1]);
    const vec second = v_pack_i32(whole[2], whole[3]);
    v_store(out, v_clamp_i8(v_order_packed(v_pack_i16(first, second)), limit));
    const vec least = v_min_i16(first, second);
    return ROUNDING_SATURATES ? v_min_i16(least, ~v_max_i16(first, second)) : least;
}

/* False if an LLR is NaN or too large, and the output therefore wrong. It takes any length from
 * VECTOR_BYTES up. */
INLINE bool quantize_quickly(const float *in, size_t length, float scale, float limit, int8_t *out)
{
    const vec byte_limit = v_splat_i8((int8_t)limit);
    const size_t last = length - VECTOR_BYTES; /* that vector may overlap */
    vec least = {0};
    UNROLL(4)
    for (size_t i = 0; i < last; i += VECTOR_BYTES) {
        prefetch(in + i, PREFETCH_BYTES, VECTOR_BYTES * sizeof *in);
        least = v_min_i16(least, quantize_vector(in + i, scale, byte_limit, out + i));
    }
    prefetch(in + last, PREFETCH_BYTES, VECTOR_BYTES * sizeof *in);
    least = v_min_i16(least, quantize_vector(in + last, scale, byte_limit, out + last));
    return !v_any((vec)((vec_i16)least == INT16_MIN));
}

INLINE vec pack_in_order(vec first, vec second)
{
    return v_order_packed_once(v_pack_i32(first, second));
}

/* Packing holds the top. False if anything falls below the bottom, as NaN does. */
INLINE bool quantize_i16_quickly(const float *in, size_t length, float scale, float limit,
                                 int16_t *out)
{
    const vec highest = v_splat_u16((uint16_t)limit);
    const vec lowest = (vec) - (vec_i16)highest;
    vec least = {0};
    UNROLL(4)
    for (size_t i = 0; i < length; i += (size_t)2 * FLOATS) {
        const vec whole = pack_in_order(v_round_i32((vec_f32)v_load(in + i) * scale),
                                        v_round_i32((vec_f32)v_load(in + i + FLOATS) * scale));
        prefetch(in + i, PREFETCH_BYTES, (size_t)2 * VECTOR_BYTES);
        least = v_min_i16(least, whole);
        v_store(out + i, v_min_i16(whole, highest));
    }
    return !v_any((vec)((vec_i16)least < (vec_i16)lowest));
}

#endif
