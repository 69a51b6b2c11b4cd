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
 * A node's bits replace its LLRs, and `scratch` has as much room again. A left child lives there.
 * A right child takes its parent's second half, and has the first as its scratch. So the walk
 * mostly writes what it has just read, and a batch stays in the L1 cache far longer.
 */
#ifndef SRFSC_WALK_H
#define SRFSC_WALK_H

INLINE void decode(const srfsc_step *step, vec *node, vec *scratch, vec limit, unsigned height);
INLINE score best_score(const srfsc_step *link, const vec *alpha, vec *scratch, vec limit,
                        unsigned height);

#define AT_HEIGHT(name, height)                                                                    \
    ((height) > 4    ? name##_tall                                                                 \
     : (height) == 4 ? name##_4                                                                    \
     : (height) == 3 ? name##_3                                                                    \
     : (height) == 2 ? name##_2                                                                    \
                     : name##_1)

typedef void walker(const srfsc_step *step, vec *node, vec *scratch, vec limit, unsigned height);
static walker resume_split_1, resume_split_2, resume_split_3, resume_split_4, resume_split_tall;

INLINE void fold(const vec *alpha, size_t half, vec left, vec limit, vec *child)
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
    memcpy(beta, terms, count * sizeof *beta);
    decode(source, beta, terms + count, no_limit, height);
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

/* The f of a parent's LLRs for its left child, or their g under that child's bits. */
INLINE vec child_llrs(const vec *parent, bool is_right, const vec *left, size_t i, size_t count,
                      vec limit)
{
    const vec a = parent[i];
    const vec b = parent[count + i];
    return is_right ? llr_g(a, b, left[i], limit) : llr_f(a, b);
}

typedef struct pair {
    vec a;
    vec b;
} pair;

/* A node of two vectors. A split keeps them in registers, off the slow path through memory. */
INLINE pair decode_pair(const srfsc_step *step, pair llrs, vec limit)
{
    if (step->kind != SRFSC_STEP_SPLIT) {
        vec node[4] = {llrs.a, llrs.b};
        decode(step, node, node + 2, limit, 1);
        return (pair){node[0], node[1]};
    }
    const vec left = decode_vector(step + 1, llr_f(llrs.a, llrs.b), limit);
    const vec right =
        decode_vector(step + step->to_right, llr_g(llrs.a, llrs.b, left, limit), limit);
    return (pair){bits_xor(left, right), right};
}

INLINE void repeat_right_half(vec *node, size_t half)
{
    UNROLL(4)
    for (size_t i = 0; i < half; i++)
        node[i] = node[half + i];
}

INLINE void write_child(bool is_right, vec *parent, vec *left, vec limit, unsigned height)
{
    const size_t count = (size_t)1 << height;
    vec *child = is_right ? parent + count : left;
    UNROLL(4)
    for (size_t i = 0; i < count; i++)
        child[i] = child_llrs(parent, is_right, left, i, count, limit);
}

/* A child that splits in turn gets its own f in the same pass, which spares reading it back. */
INLINE void write_child_and_its_f(bool is_right, vec *parent, vec *left, vec limit, unsigned height)
{
    const size_t count = (size_t)1 << height;
    const size_t half = count / 2;
    vec *child = is_right ? parent + count : left;
    vec *scratch = is_right ? parent : left + count;
    UNROLL(4)
    for (size_t i = 0; i < half; i++) {
        const vec a = child_llrs(parent, is_right, left, i, count, limit);
        const vec b = child_llrs(parent, is_right, left, half + i, count, limit);
        child[i] = a;
        child[half + i] = b;
        scratch[i] = llr_f(a, b);
    }
}

INLINE void decode_child(const srfsc_step *step, bool is_right, vec *parent, vec *left, vec limit,
                         unsigned height)
{
    const size_t count = (size_t)1 << height;
    const size_t half = count / 2;
    vec *child = is_right ? parent + count : left;
    vec *scratch = is_right ? parent : left + count;
    if (height == 0) {
        *child = decode_vector(step, child_llrs(parent, is_right, left, 0, 1, limit), limit);
    } else if (height == 1) {
        const pair llrs = {child_llrs(parent, is_right, left, 0, 2, limit),
                           child_llrs(parent, is_right, left, 1, 2, limit)};
        const pair bits = decode_pair(step, llrs, limit);
        child[0] = bits.a;
        child[1] = bits.b;
    } else if (height == 2 && step->kind == SRFSC_STEP_SPLIT) {
        vec llrs[4];
        for (size_t i = 0; i < 4; i++)
            llrs[i] = child_llrs(parent, is_right, left, i, 4, limit);
        const pair first =
            decode_pair(step + 1, (pair){llr_f(llrs[0], llrs[2]), llr_f(llrs[1], llrs[3])}, limit);
        const pair second = decode_pair(step + step->to_right,
                                        (pair){llr_g(llrs[0], llrs[2], first.a, limit),
                                               llr_g(llrs[1], llrs[3], first.b, limit)},
                                        limit);
        child[0] = bits_xor(first.a, second.a);
        child[1] = bits_xor(first.b, second.b);
        child[2] = second.a;
        child[3] = second.b;
    } else if (step->kind == SRFSC_STEP_SPLIT) {
        write_child_and_its_f(is_right, parent, left, limit, height);
        AT_HEIGHT(resume_split, height)(step, child, scratch, limit, height);
    } else if (height > 3 && step->kind == SRFSC_STEP_LEFT_RATE_0) {
        /* Only the sum of such a child's halves is needed, so they are never stored. */
        UNROLL(4)
        for (size_t i = 0; i < half; i++)
            child[half + i] =
                llr_add(child_llrs(parent, is_right, left, i, count, limit),
                        child_llrs(parent, is_right, left, half + i, count, limit), limit);
        decode(step + 1, child + half, child, limit, height - 1);
        repeat_right_half(child, half);
    } else {
        write_child(is_right, parent, left, limit, height);
        decode(step, child, scratch, limit, height);
    }
}

/* The rest of a split, once its left child's bits are in scratch. */
INLINE void finish_split(const srfsc_step *step, vec *node, vec *scratch, vec limit,
                         unsigned height)
{
    const size_t half = (size_t)1 << (height - 1);
    const srfsc_step *right = step + step->to_right;
    if (height > 1 && right->kind == SRFSC_STEP_RATE_1) {
        UNROLL(4)
        for (size_t i = 0; i < half; i++) {
            const vec left = scratch[i];
            const vec bits =
                llr_decide(llr_add_freely(llr_times_bits(node[i], left), node[half + i]));
            node[i] = bits_xor(left, bits);
            node[half + i] = bits;
        }
        return;
    }
    decode_child(right, true, node, scratch, limit, height - 1);
    UNROLL(8)
    for (size_t i = 0; i < half; i++)
        node[i] = bits_xor(scratch[i], node[half + i]);
}

/* A split whose f is already in scratch. */
INLINE void resume_split_at(const srfsc_step *step, vec *node, vec *scratch, vec limit,
                            unsigned height)
{
    decode(step + 1, scratch, scratch + ((size_t)1 << (height - 1)), limit, height - 1);
    finish_split(step, node, scratch, limit, height);
}

/* Rate-0 links only add, and two of them take one pass. */
INLINE void skip_zeros(const srfsc_step *link, vec *node, vec limit, unsigned height)
{
    const size_t half = (size_t)1 << (height - 1);
    const size_t quarter = half / 2;
    if (height < 2 || link[1].kind != SRFSC_STEP_LEFT_RATE_0) {
        UNROLL(4)
        for (size_t i = 0; i < half; i++)
            node[half + i] = llr_add(node[i], node[half + i], limit);
        decode(link + 1, node + half, node, limit, height - 1);
        repeat_right_half(node, half);
        return;
    }
    vec *last = node + half + quarter;
    UNROLL(4)
    for (size_t i = 0; i < quarter; i++)
        last[i] = llr_add(llr_add(node[i], node[half + i], limit),
                          llr_add(node[quarter + i], last[i], limit), limit);
    decode(link + 2, last, node, limit, height - 2);
    UNROLL(4)
    for (size_t i = 0; i < quarter; i++)
        node[i] = node[quarter + i] = node[half + i] = last[i];
}

INLINE void follow_repetition(const srfsc_step *link, vec *node, vec *scratch, vec limit,
                              unsigned height)
{
    const size_t half = (size_t)1 << (height - 1);
    const vec left = choose_left(link, node, scratch, limit, height);
    fold(node, half, left, limit, node + half);
    decode(link + 1, node + half, node, limit, height - 1);
    UNROLL(4)
    for (size_t i = 0; i < half; i++)
        node[i] = bits_xor(node[half + i], left);
}

INLINE void decode_at(const srfsc_step *step, vec *node, vec *scratch, vec limit, unsigned height)
{
    const size_t count = (size_t)1 << height;
    if (step->kind == SRFSC_STEP_SPLIT) {
        decode_child(step + 1, false, node, scratch, limit, height - 1);
        finish_split(step, node, scratch, limit, height);
    } else if (step->kind == SRFSC_STEP_LEFT_RATE_0) {
        skip_zeros(step, node, limit, height);
    } else if (step->kind == SRFSC_STEP_LEFT_REP) {
        follow_repetition(step, node, scratch, limit, height);
    } else if (step->kind == SRFSC_STEP_PARITY) {
        decode_parity(step->frozen, node, count);
    } else if (step->kind == SRFSC_STEP_RATE_1) {
        UNROLL(4)
        for (size_t i = 0; i < count; i++)
            node[i] = llr_decide(node[i]);
    } else {
        for (size_t i = 0; i < count; i++)
            node[i] = bits_all(0);
    }
}

/* Low nodes get a copy of the walk for each height, in which the loops unroll. */
#define DEFINE_WALKER(name, suffix, height)                                                        \
    NOINLINE void name##_##suffix(const srfsc_step *step, vec *node, vec *scratch, vec limit,      \
                                  unsigned any_height)                                             \
    {                                                                                              \
        (void)any_height;                                                                          \
        name##_at(step, node, scratch, limit, height);                                             \
    }
