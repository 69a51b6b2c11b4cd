/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The walk over nodes of one frame that fit a register. */
#ifndef SRFSC_FRAME_SMALL_H
#define SRFSC_FRAME_SMALL_H

#include "simd/vector/frame_steps.h"
#ifdef LLR_IS_BYTE
#include "simd/vector/frame_shapes.h"
#endif

INLINE vec decode_small(const srfsc_step *step, vec alpha, vec limit, unsigned stage);
INLINE vec best_small_score(const srfsc_step *link, vec alpha, vec limit, unsigned stage);

INLINE vec small_score_with(const srfsc_step *link, bool left, halves node, vec limit,
                            unsigned stage)
{
    const vec a = llr_times_bits(node.a, bits_all(left));
    if (!link->ends_chain)
        return best_small_score(link + 1, llr_add(a, node.b, limit), limit, stage - 1);
    vec terms = llr_magnitude_of_sum(a, node.b);
#if LLR_IS_FLOAT
    if (link->by_correlation) {
        const vec source = llr_add_freely(a, node.b);
        terms = llr_times_bits(source, decode_small(link + 1, source, limit, stage - 1));
    }
#endif
    return spread_sum(&terms, 1, stage - 1);
}

INLINE vec best_small_score_at(const srfsc_step *link, vec alpha, vec limit, unsigned stage)
{
    const halves node = halves_of(alpha, stage);
    const vec with_0 = small_score_with(link, 0, node, limit, stage);
    if (link->kind == SRFSC_STEP_LEFT_RATE_0)
        return with_0;
    return spread_max(with_0, small_score_with(link, 1, node, limit, stage));
}

INLINE vec choose_small_left(const srfsc_step *link, vec alpha, vec limit, unsigned stage)
{
    if (!LLR_IS_FLOAT && link->ends_chain)
        return choose_beside_source(alpha, stage);
    const halves node = halves_of(alpha, stage);
    const vec with_0 = small_score_with(link, 0, node, limit, stage);
    return bits_of_signs(spread_greater(small_score_with(link, 1, node, limit, stage), with_0));
}

INLINE vec decode_plain(const srfsc_step *step, vec alpha)
{
    return step->kind == SRFSC_STEP_RATE_1 ? llr_decide(alpha) : bits_all(0);
}

INLINE vec decode_small_at(const srfsc_step *step, vec alpha, vec limit, unsigned stage)
{
    if (step->kind == SRFSC_STEP_PARITY)
        return decode_small_parity(step->frozen, alpha, stage);
    if (step->kind > SRFSC_STEP_LEFT_REP)
        return decode_plain(step, alpha);
    const halves node = halves_of(alpha, stage);
    const srfsc_step *right_step = step + 1;
    vec left = bits_all(0);
    if (step->kind == SRFSC_STEP_SPLIT) {
        left = decode_small(step + 1, small_f(alpha, stage), limit, stage - 1);
        right_step = step + step->to_right;
    } else if (stage > 1 && step->kind == SRFSC_STEP_LEFT_REP) {
        left = choose_small_left(step, alpha, limit, stage);
    }
    const vec right =
        decode_small(right_step, llr_g(node.a, node.b, left, limit), limit, stage - 1);
    return join(left, right, stage);
}

/* Each stage gets its own copy, with constant shuffles. */
#define DEFINE_STAGE(stage)                                                                        \
    static vec decode_small_##stage(const srfsc_step *step, vec alpha, vec limit)                  \
    {                                                                                              \
        return decode_small_at(step, alpha, limit, AT_MOST_A_VECTOR(stage));                       \
    }                                                                                              \
    static vec best_small_score_##stage(const srfsc_step *link, vec alpha, vec limit)              \
    {                                                                                              \
        return best_small_score_at(link, alpha, limit, AT_MOST_A_VECTOR(stage));                   \
    }
#define AT_MOST_A_VECTOR(stage) ((stage) <= LANE_STAGES ? (stage) : LANE_STAGES)
#define AT_STAGE(name, stage)                                                                      \
    ((stage) == 5   ? name##_5                                                                     \
     : (stage) == 4 ? name##_4                                                                     \
     : (stage) == 3 ? name##_3                                                                     \
     : (stage) == 2 ? name##_2                                                                     \
                    : name##_1)

DEFINE_STAGE(1)
DEFINE_STAGE(2)
DEFINE_STAGE(3)
DEFINE_STAGE(4)
DEFINE_STAGE(5)

INLINE vec decode_small(const srfsc_step *step, vec alpha, vec limit, unsigned stage)
{
#ifdef LLR_IS_BYTE
    if (__builtin_expect(step->shape != SRFSC_NO_SHAPE, 1))
        return shapes[step->shape](alpha, limit);
#endif
    return stage == 0 ? decode_plain(step, alpha)
                      : AT_STAGE(decode_small, stage)(step, alpha, limit);
}

INLINE vec best_small_score(const srfsc_step *link, vec alpha, vec limit, unsigned stage)
{
    if (stage <= 1)
        __builtin_unreachable(); /* a source under a chain has two bits or more */
    return AT_STAGE(best_small_score, stage)(link, alpha, limit);
}

#endif
