/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The kernels that prepare a frame of LLRs. kernels.h has their contracts. */
#include "simd/vector/quick_quantizer.h"

INLINE srfsc_survey survey_runs(const float *llrs, size_t runs, size_t stride)
{
    vec_u32 sums = {0};
    vec_i16 zeros = {0}; /* their count, negated */
    vec largest = {0};
    vec negated = {0}; /* the largest -level in 16 bits, in which a level of 0 comes last */
    UNROLL(8)
    for (size_t run = 0; run < runs; run++, llrs += stride)
        for (size_t i = 0; i < SRFSC_SURVEY_RUN; i += (size_t)2 * FLOATS) {
            const vec low = (vec)((vec_u32)v_load(llrs + i) >> 16);
            vec_i16 levels =
                (vec_i16)v_select(v_lower_halves(2), low, v_load(llrs + i + FLOATS)) & 0x7FFF;
            levels &= SRFSC_LEVEL_INFINITE > levels;
            zeros += levels == 0;
            sums += (vec_u32)v_sum_pairs_i16((vec)levels);
            largest = v_max_i16(largest, (vec)levels);
            negated = v_max_u16(negated, (vec)-levels);
        }
    /* Each pair of results goes across the vector as one. The sum stays below 2^23. */
    sums += (vec_u32)v_sum_pairs_i16((vec)-zeros) << 23;
    vec extremes = v_max_u16(v_zip_low_i16(largest, negated), v_zip_high_i16(largest, negated));
    UNROLL(3)
    for (int distance = VECTOR_BYTES / 2; distance >= 4; distance /= 2) {
        sums += (vec_u32)v_swap((vec)sums, distance);
        extremes = v_max_u16(extremes, v_swap(extremes, distance));
    }
    const uint32_t both = ((vec_u32)extremes)[0];
    return (srfsc_survey){sums[0] % (1U << 23), (uint32_t)runs * SRFSC_SURVEY_RUN - (sums[0] >> 23),
                          both & 0xFFFF, 0x10000U - (both >> 16 | 0x8000U)};
}

static srfsc_survey survey(const float *llrs, size_t runs, size_t stride)
{
    return runs == 8 ? survey_runs(llrs, 8, stride) : survey_runs(llrs, runs, stride);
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
    for (size_t next = 0; next < length; next += VECTOR_BYTES) {
        const size_t i = srfsc_min(next, length - VECTOR_BYTES);
        vec whole[4];
        for (size_t k = 0; k < 4; k++)
            whole[k] = v_round_i32(
                scale_within(in + i + k * FLOATS, v_splat_f32(scale), v_splat_f32(limit)));
        v_store(out + i, v_narrow_i32(whole[0], whole[1], whole[2], whole[3]));
    }
}

bool ISA_NAME(srfsc_quantize)(const float *in, size_t length, float scale, float limit, int8_t *out)
{
    if (quantize_quickly(in, length, scale, limit, out))
        return false;
    quantize_carefully(in, length, scale, limit, out);
    return true;
}

void ISA_NAME(srfsc_quantize_i16)(const float *in, size_t length, float scale, float limit,
                                  int16_t *out)
{
    if (quantize_i16_quickly(in, length, scale, limit, out))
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
    kernels->quantize = ISA_NAME(srfsc_quantize);
    kernels->quantize_i16 = ISA_NAME(srfsc_quantize_i16);
    kernels->rescale = rescale;
    kernels->clamp = clamp;
    kernels->reverse_floats = reverse_floats;
    if (length >= (size_t)BLOCK_BYTES * VECTOR_BYTES / 4)
        kernels->reverse_i16 = reverse_i16;
    if (length >= (size_t)BLOCK_BYTES * VECTOR_BYTES)
        kernels->reverse_bytes = reverse_bytes;
}
