/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plain version of each kernel, which the others must match. */
#include "simd/kernels.h"

#include "common/common.h"

#include <math.h>
#include <string.h>

static srfsc_survey survey(const float *llrs, size_t runs, size_t stride)
{
    srfsc_survey result = {0, 0, 0, 0x8000};
    for (size_t run = 0; run < runs; run++)
        for (size_t i = 0; i < SRFSC_SURVEY_RUN; i++) {
            const uint32_t level = srfsc_level_of(llrs[run * stride + i]);
            if (!srfsc_is_informative(level))
                continue;
            result.sum += level;
            result.count++;
            result.largest = level > result.largest ? level : result.largest;
            result.smallest = level < result.smallest ? level : result.smallest;
        }
    return result;
}

static float scale_one(float value, float scale, float limit)
{
    const float scaled = isnan(value) ? 0 : value * scale;
    const float capped = scaled > limit ? limit : scaled;
    return capped < -limit ? -limit : capped;
}

static bool quantize(const float *in, size_t length, float scale, float limit, int8_t *out)
{
    bool has_infinity = false;
    for (size_t i = 0; i < length; i++) {
        out[i] = (int8_t)lrintf(scale_one(in[i], scale, limit));
        has_infinity |= isinf(in[i]) != 0;
    }
    return has_infinity;
}

static void quantize_i16(const float *in, size_t length, float scale, float limit, int16_t *out)
{
    for (size_t i = 0; i < length; i++)
        out[i] = (int16_t)lrintf(scale_one(in[i], scale, limit));
}

static void rescale(const float *in, size_t length, float scale, float limit, bool round,
                    float *out)
{
    for (size_t i = 0; i < length; i++) {
        const float scaled = scale_one(in[i], scale, limit);
        out[i] = round ? rintf(scaled) : scaled;
    }
}

static void clamp(const int8_t *in, size_t length, int8_t sign, int8_t limit, int8_t *out)
{
    for (size_t i = 0; i < length; i++)
        out[i] = (int8_t)(sign * (in[i] > limit ? limit : in[i] < -limit ? -limit : in[i]));
}

static void reverse_bytes(const void *in, unsigned stages, void *out)
{
    for (uint32_t i = 0; i < 1U << stages; i++)
        ((uint8_t *)out)[srfsc_reverse_bits(i, stages)] = ((const uint8_t *)in)[i];
}

static void reverse_i16(const void *in, unsigned stages, void *out)
{
    for (uint32_t i = 0; i < 1U << stages; i++)
        ((int16_t *)out)[srfsc_reverse_bits(i, stages)] = ((const int16_t *)in)[i];
}

static void reverse_floats(const void *in, unsigned stages, void *out)
{
    for (uint32_t i = 0; i < 1U << stages; i++)
        ((float *)out)[srfsc_reverse_bits(i, stages)] = ((const float *)in)[i];
}

static void set_bit(uint8_t *packed, size_t index, uint8_t byte)
{
    packed[index / 8] |= (byte & 1) << (7 - index % 8);
}

static void pack(const uint8_t *bytes, size_t count, uint8_t *packed)
{
    memset(packed, 0, srfsc_packed_size(count));
    for (size_t i = 0; i < count; i++)
        set_bit(packed, i, bytes[i]);
}

static void unpack(const uint8_t *packed, size_t count, uint8_t *bytes)
{
    for (size_t i = 0; i < count; i++)
        bytes[i] = srfsc_bit_at(packed, i);
}

static bool deposit(const srfsc_placement *placement, const uint8_t *information, uint8_t *word)
{
    uint8_t seen = 0;
    memset(word, 0, srfsc_packed_size(placement->length));
    for (size_t k = 0; k < placement->information_bits; k++) {
        set_bit(word, placement->positions[k], information[k]);
        seen |= information[k];
    }
    return seen <= 1;
}

static void extract(const srfsc_placement *placement, const uint8_t *word, uint8_t *information)
{
    for (size_t k = 0; k < placement->information_bits; k++)
        information[k] = srfsc_bit_at(word, placement->positions[k]);
}

static void pick(const srfsc_picks *picks, const uint8_t *packed, uint8_t *bytes)
{
    for (size_t unit = 0; unit * SRFSC_VECTOR_LENGTH < picks->count; unit++) {
        uint8_t(*rows)[SRFSC_VECTOR_LENGTH] = picks->rows + unit * (picks->windows + 1);
        const uint32_t *offsets = picks->offsets + unit * picks->windows;
        uint8_t *to = bytes + srfsc_unit_start(unit * SRFSC_VECTOR_LENGTH, picks->count);
        for (size_t i = 0; i < srfsc_min(picks->count, SRFSC_VECTOR_LENGTH); i++)
            for (size_t window = 0; window < picks->windows; window++)
                if (rows[1 + window][i] < 0x80)
                    to[i] = (packed[offsets[window] + rows[1 + window][i]] & rows[0][i]) != 0;
    }
}

static uint32_t add_columns(const srfsc_columns *columns, const uint8_t *bytes)
{
    uint32_t sum = 0;
    for (size_t plane = 0; plane < columns->planes; plane++)
        for (size_t k = 0; k < columns->count; k++)
            sum ^= (uint32_t)(columns->bytes[plane * columns->stride + k] * bytes[k]) << 8 * plane;
    return sum;
}

static void transform(uint8_t *word, unsigned stages)
{
    const size_t bytes = srfsc_packed_size((size_t)1 << stages);
    for (size_t i = 0; i < bytes; i++) {
        word[i] ^= word[i] << 1 & 0xAA;
        word[i] ^= word[i] << 2 & 0xCC;
        word[i] ^= word[i] << 4 & 0xF0;
    }
    for (size_t half = 1; half < bytes; half *= 2)
        for (size_t block = 0; block < bytes; block += 2 * half)
            for (size_t i = block; i < block + half; i++)
                word[i] ^= word[i + half];
}

const srfsc_kernels srfsc_scalar_kernels = {
    .isa = "scalar",
    .survey = survey,
    .quantize = quantize,
    .quantize_i16 = quantize_i16,
    .rescale = rescale,
    .clamp = clamp,
    .reverse_bytes = reverse_bytes,
    .reverse_i16 = reverse_i16,
    .reverse_floats = reverse_floats,
    .pack = pack,
    .unpack = unpack,
    .deposit = deposit,
    .extract = extract,
    .pick = pick,
    .add_columns = add_columns,
    .transform = transform,
};
