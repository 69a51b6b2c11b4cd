/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Decodes LANES frames at once. Each vector holds one position of every frame. */
#include "simd/vector/lanes_in.h"
#include "simd/vector/lanes_out.h"

enum {
    LOWEST_ON_EDGE = 5
};

typedef lane_score score;
#define score_sum lane_sum
#define score_max lane_max
#define score_greater lane_greater
#define sign_of_sum lane_sign_of_sum

/* least, odd and evidence have room for one vector a group. */
INLINE void check_groups(size_t frozen, vec *node, size_t count, vec *least, vec *odd,
                         vec *evidence)
{
    const size_t groups = srfsc_parity_groups(frozen);
    for (size_t group = 0; group < groups; group++) {
        vec smallest = llr_abs(node[group]);
        vec signs = llr_signs(node[group]);
        UNROLL(4)
        for (size_t i = group + groups; i < count; i += groups) {
            smallest = llr_min(smallest, llr_abs(node[i]));
            signs ^= llr_signs(node[i]);
        }
        least[group] = smallest;
        odd[group] = signs;
        evidence[group] = llr_times_bits(smallest, bits_of_signs(signs));
    }
    const vec wanted = srfsc_parity_is_shared(frozen) ? sign_of_sum(evidence, groups) : (vec){0};
    for (size_t group = 0; group < groups; group++) {
        /* All ones matches no magnitude: the check holds, or its flip is spent. */
        vec target = least[group] | ~mask_of_signs(odd[group] ^ wanted);
        UNROLL(4)
        for (size_t i = group; i < count; i += groups) {
            const vec flips = llr_equal(llr_abs(node[i]), target);
            node[i] = bits_of_signs(llr_signs(node[i]) ^ flips);
            target |= flips;
        }
    }
}

NOINLINE void check_any_groups(size_t frozen, vec *node, size_t count)
{
    vec least[MAX_SOURCE_LENGTH / 2];
    vec odd[MAX_SOURCE_LENGTH / 2];
    vec evidence[MAX_SOURCE_LENGTH / 2];
    check_groups(frozen, node, count, least, odd, evidence);
}

INLINE void decode_parity(size_t frozen, vec *node, size_t count)
{
    vec least[4];
    vec odd[4];
    vec evidence[4];
    if (count == 2)
        node[0] = node[1] = llr_decide_pair(node[0], node[1]);
    else if (frozen == 1)
        check_groups(1, node, count, least, odd, evidence);
    else if (frozen == 3 && count >= 8)
        check_groups(3, node, count, least, odd, evidence);
    else
        check_any_groups(frozen, node, count);
}

INLINE vec decode_vector(const srfsc_step *step, vec alpha, vec limit)
{
    (void)limit;
    return step->kind == SRFSC_STEP_RATE_1 ? llr_decide(alpha) : bits_all(0);
}

/* Every chain ends above a single bit. */
INLINE score best_score_in_vector(const srfsc_step *link, vec alpha, vec limit)
{
    (void)link, (void)alpha, (void)limit;
    __builtin_unreachable();
}

#include "simd/vector/walk.h"

/*
 * Decodes the root's children, and leaves out the pass that would combine them: the left one's
 * bits stay in scratch.
 */
NOINLINE void decode_halves(const srfsc_tree *tree, vec limit)
{
    const srfsc_step *root = tree->steps;
    const unsigned height = tree->stages - 1;
    vec *node = tree->root;
    vec *left = tree->scratch;
    if (height < 4 || height > 31)
        __builtin_unreachable();
    if (root->kind == SRFSC_STEP_SPLIT) {
        decode_child(root + 1, false, node, left, limit, height);
        decode_child(root + root->to_right, true, node, left, limit, height);
        return;
    }
    decode(root, node, left, limit, height + 1);
    for (size_t i = 0; i < (size_t)1 << height; i++)
        left[i] = bits_xor(node[i], node[((size_t)1 << height) + i]);
}

/* Gives a word for each information bit, with a bit for each frame. */
static void gather_systematic(const srfsc_tree *tree, const srfsc_placement *placement,
                              lane_word *restrict gathered)
{
    const vec *left = tree->scratch;
    const vec *root = tree->root;
    const uint32_t *positions = placement->positions;
    const size_t half = placement->length / 2;
    const size_t on_left = placement->bits_below[half / SRFSC_PLACEMENT_BLOCK];
    const size_t count = placement->information_bits;
    UNROLL(4)
    for (size_t k = 0; k < on_left; k++)
        gathered[k] = bits_gather(left[positions[k]] ^ root[half + positions[k]]);
    UNROLL(8)
    for (size_t k = on_left; k < count; k++)
        gathered[k] = bits_gather(root[positions[k]]);
}

