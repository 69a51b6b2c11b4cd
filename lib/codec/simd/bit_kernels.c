/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The kernels that move bits about. kernels.h has their contracts. */
#include "codec/simd/simd.h"

INLINE vec low_bit_to_sign(vec bytes)
{
    return (vec)((vec_u16)bytes << 7);
}

/* Byte i becomes the packed bit at indices[i] modulo VECTOR_BYTES. */
INLINE vec pick_bits(const uint8_t *packed, vec indices)
{
    const vec bit_masks = (vec)((vec_u8)v_splat_i8(INT8_MIN) >> (vec_u8)(v_iota() & 7));
    uint32_t bits = 0;
    memcpy(&bits, packed, VECTOR_BYTES / 8);
    const vec byte_indices = (vec)((vec_u16)indices >> 3) & (VECTOR_BYTES / 8 - 1);
    const vec masks = v_lookup(bit_masks, indices & 7);
    return ((v_lookup(v_splat_u32(bits), byte_indices) & masks) == masks) & 1;
}

static void pack(const uint8_t *bytes, size_t count, uint8_t *packed)
{
    size_t done = 0;
    for (; done + VECTOR_BYTES <= count; done += VECTOR_BYTES)
        v_store_signs(packed + done / 8, low_bit_to_sign(v_load(bytes + done)));
    if (done < count)
        srfsc_scalar_kernels.pack(bytes + done, count - done, packed + done / 8);
}

static void unpack(const uint8_t *packed, size_t count, uint8_t *bytes)
{
    const size_t whole = count - count % VECTOR_BYTES;
    UNROLL(4)
    for (size_t done = 0; done < whole; done += VECTOR_BYTES)
        v_store(bytes + done, pick_bits(packed + done / 8, v_iota()));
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

/* Each store runs past its own bits, and the next one covers the excess. */
INLINE void extract_range(srfsc_placement placement, size_t from, size_t to, const uint8_t *word,
                          uint8_t *information, size_t first)
{
    UNROLL(4)
    for (size_t i = from; i < to; i += VECTOR_BYTES) {
        const size_t below = placement.bits_below[i / SRFSC_PLACEMENT_BLOCK];
        v_store(information + (below - first),
                pick_bits(word + i / 8, v_load(placement.low_bytes + below)));
    }
}

static void extract(const srfsc_placement *placement, const uint8_t *word, uint8_t *information)
{
    const size_t safe = safe_positions(placement);
    extract_range(*placement, 0, safe, word, information, 0);
    if (safe < placement->length) {
        const size_t first = placement->bits_below[safe / SRFSC_PLACEMENT_BLOCK];
        uint8_t tail[2 * VECTOR_BYTES];
        extract_range(*placement, safe, placement->length, word, tail, first);
        memcpy(information + first, tail, placement->information_bits - first);
    }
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
        vectors[i] = transform_units((vec)bits);
    }
    transform_vectors(vectors, count);
}

void ISA_NAME(srfsc_install_bit_kernels)(srfsc_kernels *kernels, size_t length)
{
    kernels->pack = pack;
    kernels->unpack = unpack;
    kernels->transform = transform;
    if (length % SRFSC_VECTOR_LENGTH != 0)
        return;
    kernels->deposit = deposit;
    kernels->extract = extract;
}
