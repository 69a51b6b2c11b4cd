/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Decodes LANES frames at once. Each vector holds one position of every frame. */
#include "simd/vector/llr.h"

enum {
    TILE = BLOCK_BYTES / sizeof(llr),
    WORDS_PER_VECTOR = VECTOR_BYTES / sizeof(uint32_t),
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

/* Bytes go through in fours, since sixteen rows at once leave no register to work in. */
INLINE void load_tile(const uint8_t *from, size_t stride, vec *rows)
{
    const size_t step = TILE / 4;
    const uint8_t *second = from + (size_t)(BLOCKS - 1) * TILE * stride;
    UNROLL(4)
    for (size_t first = 0; first < step; first++, from += stride, second += stride) {
        /* Hides the pointers, or the compiler keeps an offset for every row on the stack. */
        __asm__("" : "+r"(from), "+r"(second));
        UNROLL(4)
        for (size_t i = 0; i < 4; i++)
            rows[first + i * step] =
                v_load_blocks(from + i * step * stride, second + i * step * stride);
        v_transpose_four(rows + first, step, sizeof(llr));
    }
}

typedef enum row_order {
    NATURAL,
    REVERSED,
    MATCHED
} row_order;

typedef enum byte_range {
    STAGED,   /* as the tree wants them */
    ANY_BYTE, /* only -128 needs care */
    LIMITED
} byte_range;

/* Once the frames lie side by side, any interleaving is only a choice of row. */
INLINE void load_frames(srfsc_lanes lanes, unsigned stages, row_order order, byte_range range,
                        vec *channel)
{
    const unsigned tile_stages = srfsc_log2(TILE);
    const size_t tiles =
        order == MATCHED ? (lanes.sent + TILE - 1) / TILE : (size_t)1 << (stages - tile_stages);
    for (uint32_t tile = 0; tile < tiles; tile++) {
        vec rows[BLOCK_BYTES];
        load_tile((const uint8_t *)lanes.llrs + (size_t)tile * BLOCK_BYTES, lanes.stride, rows);
        if (range != STAGED) /* the next batch, in order: the hardware cannot follow so many rows */
            prefetch(lanes.llrs, LANES * (lanes.stride + (size_t)tile * BLOCK_BYTES),
                     (size_t)LANES * BLOCK_BYTES);
        const size_t first = order == REVERSED ? srfsc_reverse_bits(tile, stages - tile_stages)
                                               : (size_t)tile * TILE;
        UNROLL(16)
        for (uint32_t row = 0; row < TILE; row++) {
            if (sizeof(llr) == 1 && row % 4 == 0)
                v_transpose_four(rows + row, 1, 1);
            if (sizeof(llr) == 2 && row % 2 == 0)
                v_zip(&rows[row], &rows[row + 1], 2);
            vec llrs = rows[row];
            if (range == ANY_BYTE)
                llrs = v_max_i8(llrs, v_splat_i8(-INT8_MAX));
            if (range == LIMITED)
                llrs = v_times_sign_i8(v_clamp_i8(llrs, v_splat_i8(lanes.limit)),
                                       v_splat_i8(lanes.sign));
            channel[order == MATCHED    ? lanes.positions[first + row]
                    : order == REVERSED ? first + srfsc_reverse_bits(row, tile_stages) * tiles
                                        : first + row] = llrs;
        }
    }
    const size_t end = order == MATCHED ? (size_t)1 << stages : 0;
    UNROLL(4)
    for (size_t k = lanes.sent; k < end; k++)
        channel[lanes.positions[k]] = v_splat_i8(lanes.unsent);
}

NOINLINE void load_batch(const srfsc_tree *tree, const srfsc_lanes *lanes)
{
    const bool is_staged = sizeof(llr) > 1 || lanes->llrs == tree->scratch;
    if (sizeof(llr) == 1 && lanes->positions != NULL)
        load_frames(*lanes, tree->stages, MATCHED, STAGED, tree->root);
    else if (lanes->reversed && is_staged)
        load_frames(*lanes, tree->stages, REVERSED, STAGED, tree->root);
    else if (lanes->reversed)
        load_frames(*lanes, tree->stages, REVERSED, LIMITED, tree->root);
    else if (is_staged)
        load_frames(*lanes, tree->stages, NATURAL, STAGED, tree->root);
    else if (lanes->sign == 1 && lanes->limit == INT8_MAX)
        load_frames(*lanes, tree->stages, NATURAL, ANY_BYTE, tree->root);
    else
        load_frames(*lanes, tree->stages, NATURAL, LIMITED, tree->root);
}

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
                              uint32_t *restrict gathered)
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
    uint32_t *words = tree->bits + start;
    vec *vectors = (vec *)words;
    for (size_t i = first * WORDS_PER_VECTOR; i < count; i += WORDS_PER_VECTOR) {
        UNROLL(8)
        for (size_t k = 0; k < WORDS_PER_VECTOR; k++)
            words[i + k] = bits_gather(bits[i + k]);
    }
    UNROLL(2)
    for (size_t i = first; i < end; i++)
        vectors[i] = transform_units(vectors[i]);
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

static void pick_information(const uint32_t *words, const srfsc_placement *placement,
                             uint32_t *restrict gathered)
{
    const size_t count = placement->information_bits;
    const uint32_t *positions = placement->positions;
    UNROLL(8)
    for (size_t k = 0; k < count; k++)
        gathered[k] = words[positions[k]];
}

/* Writes VECTOR_BYTES bits for each of up to 8 frames, from first_frame on. */
INLINE void scatter_vector(const uint32_t *gathered, size_t first_frame, size_t frames,
                           size_t stride, uint8_t *information)
{
    vec parts[4];
    for (size_t i = 0; i < 4; i++)
        parts[i] = (vec)((vec_i32)((vec_u32)v_load(gathered + i * WORDS_PER_VECTOR)
                                   << (24 - first_frame)) >>
                         24);
    const vec_u16 bits = (vec_u16)v_narrow_i32(parts[0], parts[1], parts[2], parts[3]);
    UNROLL(8)
    for (size_t frame = 0; frame < frames; frame++)
        v_store(information + frame * stride, (vec)(bits >> frame) & 1);
}

static void scatter_information(const uint32_t *gathered, size_t count, size_t frames,
                                uint8_t *information)
{
    if (count < VECTOR_BYTES) {
        for (size_t frame = 0; frame < frames; frame++)
            for (size_t k = 0; k < count; k++)
                *information++ = gathered[k] >> frame & 1;
        return;
    }
    for (size_t first = 0; first < frames; first += 8)
        for (size_t next = 0; next < count; next += VECTOR_BYTES) {
            const size_t k = srfsc_min(next, count - VECTOR_BYTES); /* the last one overlaps */
            uint8_t *to = information + first * count + k;
            if (frames - first >= 8)
                scatter_vector(gathered + k, first, 8, count, to);
            else
                scatter_vector(gathered + k, first, frames - first, count, to);
        }
}

void LLR_NAME(srfsc_decode_lanes)(const srfsc_tree *tree, const srfsc_lanes *lanes,
                                  const srfsc_placement *placement, uint8_t *information)
{
    uint32_t *gathered = tree->bits + placement->length;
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