/*
 * Turns the bits of the subtree from position `start` into its bits of u: a word for each, with a
 * bit for each frame. A bit of u depends only on positions from its own upward, so the work begins
 * at the first information bit.
 */
NOINLINE void gather_subtree(const srfsc_tree *tree, const srfsc_placement *placement,
                             const vec *bits, size_t start, size_t count)
{
    const size_t rank = placement->bits_below[start / SRFSC_PLACEMENT_BLOCK];
    if (rank == placement->bits_below[(start + count) / SRFSC_PLACEMENT_BLOCK])
        return;
    const size_t first = (placement->positions[rank] - start) / WORDS_PER_VECTOR;
    const size_t end = count / WORDS_PER_VECTOR;
    lane_word *words = (lane_word *)tree->bits + start;
    vec *vectors = (vec *)words;
    for (size_t i = first * WORDS_PER_VECTOR; i < count; i += WORDS_PER_VECTOR) {
        UNROLL(8)
        for (size_t k = 0; k < WORDS_PER_VECTOR; k++)
            words[i + k] = bits_gather(bits[i + k]);
    }
    UNROLL(2)
    for (size_t i = first; i < end; i++)
        vectors[i] = transform_units(vectors[i], sizeof(lane_word));
    size_t span = end;
    while (span > 1 && span / 2 >= end - first)
        span /= 2;
    transform_vectors(vectors + end - span, span);
}

/*
 * Without a systematic code only u is wanted, and each subtree to the left of the tree's right
 * edge gives its own part of that. So the nodes on that edge never combine their bits.
 */
NOINLINE void decode_along_edge(const srfsc_tree *tree, const srfsc_placement *placement, vec limit)
{
    const srfsc_step *step = tree->steps;
    vec *node = tree->root;
    vec *scratch = tree->scratch;
    unsigned height = tree->stages;
    bool has_f = false;
    for (; height > LOWEST_ON_EDGE && step->kind <= SRFSC_STEP_LEFT_RATE_0; height--) {
        const size_t half = (size_t)1 << (height - 1);
        if (step->kind == SRFSC_STEP_LEFT_RATE_0) {
            fold(node, half, bits_all(0), limit, node + half);
            step++;
        } else {
            if (has_f)
                decode(step + 1, scratch, scratch + half, limit, height - 1);
            else
                decode_child(step + 1, false, node, scratch, limit, height - 1);
            gather_subtree(tree, placement, scratch, placement->length - 2 * half, half);
            step += step->to_right;
            has_f = step->kind == SRFSC_STEP_SPLIT && height - 1 > LOWEST_ON_EDGE;
            if (has_f)
                write_child_and_its_f(true, node, scratch, limit, height - 1);
            else
                write_child(true, node, scratch, limit, height - 1);
        }
        scratch = node;
        node += half;
    }
    decode(step, node, scratch, limit, height);
    gather_subtree(tree, placement, node, placement->length - ((size_t)1 << height),
                   (size_t)1 << height);
}

static void pick_information(const lane_word *words, const srfsc_placement *placement,
                             lane_word *restrict gathered)
{
    const size_t count = placement->information_bits;
    const uint32_t *positions = placement->positions;
    UNROLL(8)
    for (size_t k = 0; k < count; k++)
        gathered[k] = words[positions[k]];
}

void LLR_NAME(srfsc_decode_lanes)(const srfsc_tree *tree, const srfsc_lanes *lanes,
                                  const srfsc_placement *placement, uint8_t *information)
{
    lane_word *gathered = (lane_word *)tree->bits + placement->length;
    load_batch(tree, lanes);
    if (lanes->systematic) {
        decode_halves(tree, llr_splat(tree->limit));
        gather_systematic(tree, placement, gathered);
    } else {
        decode_along_edge(tree, placement, llr_splat(tree->limit));
        pick_information(tree->bits, placement, gathered);
    }
    scatter_information(gathered, placement->information_bits, lanes->frames, information);
}
