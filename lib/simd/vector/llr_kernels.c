/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The kernels that prepare a frame of LLRs. kernels.h has their contracts. */
#include "simd/vector/simd.h"

enum {
    FLOATS = VECTOR_BYTES / sizeof(float),
    /* The survey jumps about in a frame, so the hardware would not fetch the next one early. */
    PREFETCH_BYTES = 8192
};

static srfsc_survey survey(const float *llrs, size_t runs, size_t stride)
{
    vec_u32 sums = {0};
    vec_i16 counts = {0};
    vec largest = {0};
    vec negated = {0}; /* the largest -level in 16 bits, in which a level of 0 comes last */
    for (const float *run = llrs; run < llrs + runs * stride; run += stride)
        for (size_t i = 0; i < SRFSC_SURVEY_RUN; i += (size_t)2 * FLOATS) {
            const vec_u32 low = (vec_u32)v_load(run + i) >> 16 & 0x7FFF;
            const vec_u32 high = (vec_u32)v_load(run + i + FLOATS) & 0x7FFF0000;
            vec_i16 levels = (vec_i16)(low | high);
            levels &= levels < SRFSC_LEVEL_INFINITE;
            counts -= levels > 0;
            sums += ((vec_u32)levels & 0xFFFF) + ((vec_u32)levels >> 16);
            largest = v_max_i16(largest, (vec)levels);
            negated = v_max_u16(negated, (vec)-levels);
        }
    UNROLL(4)
    for (int distance = VECTOR_BYTES / 2; distance >= 2; distance /= 2) {
        if (distance >= 4)
            sums += (vec_u32)v_swap((vec)sums, distance);
        counts += (vec_i16)v_swap((vec)counts, distance);
        largest = v_max_i16(largest, v_swap(largest, distance));
        negated = v_max_u16(negated, v_swap(negated, distance));
    }
    return (srfsc_survey){sums[0], (uint32_t)counts[0], ((vec_u16)largest)[0],
                          0x10000U - (((vec_u16)negated)[0] | 0x8000U)};
}

INLINE vec_f32 scale_within(const float *in, vec_f32 scale, vec_f32 limit)
{
    const vec_i32 bits = (vec_i32)v_load(in);
    const vec_i32 is_nan = (bits & 0x7FFFFFFF) > 0x7F800000;
    return v_min_f32(v_max_f32((vec_f32)(bits & ~is_nan) * scale, -limit), limit);
}

static void quantize_carefully(const float *in, size_t length, float scale, float limit,
                               int8_t *out)
{
    for (size_t i = 0; i < length; i += VECTOR_BYTES) {
        vec whole[4];
        for (size_t k = 0; k < 4; k++)
            whole[k] = v_round_i32(
                scale_within(in + i + k * FLOATS, v_splat_f32(scale), v_splat_f32(limit)));
        v_store(out + i, v_narrow_i32(whole[0], whole[1], whole[2], whole[3]));
    }
}

/* Packing saturates for free. Only NaN and overflow can go wrong, and they leave INT16_MIN. */
static void quantize(const float *in, size_t length, float scale, float limit, int8_t *out)
{
    const vec byte_limit = v_splat_i8((int8_t)limit);
    vec least = {0};
    UNROLL(2)
    for (size_t i = 0; i < length; i += VECTOR_BYTES) {
        vec whole[4];
        for (size_t k = 0; k < 4; k++)
            whole[k] = v_round_i32((vec_f32)v_load(in + i + k * FLOATS) * scale);
        prefetch(in + i, PREFETCH_BYTES, VECTOR_BYTES * sizeof *in);
        const vec first = v_pack_i32(whole[0], whole[1]);
        const vec second = v_pack_i32(whole[2], whole[3]);
        least = v_min_i16(least, v_min_i16(first, second));
        v_store(out + i, v_clamp_i8(v_order_packed(v_pack_i16(first, second)), byte_limit));
    }
    if (v_signs_i8((vec)((vec_i16)least == INT16_MIN)) != 0)
        quantize_carefully(in, length, scale, limit, out);
}

INLINE vec pack_in_order(vec first, vec second)
{
    return v_order_packed_once(v_pack_i32(first, second));
}

