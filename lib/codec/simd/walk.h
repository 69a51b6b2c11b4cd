/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The walk down the tree, over nodes of whole vectors. A node of height h fills 2^h vectors, and
 * its halves pair up vector by vector, whether a vector holds neighbours in one frame or one
 * position of many frames. The layout that includes this file first defines the rest:
 *
 *   score, score_sum, score_max, score_greater, sign_of_sum     sums over a node
 *   decode_parity                                               an EG-PC source
 *   decode_vector, best_score_in_vector                         a node of height 0
 *
 * `scratch` has room for the LLRs of all of a node's descendants.
 */
#ifndef SRFSC_WALK_H
#define SRFSC_WALK_H

INLINE void decode(const srfsc_step *step, const vec *alpha, vec *beta, vec *scratch, vec limit,
                   unsigned height);
INLINE score best_score(const srfsc_step *link, const vec *alpha, vec *scratch, vec limit,
                        unsigned height);

INLINE void fold(const vec *restrict alpha, size_t half, vec left, vec limit, vec *restrict child)
{
    UNROLL(4)
    for (size_t i = 0; i < half; i++)
        child[i] = llr_g(alpha[i], alpha[half + i], left, limit);
}

#if LLR_IS_FLOAT
/* Turns the magnitudes in `terms` into correlations with the source's decoded word. */
NOINLINE void correlate(const srfsc_step *source, const vec *alpha, bool left, vec *terms,
                        unsigned height)
{
    const size_t count = (size_t)1 << height;
    const vec no_limit = llr_splat(__builtin_inff());
    vec beta[MAX_SOURCE_LENGTH];
    fold(alpha, count, bits_all(left), no_limit, terms);
    decode(source, terms, beta, terms + count, no_limit, height);
    for (size_t i = 0; i < count; i++)
        terms[i] = llr_times_bits(terms[i], beta[i]);
}
#endif

/* The best that the chain can score once this link's left bit is settled. */
INLINE score score_with(const srfsc_step *link, bool left, const vec *alpha, vec *scratch,
                        vec limit, unsigned height)
{
    const size_t half = (size_t)1 << (height - 1);
    if (!link->ends_chain) {
        fold(alpha, half, bits_all(left), limit, scratch);
        return best_score(link + 1, scratch, scratch + half, limit, height - 1);
    }
#if LLR_IS_FLOAT
    if (link->by_correlation) {
        correlate(link + 1, alpha, left, scratch, height - 1);
        return score_sum(scratch, half);
    }
#endif
    UNROLL(4)
    for (size_t i = 0; i < half; i++)
        scratch[i] =
            llr_magnitude_of_sum(llr_times_bits(alpha[i], bits_all(left)), alpha[half + i]);
    return score_sum(scratch, half);
}

INLINE score best_score_at(const srfsc_step *link, const vec *alpha, vec *scratch, vec limit,
                           unsigned height)
{
    const score with_0 = score_with(link, 0, alpha, scratch, limit, height);
    if (link->kind == SRFSC_STEP_LEFT_RATE_0)
        return with_0;
    return score_max(with_0, score_with(link, 1, alpha, scratch, limit, height));
}

INLINE vec choose_left(const srfsc_step *link, const vec *alpha, vec *scratch, vec limit,
                       unsigned height)
{
    const size_t half = (size_t)1 << (height - 1);
    if (!LLR_IS_FLOAT && link->ends_chain) { /* in whole numbers, |b + a| - |b - a| = 2 f(a, b) */
        UNROLL(4)
        for (size_t i = 0; i < half; i++)
            scratch[i] = llr_f(alpha[i], alpha[half + i]);
        return bits_of_signs(sign_of_sum(scratch, half));
    }
    const score with_0 = score_with(link, 0, alpha, scratch, limit, height);
    return bits_of_signs(score_greater(score_with(link, 1, alpha, scratch, limit, height), with_0));
}

