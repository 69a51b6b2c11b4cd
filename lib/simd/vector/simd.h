/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the SIMD sources of one instruction set share. */
#ifndef SRFSC_SIMD_H
#define SRFSC_SIMD_H

#include "common/common.h"
#include "simd/kernels.h"
#include "simd/tree.h"
#include "simd/vector/vector.h"

/* A bit for each frame of a batch. */
#if VECTOR_BYTES == 64
typedef uint64_t lane_word;
#else
typedef uint32_t lane_word;
#endif

void ISA_NAME(srfsc_install_kernels)(srfsc_kernels *kernels, size_t length);
void ISA_NAME(srfsc_install_llr_kernels)(srfsc_kernels *kernels, size_t length);
void ISA_NAME(srfsc_install_bit_kernels)(srfsc_kernels *kernels, size_t length);
bool ISA_NAME(srfsc_quantize)(const float *in, size_t length, float scale, float limit,
                              int8_t *out);
void ISA_NAME(srfsc_quantize_i16)(const float *in, size_t length, float scale, float limit,
                                  int16_t *out);

srfsc_frame_kernel ISA_NAME(srfsc_decode_frame_i8), ISA_NAME(srfsc_decode_frame_narrow),
    ISA_NAME(srfsc_decode_frame_i16), ISA_NAME(srfsc_decode_frame_f32);
srfsc_lanes_kernel ISA_NAME(srfsc_decode_lanes_i8), ISA_NAME(srfsc_decode_lanes_narrow),
    ISA_NAME(srfsc_decode_lanes_i16), ISA_NAME(srfsc_decode_lanes_f32);

/* The stages of the polar transform that pair units of 4 or 8 bytes within one vector. */
INLINE vec transform_units(vec units, int unit_bytes)
{
    UNROLL(3)
    for (int distance = unit_bytes; distance < VECTOR_BYTES; distance *= 2)
        units ^= v_swap(units, distance) & v_lower_halves(distance);
    return units;
}

/* The stages that pair whole vectors, two at a pass. */
INLINE void transform_vectors(vec *vectors, size_t count)
{
    size_t step = 1;
    for (; 4 * step <= count; step *= 4)
        for (vec *block = vectors; block < vectors + count; block += 4 * step)
            for (vec *at = block; at < block + step; at++) {
                const vec last = at[3 * step];
                const vec third = at[2 * step] ^ last;
                at[0] ^= at[step] ^ third;
                at[step] ^= last;
                at[2 * step] = third;
            }
    for (size_t i = 0; i + step < count; i++)
        vectors[i] ^= vectors[i + step];
}

#endif
