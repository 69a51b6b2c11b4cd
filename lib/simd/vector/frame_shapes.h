/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Straight-line code for the subtrees of shapes.h, on bytes. */
#ifndef SRFSC_FRAME_SHAPES_H
#define SRFSC_FRAME_SHAPES_H

#include "simd/shapes.h"
#include "simd/vector/frame_steps.h"

typedef struct two_repetitions {
    vec first;
    vec second;
    vec source; /* its LLRs under those two bits */
} two_repetitions;

/*
 * Tries the four sequences of two REP links at once. Each half of a block holds the source under
 * one value of the second bit, and each of two vectors under one value of the first.
 */
INLINE two_repetitions choose_two(vec alpha, vec limit, unsigned stage)
{
    typedef int64_t vec_i64 __attribute__((vector_size(VECTOR_BYTES)));
    const halves node = halves_of(alpha, stage);
    const vec second_bits = bits_of_signs(~v_lower_halves(8));
    vec sources[2];
    vec keys[2]; /* the score, above two bits that favour the lowest sequence */
    for (int first = 0; first < 2; first++) {
        const halves inner = halves_of(llr_g(node.a, node.b, bits_all(first), limit), stage - 1);
        const vec a = llr_times_bits(inner.a, second_bits);
        const vec_i64 score = (vec_i64)v_sum_octets(llr_magnitude_of_sum(a, inner.b));
        keys[first] = (vec)(score << 2 | ((vec_i64)v_lower_halves(8) & 1) | (first ? 0 : 2));
        sources[first] = llr_add(a, inner.b, limit);
    }
    vec best = v_max_i16(keys[0], keys[1]);
    best = v_max_i16(best, v_swap(best, 8));
    const vec source = (sources[0] & (vec)((vec_i64)keys[0] == (vec_i64)best)) |
                       (sources[1] & (vec)((vec_i64)keys[1] == (vec_i64)best));
    const vec_u16 sequence = (vec_u16)v_lookup(~best, (vec){0});
    return (two_repetitions){bits_of_signs((vec)(sequence << 6)),
                             bits_of_signs((vec)(sequence << 7)), source | v_swap(source, 8)};
}

/* A Rate-1 child reads only signs, which saturation does not change. */
INLINE vec right_llrs(halves node, vec left, vec limit, bool only_signs)
{
    const vec a = llr_times_bits(node.a, left);
    return only_signs ? v_add_saturated_i8(a, node.b) : llr_add(a, node.b, limit);
}

#define SHAPE(name) shape_##name
#define DECODE_RIGHT(right, left, stage)                                                           \
    join(left, SHAPE(right)(right_llrs(node, left, limit, is_free_##right), limit), stage)

#define BODY_FREE(stage, unused) return llr_decide(alpha);
#define BODY_PARITY(stage, frozen) return decode_small_parity(frozen, alpha, stage);
#define BODY_LEFT_ZEROS(stage, right)                                                              \
    return SHAPE(right)(llr_add(alpha, v_swap(alpha, half_bytes(stage)), limit), limit);
#define BODY_LEFT_REP(stage, source)                                                               \
    const halves node = halves_of(alpha, stage);                                                   \
    const vec left = choose_beside_source(alpha, stage);                                           \
    return DECODE_RIGHT(source, left, stage);
#define BODY_TWO_REPS(stage, source_shape)                                                         \
    const two_repetitions best = choose_two(alpha, limit, stage);                                  \
    const vec repeated = join(best.first, join(best.second, bits_all(0), (stage)-1), stage);       \
    return bits_xor(SHAPE(source_shape)(best.source, limit), repeated);
#define BODY_SPLIT(stage, left_shape, right)                                                       \
    const halves node = halves_of(alpha, stage);                                                   \
    const vec left = SHAPE(left_shape)(small_f(alpha, stage), limit);                              \
    return DECODE_RIGHT(right, left, stage);

#define DEFINE_SHAPE(kind, name, stage, ...)                                                       \
    enum {                                                                                         \
        is_free_##name = SRFSC_SHAPE_IS_##kind == SRFSC_SHAPE_IS_FREE                              \
    };                                                                                             \
    INLINE vec SHAPE(name)(vec alpha, vec limit)                                                   \
    {                                                                                              \
        (void)limit;                                                                               \
        BODY_##kind(stage, __VA_ARGS__)                                                            \
    }
#define LIST_SHAPE(kind, name, ...) [SRFSC_SHAPE_##name] = SHAPE(name),

#if VECTOR_BYTES == 32
#define SHAPES_IN_A_VECTOR(X) SRFSC_SHAPES_UP_TO_16(X) SRFSC_SHAPES_OF_32(X)
#else
#define SHAPES_IN_A_VECTOR(X) SRFSC_SHAPES_UP_TO_16(X)
#endif

SHAPES_IN_A_VECTOR(DEFINE_SHAPE)

static vec (*const shapes[SRFSC_SHAPE_COUNT])(vec alpha,
                                              vec limit) = {SHAPES_IN_A_VECTOR(LIST_SHAPE)};

#endif
