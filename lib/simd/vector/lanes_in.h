/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Transposes a batch, so that each vector holds one position of every frame. */
#ifndef SRFSC_LANES_IN_H
#define SRFSC_LANES_IN_H

#include "simd/vector/llr.h"

enum {
    TILE = BLOCK_BYTES / sizeof(llr)
};

#if VECTOR_BYTES == 64
/*
 * The cache cannot hold a line of each of 64 frames that lie a power of two apart. So each line is
 * read once, and its four blocks wait in `tiles`.
 */
INLINE void load_lines(const uint8_t *from, size_t stride, vec (*tiles)[TILE])
{
    UNROLL(2)
    for (size_t row = 0; row < TILE; row++, from += stride) {
        vec lines[BLOCKS];
        for (size_t i = 0; i < BLOCKS; i++)
            lines[i] = v_load(from + i * TILE * stride);
        v_transpose_blocks(lines);
        for (size_t i = 0; i < BLOCKS; i++)
            tiles[i][row] = lines[i];
    }
}

INLINE void load_tile(const srfsc_lanes *lanes, size_t tile, vec (*waiting)[TILE], vec *rows)
{
    if (tile % BLOCKS == 0)
        load_lines((const uint8_t *)lanes->llrs + tile * BLOCK_BYTES, lanes->stride, waiting);
    UNROLL(16)
    for (size_t row = 0; row < TILE; row++)
        rows[row] = waiting[tile % BLOCKS][row];
    UNROLL(4)
    for (size_t first = 0; first < 4; first++)
        v_transpose_four(rows + first, 4, 1);
}
#else
/* Bytes go through in fours, since sixteen rows at once leave no register to work in. */
INLINE void load_tile(const srfsc_lanes *lanes, size_t tile, vec (*waiting)[TILE], vec *rows)
{
    (void)waiting;
    const uint8_t *from = (const uint8_t *)lanes->llrs + tile * BLOCK_BYTES;
    const size_t stride = lanes->stride;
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
#endif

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
    vec waiting[BLOCKS][TILE];
    for (uint32_t tile = 0; tile < tiles; tile++) {
        vec rows[BLOCK_BYTES];
        load_tile(&lanes, tile, waiting, rows);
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

#endif