INLINE void split(const srfsc_step *step, const vec *restrict alpha, vec *restrict beta,
                  vec *restrict scratch, vec limit, unsigned height)
{
    const size_t half = (size_t)1 << (height - 1);
    UNROLL(4)
    for (size_t i = 0; i < half; i++)
        scratch[i] = llr_f(alpha[i], alpha[half + i]);
    decode(step + 1, scratch, beta, scratch + half, limit, height - 1);
    UNROLL(4)
    for (size_t i = 0; i < half; i++)
        scratch[i] = llr_g(alpha[i], alpha[half + i], beta[i], limit);
    decode(step + step->to_right, scratch, beta + half, scratch + half, limit, height - 1);
    UNROLL(4)
    for (size_t i = 0; i < half; i++)
        beta[i] = bits_xor(beta[i], beta[half + i]);
}

INLINE void follow_link(const srfsc_step *link, const vec *restrict alpha, vec *restrict beta,
                        vec *restrict scratch, vec limit, unsigned height)
{
    const size_t half = (size_t)1 << (height - 1);
    const vec left = link->kind == SRFSC_STEP_LEFT_REP
                         ? choose_left(link, alpha, scratch, limit, height)
                         : bits_all(0);
    fold(alpha, half, left, limit, scratch);
    decode(link + 1, scratch, beta + half, scratch + half, limit, height - 1);
    UNROLL(4)
    for (size_t i = 0; i < half; i++)
        beta[i] = bits_xor(beta[half + i], left);
}

INLINE void decode_at(const srfsc_step *step, const vec *restrict alpha, vec *restrict beta,
                      vec *restrict scratch, vec limit, unsigned height)
{
    const size_t count = (size_t)1 << height;
    if (step->kind == SRFSC_STEP_SPLIT) {
        split(step, alpha, beta, scratch, limit, height);
    } else if (step->kind <= SRFSC_STEP_LEFT_REP) {
        follow_link(step, alpha, beta, scratch, limit, height);
    } else if (step->kind == SRFSC_STEP_PARITY) {
        decode_parity(step->frozen, alpha, beta, count);
    } else if (step->kind == SRFSC_STEP_RATE_1) {
        UNROLL(4)
        for (size_t i = 0; i < count; i++)
            beta[i] = llr_decide(alpha[i]);
    } else {
        for (size_t i = 0; i < count; i++)
            beta[i] = bits_all(0);
    }
}

/* Low nodes get a copy of the walk for each height, in which the loops unroll. */
#define DEFINE_HEIGHT(name, height)                                                                \
    NOINLINE void decode_##name(const srfsc_step *step, const vec *alpha, vec *beta, vec *scratch, \
                                vec limit, unsigned any_height)                                    \
    {                                                                                              \
        (void)any_height;                                                                          \
        decode_at(step, alpha, beta, scratch, limit, height);                                      \
    }                                                                                              \
    NOINLINE score best_score_##name(const srfsc_step *link, const vec *alpha, vec *scratch,       \
                                     vec limit, unsigned any_height)                               \
    {                                                                                              \
        (void)any_height;                                                                          \
        return best_score_at(link, alpha, scratch, limit, height);                                 \
    }

DEFINE_HEIGHT(1, 1)
DEFINE_HEIGHT(2, 2)
DEFINE_HEIGHT(3, 3)
DEFINE_HEIGHT(4, 4)
DEFINE_HEIGHT(tall, any_height < 5 ? (__builtin_unreachable(), 5) : any_height)

#define AT_HEIGHT(name, height)                                                                    \
    ((height) > 4    ? name##_tall                                                                 \
     : (height) == 4 ? name##_4                                                                    \
     : (height) == 3 ? name##_3                                                                    \
     : (height) == 2 ? name##_2                                                                    \
                     : name##_1)

INLINE void decode(const srfsc_step *step, const vec *alpha, vec *beta, vec *scratch, vec limit,
                   unsigned height)
{
    if (height == 0)
        *beta = decode_vector(step, *alpha, limit);
    else
        AT_HEIGHT(decode, height)(step, alpha, beta, scratch, limit, height);
}

INLINE score best_score(const srfsc_step *link, const vec *alpha, vec *scratch, vec limit,
                        unsigned height)
{
    if (height == 0)
        return best_score_in_vector(link, *alpha, limit);
    return AT_HEIGHT(best_score, height)(link, alpha, scratch, limit, height);
}

#endif
