/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Decodes LANES frames at once. Each vector holds one position of every frame. */
#include "simd/vector/llr.h"

enum {
    TILE = BLOCK_BYTES / sizeof(llr),
    WORDS_PER_VECTOR = VECTOR_BYTES / sizeof(uint32_t)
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

/* Rows go through in fours, since sixteen at once leave no register to work in. */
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

INLINE void load_frames(srfsc_lanes lanes, unsigned stages, bool reversed, bool is_plain,
                        vec *channel)
{
    const unsigned tile_stages = srfsc_log2(TILE);
    const size_t tiles = (size_t)1 << (stages - tile_stages);
    for (uint32_t tile = 0; tile < tiles; tile++) {
        vec rows[BLOCK_BYTES];
        load_tile((const uint8_t *)lanes.llrs + (size_t)tile * BLOCK_BYTES, lanes.stride, rows);
        if (!LLR_IS_FLOAT) /* the next batch, in order: the hardware cannot follow so many rows */
            prefetch(lanes.llrs, LANES * (lanes.stride + (size_t)tile * BLOCK_BYTES),
                     (size_t)LANES * BLOCK_BYTES);
        vec *to = channel +
                  (reversed ? srfsc_reverse_bits(tile, stages - tile_stages) : (size_t)tile * TILE);
        UNROLL(16)
        for (uint32_t row = 0; row < TILE; row++) {
            if (!LLR_IS_FLOAT && row % 4 == 0)
                v_transpose_four(rows + row, 1, 1);
            vec llrs = rows[row];
            if (!LLR_IS_FLOAT)
                llrs = is_plain ? v_max_i8(llrs, v_splat_i8(-INT8_MAX))
                                : v_times_sign_i8(v_clamp_i8(llrs, v_splat_i8(lanes.limit)),
                                                  v_splat_i8(lanes.sign));
            to[reversed ? srfsc_reverse_bits(row, tile_stages) * tiles : row] = llrs;
        }
    }
}

NOINLINE void load_batch(const srfsc_lanes *lanes, unsigned stages, vec *channel)
{
    const bool is_plain = LLR_IS_FLOAT || (lanes->sign == 1 && lanes->limit == INT8_MAX);
    if (lanes->reversed)
        is_plain ? load_frames(*lanes, stages, true, true, channel)
                 : load_frames(*lanes, stages, true, false, channel);
    else
        is_plain ? load_frames(*lanes, stages, false, true, channel)
                 : load_frames(*lanes, stages, false, false, channel);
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

/* These two give a word for each information bit, with a bit for each frame. */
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

static void gather_transformed(const srfsc_tree *tree, const srfsc_placement *placement,
                               uint32_t *restrict gathered)
{
    const size_t half = placement->length / 2;
    const size_t count = placement->information_bits;
    const uint32_t *positions = placement->positions;
    const vec *const children[] = {tree->scratch, (const vec *)tree->root + half};
    for (size_t child = 0; child < 2; child++) {
        uint32_t *words = tree->bits + child * half;
        vec *vectors = (vec *)words;
        UNROLL(8)
        for (size_t i = 0; i < half; i++)
            words[i] = bits_gather(children[child][i]);
        for (size_t i = 0; i < half / WORDS_PER_VECTOR; i++)
            vectors[i] = transform_units(vectors[i]);
        transform_vectors(vectors, half / WORDS_PER_VECTOR);
    }
    const uint32_t *words = tree->bits;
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
    load_batch(lanes, tree->stages, tree->root);
    decode_halves(tree, llr_splat(tree->limit));
    uint32_t *gathered = tree->bits + placement->length;
    (lanes->systematic ? gather_systematic : gather_transformed)(tree, placement, gathered);
    scatter_information(gathered, placement->information_bits, lanes->frames, information);
}