#define DEFINE_HEIGHT(suffix, height)                                                              \
    DEFINE_WALKER(decode, suffix, height)                                                          \
    DEFINE_WALKER(resume_split, suffix, height)                                                    \
    NOINLINE score best_score_##suffix(const srfsc_step *link, const vec *alpha, vec *scratch,     \
                                       vec limit, unsigned any_height)                             \
    {                                                                                              \
        (void)any_height;                                                                          \
        return best_score_at(link, alpha, scratch, limit, height);                                 \
    }

DEFINE_HEIGHT(1, 1)
DEFINE_HEIGHT(2, 2)
DEFINE_HEIGHT(3, 3)
DEFINE_HEIGHT(4, 4)
DEFINE_HEIGHT(tall, any_height < 5 ? (__builtin_unreachable(), 5) : any_height)

INLINE void decode(const srfsc_step *step, vec *node, vec *scratch, vec limit, unsigned height)
{
    if (height == 0)
        *node = decode_vector(step, *node, limit);
    else
        AT_HEIGHT(decode, height)(step, node, scratch, limit, height);
}

INLINE score best_score(const srfsc_step *link, const vec *alpha, vec *scratch, vec limit,
                        unsigned height)
{
    if (height == 0)
        return best_score_in_vector(link, *alpha, limit);
    return AT_HEIGHT(best_score, height)(link, alpha, scratch, limit, height);
}

#endif