/* As above, except that an LLR which merely saturates also takes the careful way. */
static void quantize_i16(const float *in, size_t length, float scale, float limit, int16_t *out)
{
    const vec highest = v_splat_u16((uint16_t)limit);
    const vec lowest = (vec) - (vec_i16)highest;
    vec least = {0};
    UNROLL(4)
    for (size_t i = 0; i < length; i += (size_t)2 * FLOATS) {
        const vec whole = pack_in_order(v_round_i32((vec_f32)v_load(in + i) * scale),
                                        v_round_i32((vec_f32)v_load(in + i + FLOATS) * scale));
        least = v_min_i16(least, whole);
        v_store(out + i, v_min_i16(whole, highest));
    }
    if (!v_any((vec)((vec_i16)least < (vec_i16)lowest)))
        return;
    for (size_t i = 0; i < length; i += (size_t)2 * FLOATS) {
        const vec_f32 first = scale_within(in + i, v_splat_f32(scale), v_splat_f32(limit));
        const vec_f32 second =
            scale_within(in + i + FLOATS, v_splat_f32(scale), v_splat_f32(limit));
        v_store(out + i, pack_in_order(v_round_i32(first), v_round_i32(second)));
    }
}

static void rescale(const float *in, size_t length, float scale, float limit, bool round,
                    float *out)
{
    const float loses_fraction = 0x1.8p23F;
    UNROLL(2)
    for (size_t i = 0; i < length; i += FLOATS) {
        const vec_f32 scaled = scale_within(in + i, v_splat_f32(scale), v_splat_f32(limit));
        v_store(out + i, (vec)(round ? scaled + loses_fraction - loses_fraction : scaled));
    }
}

static void clamp(const int8_t *in, size_t length, int8_t sign, int8_t limit, int8_t *out)
{
    UNROLL(4)
    for (size_t i = 0; i < length; i += VECTOR_BYTES)
        v_store(out + i,
                v_times_sign_i8(v_clamp_i8(v_load(in + i), v_splat_i8(limit)), v_splat_i8(sign)));
}

/*
 * Reversal swaps an index's top and bottom digits, which is a transposition of squares, and
 * reverses the digits between, which only moves the squares.
 */
INLINE void reverse(const uint8_t *in, unsigned stages, uint8_t *out, size_t element_bytes)
{
    const size_t side = BLOCK_BYTES / element_bytes;
    const unsigned side_stages = srfsc_log2(side);
    const unsigned square_stages = stages - 2 * side_stages;
    const size_t row_bytes = (size_t)BLOCK_BYTES << square_stages;
    for (uint32_t square = 0; square < (1U << square_stages) / BLOCKS; square++) {
        vec rows[BLOCK_BYTES];
        UNROLL(16)
        for (uint32_t row = 0; row < side; row++) {
            const uint8_t *from = in + srfsc_reverse_bits(row, side_stages) * row_bytes +
                                  (size_t)square * BLOCK_BYTES;
            rows[row] = v_load_blocks(from, from + row_bytes / 2);
        }
        v_transpose(rows, element_bytes);
        uint8_t *to = out + (size_t)srfsc_reverse_bits(square, square_stages) * BLOCK_BYTES;
        UNROLL(16)
        for (uint32_t row = 0; row < side; row++)
            v_store(to + srfsc_reverse_bits(row, side_stages) * row_bytes, rows[row]);
    }
}

static void reverse_bytes(const void *in, unsigned stages, void *out)
{
    reverse(in, stages, out, 1);
}

static void reverse_i16(const void *in, unsigned stages, void *out)
{
    reverse(in, stages, out, sizeof(int16_t));
}

static void reverse_floats(const void *in, unsigned stages, void *out)
{
    reverse(in, stages, out, sizeof(float));
}

void ISA_NAME(srfsc_install_llr_kernels)(srfsc_kernels *kernels, size_t length)
{
    kernels->survey = survey;
    if (length % SRFSC_VECTOR_LENGTH != 0)
        return;
    kernels->quantize = quantize;
    kernels->quantize_i16 = quantize_i16;
    kernels->rescale = rescale;
    kernels->clamp = clamp;
    kernels->reverse_floats = reverse_floats;
    if (length >= (size_t)BLOCK_BYTES * VECTOR_BYTES / 4)
        kernels->reverse_i16 = reverse_i16;
    if (length >= (size_t)BLOCK_BYTES * VECTOR_BYTES)
        kernels->reverse_bytes = reverse_bytes;
}
