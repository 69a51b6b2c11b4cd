/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Turns words, one for each information bit, into a row of bytes for each frame. */
#ifndef SRFSC_LANES_OUT_H
#define SRFSC_LANES_OUT_H

#include "simd/vector/llr.h"

enum {
    WORDS_PER_VECTOR = VECTOR_BYTES / sizeof(lane_word)
};

/* Each byte of `octets` has a bit for each of 8 frames, of which `frames` or all are wanted. */
INLINE void scatter_octets(vec octets, size_t frames, size_t stride, uint8_t *information)
{
    if (frames >= 8) {
        UNROLL(8)
        for (size_t frame = 0; frame < 8; frame++)
            v_store(information + frame * stride, (vec)((vec_u16)octets >> frame) & 1);
        return;
    }
    for (size_t frame = 0; frame < frames; frame++)
        v_store(information + frame * stride, (vec)((vec_u16)octets >> frame) & 1);
}

#if VECTOR_BYTES == 64
/* A transposition of 64 words by their 8 bytes serves all frames, with a whole line for each. */
INLINE void scatter_vectors(const lane_word *gathered, size_t count, size_t frames,
                            uint8_t *information)
{
    const vec pairs_bytes = (v_iota() & 1) * 8 + (v_iota() & 14) / 2;
    const vec_u16 element = ((vec_u16)v_iota() & 0xFF) / 2;
    const vec in_order = (vec)(element % 4 * 8 + element / 4);
    for (size_t next = 0; next < count; next += VECTOR_BYTES) {
        const size_t k = srfsc_min(next, count - VECTOR_BYTES); /* the last one overlaps */
        vec rows[8];
        UNROLL(8)
        for (size_t i = 0; i < 8; i++)
            rows[i] = v_lookup(v_load(gathered + k + i * WORDS_PER_VECTOR), pairs_bytes);
        v_transpose(rows, 2);
        for (size_t first = 0; first < frames; first += 8)
            scatter_octets(v_permute_i16(rows[first / 8], in_order), frames - first, count,
                           information + first * count + k);
    }
}
#else
INLINE void scatter_vectors(const lane_word *gathered, size_t count, size_t frames,
                            uint8_t *information)
{
    for (size_t first = 0; first < frames; first += 8)
        for (size_t next = 0; next < count; next += VECTOR_BYTES) {
            const size_t k = srfsc_min(next, count - VECTOR_BYTES); /* the last one overlaps */
            vec parts[4];
            for (size_t i = 0; i < 4; i++) {
                const vec_u32 words = (vec_u32)v_load(gathered + k + i * WORDS_PER_VECTOR);
                parts[i] = (vec)((vec_i32)(words << (24 - first)) >> 24);
            }
            scatter_octets(v_narrow_i32(parts[0], parts[1], parts[2], parts[3]), frames - first,
                           count, information + first * count + k);
        }
}
#endif

static void scatter_information(const lane_word *gathered, size_t count, size_t frames,
                                uint8_t *information)
{
    if (count >= VECTOR_BYTES) {
        scatter_vectors(gathered, count, frames, information);
        return;
    }
    for (size_t frame = 0; frame < frames; frame++)
        for (size_t k = 0; k < count; k++)
            *information++ = gathered[k] >> frame & 1;
}

#endif
