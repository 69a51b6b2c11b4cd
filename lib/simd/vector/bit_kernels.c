/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The kernels that move bits about. kernels.h has their contracts. */
#include "simd/vector/simd.h"

INLINE vec low_bit_to_sign(vec bytes)
{
    return (vec)((vec_u16)bytes << 7);
}

/* Byte i is 1 where masks[i] has a bit in common with byte indices[i] of its block of packed. */
INLINE vec pick_bits(vec packed, vec indices, vec masks)
{
    return ((v_lookup(packed, indices) & masks) == masks) & 1;
}

static void pack(const uint8_t *bytes, size_t count, uint8_t *packed)
{
    if (count < VECTOR_BYTES) {
        srfsc_scalar_kernels.pack(bytes, count, packed);
        return;
    }
    UNROLL(4)
    for (size_t i = 0; i < count / VECTOR_BYTES; i++)
        v_store_signs(packed + i * (VECTOR_BYTES / 8),
                      low_bit_to_sign(v_load(bytes + i * VECTOR_BYTES)));
    if (count % VECTOR_BYTES == 0)
        return;
    /* The last vector overlaps, and a shift brings it to the start of a byte. */
    uint32_t last = 0;
    v_store_signs((uint8_t *)&last, low_bit_to_sign(v_load(bytes + count - VECTOR_BYTES)));
    last = __builtin_bswap32(__builtin_bswap32(last) << (0 - count) % 8);
    uint8_t *end = packed + srfsc_packed_size(count) - VECTOR_BYTES / 8;
    memcpy(end, &last, VECTOR_BYTES / 8);
}

static void unpack(const uint8_t *packed, size_t count, uint8_t *bytes)
{
    const vec indices = (vec)((vec_u8)v_iota() / 8);
    const vec masks = (vec)((vec_u8)v_splat_i8(INT8_MIN) >> (vec_u8)(v_iota() & 7));
    const size_t whole = count - count % VECTOR_BYTES;
    UNROLL(4)
    for (size_t i = 0; i < whole / VECTOR_BYTES; i++) {
        uint32_t bits = 0;
        memcpy(&bits, packed + i * (VECTOR_BYTES / 8), VECTOR_BYTES / 8);
        v_store(bytes + i * VECTOR_BYTES, pick_bits(v_splat_u32(bits), indices, masks));
    }
    if (whole < count)
        srfsc_scalar_kernels.unpack(packed + whole / 8, count - whole, bytes + whole);
}

/* How many leading positions can move a whole vector without passing the information's end. */
static size_t safe_positions(const srfsc_placement *placement)
{
    size_t safe = placement->length;
    while (safe > 0 && placement->bits_below[safe / SRFSC_PLACEMENT_BLOCK - BLOCKS] + VECTOR_BYTES >
                           placement->information_bits)
        safe -= VECTOR_BYTES;
    return safe;
}

/* information starts at bit `first`. Returns the OR of the bytes that it used. */
INLINE vec deposit_range(srfsc_placement placement, size_t from, size_t to,
                         const uint8_t *information, size_t first, uint8_t *word)
{
    vec seen = {0};
    UNROLL(4)
    for (size_t i = from; i < to; i += VECTOR_BYTES) {
        const uint32_t *below = placement.bits_below + i / SRFSC_PLACEMENT_BLOCK;
        const vec bytes = v_lookup(v_load_blocks(information + (below[0] - first),
                                                 information + (below[BLOCKS - 1] - first)),
                                   v_load(placement.block_ranks + i));
        const uint32_t bits = v_signs_i8(low_bit_to_sign(bytes));
        memcpy(word + i / 8, &bits, VECTOR_BYTES / 8);
        seen |= bytes;
    }
    return seen;
}

static bool deposit(const srfsc_placement *placement, const uint8_t *information, uint8_t *word)
{
    const size_t safe = safe_positions(placement);
    vec seen = deposit_range(*placement, 0, safe, information, 0, word);
    if (safe < placement->length) {
        const size_t first = placement->bits_below[safe / SRFSC_PLACEMENT_BLOCK];
        uint8_t tail[2 * VECTOR_BYTES] = {0};
        memcpy(tail, information + first, placement->information_bits - first);
        seen |= deposit_range(*placement, safe, placement->length, tail, first, word);
    }
    return v_signs_i8((seen & ~1) != 0) == 0;
}

/* Takes 128 bits of the word at a time. A store may run into the next ones', which cover it. */
static void extract(const srfsc_placement *placement, const uint8_t *word, uint8_t *information)
{
    const size_t blocks = (size_t)8 * BLOCK_BYTES / SRFSC_PLACEMENT_BLOCK;
    const size_t count = placement->information_bits;
    const uint8_t *indices = placement->byte_indices;
    const uint8_t *masks = placement->bit_masks;
    for (const uint32_t *below = placement->bits_below; below[0] < count;
         below += blocks, word += BLOCK_BYTES) {
        const vec packed = v_splat_block(word);
        const size_t end = below[blocks];
        size_t k = below[0];
        for (; k + VECTOR_BYTES < end; k += VECTOR_BYTES)
            v_store(information + k, pick_bits(packed, v_load(indices + k), v_load(masks + k)));
        if (k > below[0])
            k = end - VECTOR_BYTES;
        const vec last = pick_bits(packed, v_load(indices + k), v_load(masks + k));
        if (k + VECTOR_BYTES <= count)
            v_store(information + k, last);
        else
            memcpy(information + k, &last, end - k);
    }
}

INLINE void pick_unit(const vec *rows, const uint32_t *offsets, size_t windows,
                      const uint8_t *packed, uint8_t *bytes)
{
    const size_t parts = SRFSC_VECTOR_LENGTH / VECTOR_BYTES;
    for (size_t part = 0; part < parts; part++) {
        vec found = {0};
        UNROLL(8)
        for (size_t window = 0; window < windows; window++)
            found |= v_lookup(v_splat_block(packed + offsets[window]),
                              rows[(1 + window) * parts + part]);
        v_store(bytes + part * VECTOR_BYTES, ((found & rows[part]) != 0) & 1);
    }
}

INLINE void pick_in(srfsc_picks picks, size_t windows, const uint8_t *packed, uint8_t *bytes)
{
    uint8_t *last = bytes + picks.count - SRFSC_VECTOR_LENGTH;
    for (; bytes < last; bytes += SRFSC_VECTOR_LENGTH) {
        pick_unit((const vec *)picks.rows, picks.offsets, windows, packed, bytes);
        picks.rows += windows + 1;
        picks.offsets += windows;
    }
    pick_unit((const vec *)picks.rows, picks.offsets, windows, packed, last);
}

/* Sub-block interleaving needs two windows, and the triangle of UCI all four or eight. */
static void pick(const srfsc_picks *picks, const uint8_t *packed, uint8_t *bytes)
{
    if (picks->count < SRFSC_VECTOR_LENGTH) {
        uint8_t unit[SRFSC_VECTOR_LENGTH];
        pick_unit((const vec *)picks->rows, picks->offsets, picks->windows, packed, unit);
        memcpy(bytes, unit, picks->count);
    } else if (picks->windows == 1) {
        pick_in(*picks, 1, packed, bytes);
    } else if (picks->windows == 2) {
        pick_in(*picks, 2, packed, bytes);
    } else if (picks->windows == 4) {
        pick_in(*picks, 4, packed, bytes);
    } else if (picks->windows == 8) {
        pick_in(*picks, 8, packed, bytes);
    } else {
        pick_in(*picks, picks->windows, packed, bytes);
    }
}

INLINE uint32_t add_columns_in(const srfsc_columns *columns, size_t planes, const uint8_t *bytes)
{
    vec sums[4] = {{0}};
    UNROLL(2)
    for (size_t k = 0; k < columns->stride; k += VECTOR_BYTES) {
        const vec mask = (vec) - (vec_u8)v_load(bytes + k);
        UNROLL(4)
        for (size_t plane = 0; plane < planes; plane++)
            sums[plane] ^= mask & v_load(columns->bytes + plane * columns->stride + k);
    }
    /* Zipping puts the bytes of each column side by side again. */
    const vec low = v_zip_low_i8(sums[0], sums[1]) ^ v_zip_high_i8(sums[0], sums[1]);
    const vec high = v_zip_low_i8(sums[2], sums[3]) ^ v_zip_high_i8(sums[2], sums[3]);
    vec sum = v_zip_low_i16(low, high) ^ v_zip_high_i16(low, high);
    UNROLL(3)
    for (int distance = VECTOR_BYTES / 2; distance >= 4; distance /= 2)
        sum ^= v_swap(sum, distance);
    return ((vec_u32)sum)[0];
}

static uint32_t add_columns(const srfsc_columns *columns, const uint8_t *bytes)
{
    return columns->planes == 2 ? add_columns_in(columns, 2, bytes)
                                : add_columns_in(columns, 4, bytes);
}

/* A word shorter than a vector is safe: its zero padding adds nothing and stays zero. */
static void transform(uint8_t *word, unsigned stages)
{
    vec *vectors = (vec *)word;
    const size_t count = (srfsc_packed_size((size_t)1 << stages) + VECTOR_BYTES - 1) / VECTOR_BYTES;
    for (size_t i = 0; i < count; i++) {
        vec_u32 bits = (vec_u32)vectors[i];
        bits ^= bits << 1 & 0xAAAAAAAA;
        bits ^= bits << 2 & 0xCCCCCCCC;
        bits ^= bits << 4 & 0xF0F0F0F0;
        bits ^= (vec_u32)((vec_u16)bits >> 8);
        bits ^= bits >> 16;
        vectors[i] = transform_units((vec)bits, sizeof(uint32_t));
    }
    transform_vectors(vectors, count);
}

void ISA_NAME(srfsc_install_bit_kernels)(srfsc_kernels *kernels, size_t length)
{
    kernels->pack = pack;
    kernels->unpack = unpack;
    kernels->pick = pick;
    kernels->add_columns = add_columns;
    kernels->transform = transform;
    if (length % SRFSC_VECTOR_LENGTH != 0)
        return;
    kernels->deposit = deposit;
    kernels->extract = extract;
}
