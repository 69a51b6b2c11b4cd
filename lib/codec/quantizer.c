/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The automatic scale works on levels, the top bits of a float, which are near its logarithm.
 * Their sums are whole numbers, so every CPU finds the same scale, and no input overflows them.
 */
#include "codec/quantizer.h"

#include "common/common.h"
#include "common/vectorized.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    LEVELS_PER_OCTAVE = 128,
    /* Noise puts nothing this far above the mean level; outliers or a mix of scales do. */
    OUTLIER_LEVELS = 5 * LEVELS_PER_OCTAVE,
    /* In white noise the largest LLR stays below this. */
    PLATEAU_LEVELS = 3 * LEVELS_PER_OCTAVE,
    /* Noise puts hardly anything this far below the mean level. */
    NEGLIGIBLE_LEVELS = 15 * LEVELS_PER_OCTAVE
};

/* Floating point holds certainty to this multiple of the typical LLR. Any more, and it would
 * swallow the other terms of the sums that choose a repetition sequence. */
#define FLOAT_LIMIT 4096.0F

/* What a frame is like. Its certainties are the LLRs from level `ceiling` up. */
typedef struct frame_levels {
    uint32_t typical; /* 0 if the frame has no finite LLR but 0 */
    uint32_t ceiling; /* 0 if there are too few certainties to matter */
} frame_levels;

/* The middle of the octave that holds the median of the levels below the ceiling. */
static uint32_t median_level(const float *frame, size_t length, uint32_t ceiling)
{
    uint32_t octaves[SRFSC_LEVEL_INFINITE / LEVELS_PER_OCTAVE] = {0};
    uint32_t count = 0;
    for (size_t i = 0; i < length; i++) {
        const uint32_t level = srfsc_level_of(frame[i]);
        if (level > 0 && level < ceiling) {
            octaves[level / LEVELS_PER_OCTAVE]++;
            count++;
        }
    }
    uint32_t octave = 0;
    for (uint32_t seen = octaves[0]; 2 * seen < count; seen += octaves[octave])
        octave++;
    return octave * LEVELS_PER_OCTAVE + LEVELS_PER_OCTAVE / 2;
}

/* The mean of those near their median. */
VECTORIZED static uint32_t trimmed_mean_level(const float *frame, size_t length, uint32_t ceiling)
{
    const uint32_t median = median_level(frame, length, ceiling);
    const uint32_t lowest = median > NEGLIGIBLE_LEVELS ? median - NEGLIGIBLE_LEVELS : 1;
    const uint32_t end = (uint32_t)srfsc_min(median + OUTLIER_LEVELS + 1, ceiling);
    uint64_t sum = 0;
    uint32_t count = 0;
    for (size_t i = 0; i < length; i++) {
        const uint32_t level = srfsc_level_of(frame[i]);
        const uint32_t counts = (level >= lowest) & (level < end);
        sum += level & -counts;
        count += counts;
    }
    return count > 0 ? (uint32_t)(sum / count) : 0;
}

/* Moving the range to the bottom of int32 leaves one comparison. */
VECTORIZED static uint32_t count_levels(const float *frame, size_t length, uint32_t lowest,
                                        uint32_t highest)
{
    const uint32_t shift = 0x80000000U - (lowest << 16);
    const int32_t end = (int32_t)(((highest + 1) << 16) + shift);
    uint32_t count = 0;
    UNROLL(4)
    for (size_t i = 0; i < length; i++) {
        uint32_t bits;
        memcpy(&bits, frame + i, sizeof bits);
        count += (int32_t)((bits & 0x7FFFFFFF) + shift) < end;
    }
    return count;
}

/* Many LLRs of one magnitude, far above the rest, are certainties written as a large number. */
static frame_levels below_plateau(const float *frame, size_t length, uint32_t top)
{
    if (8 * (size_t)count_levels(frame, length, top, top) < length)
        return (frame_levels){0, 0};
    const uint32_t typical = trimmed_mean_level(frame, length, top);
    return (frame_levels){typical + OUTLIER_LEVELS <= top ? typical : 0, top};
}

VECTORIZED static uint32_t top_level(const float *frame, size_t length)
{
    uint32_t top = 0;
    for (size_t i = 0; i < length; i++) {
        const uint32_t level = srfsc_level_of(frame[i]);
        const uint32_t finite = level & -(uint32_t)(level < SRFSC_LEVEL_INFINITE);
        top = finite > top ? finite : top;
    }
    return top;
}

/* 0 where outliers would upset it. */
static uint32_t trusted_mean(srfsc_survey survey)
{
    const uint32_t mean = survey.count >= SRFSC_SURVEY_RUN ? survey.sum / survey.count : 0;
    return survey.largest <= mean + OUTLIER_LEVELS && survey.smallest + NEGLIGIBLE_LEVELS >= mean
               ? mean
               : 0;
}

/* The mean level of a sample where that can be trusted, and of the trimmed frame elsewhere. */
static frame_levels find_levels(const srfsc_quantizer *self, const float *frame)
{
    const size_t length = self->length;
    const size_t runs = srfsc_survey_runs(length);
    frame_levels usual = {0, SRFSC_LEVEL_INFINITE};
    if (runs > 0) {
        const srfsc_survey survey = self->kernels->survey(frame, runs, length >> srfsc_log2(runs));
        usual.typical = trusted_mean(survey);
        if (usual.typical != 0 && survey.count + self->few_certainties >= runs * SRFSC_SURVEY_RUN)
            usual.ceiling = 0;
        /* The second test looks only at the frame's start, to keep fading channels quick. */
        if (usual.typical != 0 &&
            (survey.largest <= usual.typical + PLATEAU_LEVELS ||
             count_levels(frame, runs * SRFSC_SURVEY_RUN, survey.largest, survey.largest) <= runs))
            return usual;
    }
    const frame_levels rest = below_plateau(frame, length, top_level(frame, length));
    if (rest.typical != 0 && runs > 0)
        return rest;
    if (usual.typical == 0)
        usual.typical = trimmed_mean_level(frame, length, SRFSC_LEVEL_INFINITE);
    return usual;
}

/*
 * Fixed point holds a certainty to about ten typical LLRs, which their sums soon outweigh. Where
 * certainties come near to deciding the frame alone, the rest therefore get smaller steps.
 */
static float target_beside_certainties(const srfsc_quantizer *self, const float *frame,
                                       uint32_t ceiling)
{
    const float certain = (float)count_levels(frame, self->length, ceiling, SRFSC_LEVEL_INFINITE);
    const float sufficiency = (certain - self->shortened_bits) / self->information_bits;
    const float yielding = fminf(fmaxf((sufficiency - 0.5F) / 0.75F, 0), 1);
    return fmaxf(self->target * (1 - yielding * 5 / 6), fminf(self->target, 1.5F));
}

static float scale_for(const srfsc_quantizer *self, uint32_t level, float target)
{
    if (!self->rounds)
        level -= level % LEVELS_PER_OCTAVE; /* a power of two, which loses nothing */
    const uint32_t bits = level << 16;
    float typical = 0;
    memcpy(&typical, &bits, sizeof typical);
    const float scale = typical > 0 ? target / typical : FLT_MAX;
    return (float)self->sign * (scale < FLT_MAX ? scale : FLT_MAX);
}

float srfsc_quantizer_scale(const srfsc_quantizer *self, const float *frame)
{
    if (self->fixed_scale != 0)
        return (float)self->sign * self->fixed_scale;
    const frame_levels levels = find_levels(self, frame);
    return scale_for(self, levels.typical,
                     self->yields_to_certainties && levels.ceiling != 0
                         ? target_beside_certainties(self, frame, levels.ceiling)
                         : self->target);
}

float srfsc_quantizer_usual_scale(const srfsc_quantizer *self, const float *sample)
{
    if (self->fixed_scale != 0)
        return (float)self->sign * self->fixed_scale;
    const srfsc_survey survey =
        self->kernels->survey(sample, srfsc_survey_runs(self->length), SRFSC_SURVEY_RUN);
    const uint32_t mean = trusted_mean(survey);
    return mean != 0 && survey.largest <= mean + PLATEAU_LEVELS
               ? scale_for(self, mean, self->target)
               : 0;
}

/*
 * Lower rates work at a lower SNR and add more LLRs together, so they need finer steps less and
 * headroom more. Where a code is near its waterfall, this makes a step of 8-bit fixed point about
 * a quarter of a true LLR.
 */
static float target_magnitude(const srfsc_format *format, double rate)
{
    if (format->is_float)
        return 1;
    const double by_headroom =
        srfsc_largest_magnitude(format->internal_bits) * 0.17 * pow(rate, 0.85);
    const double by_channel = srfsc_largest_magnitude(format->channel_bits) * 0.7;
    return (float)fmax(fmin(fmax(by_headroom, 2.0), by_channel), 1.0);
}

float srfsc_fixed_scale(const srfsc_format *format, const srfsc_decoder_options *options)
{
    const float given = options->scale != 0 || format->finds_scale ? options->scale : 1;
    return fminf(given * (float)(1U << format->fraction_bits), FLT_MAX);
}

void srfsc_quantizer_init(srfsc_quantizer *self, const srfsc_kernels *kernels,
                          const srfsc_code *code, const srfsc_format *format,
                          const srfsc_decoder_options *options)
{
    const double rate = srfsc_code_rate(code);
    const size_t length = code->length;
    const size_t surveyed = srfsc_min(length, SRFSC_MOST_SURVEYED);
    const float fixed_scale = srfsc_fixed_scale(format, options);
    const float factor = fixed_scale != 0 ? fixed_scale : 1; /* on int8 input */
    *self = (srfsc_quantizer){
        .kernels = kernels,
        .length = length,
        .rounds = !format->is_float,
        .sign = options->positive_is_one ? -1 : 1,
        .fixed_scale = fixed_scale,
        .target = target_magnitude(format, rate),
        .limit =
            format->is_float ? FLOAT_LIMIT : (float)srfsc_largest_magnitude(format->channel_bits),
        .keeps_bytes = factor == 1,
        .yields_to_certainties = !format->is_float,
        .information_bits = (float)code->information_bits,
        .shortened_bits = code->matching.shortens ? (float)(length - code->matching.sent_bits) : 0,
        .few_certainties = (uint32_t)(0.3 * rate * (double)surveyed),
    };
    for (int byte = INT8_MIN; byte <= INT8_MAX; byte++)
        self->of_byte[(uint8_t)byte] = (float)(byte < -INT8_MAX ? -INT8_MAX : byte);
    kernels->rescale(self->of_byte, 256, (float)self->sign * factor, self->limit, self->rounds,
                     self->of_byte);
}

void srfsc_quantize_to_i8(const srfsc_quantizer *self, srfsc_llrs frame, int8_t *out)
{
    const size_t length = self->length;
    if (frame.f32 != NULL)
        self->kernels->quantize(frame.f32, length, srfsc_quantizer_scale(self, frame.f32),
                                self->limit, out);
    else if (self->keeps_bytes)
        self->kernels->clamp(frame.i8, length, self->sign, (int8_t)self->limit, out);
    else
        for (size_t i = 0; i < length; i++)
            out[i] = (int8_t)self->of_byte[(uint8_t)frame.i8[i]];
}

/* Each scale is found a frame early, so that its divisions are done by the time it is needed. */
void srfsc_quantize_rows(const srfsc_quantizer *self, const float *frames, size_t count,
                         int8_t *rows, size_t stride)
{
    const size_t length = self->length;
    float next = srfsc_quantizer_scale(self, frames);
    for (size_t i = 0; i < count; i++, frames += length) {
        const float scale = next;
        if (i + 1 < count)
            next = srfsc_quantizer_scale(self, frames + length);
        self->kernels->quantize(frames, length, scale, self->limit, rows + i * stride);
    }
}

VECTORIZED static void widen(const int8_t *restrict in, size_t length, int16_t sign, int16_t limit,
                             int16_t *restrict out)
{
    const int16_t lowest = (int16_t)-limit;
    for (size_t i = 0; i < length; i++) {
        const int16_t value = (int16_t)in[i];
        const int16_t capped = (int16_t)(value > limit ? limit : value);
        out[i] = (int16_t)((capped < lowest ? lowest : capped) * sign);
    }
}

void srfsc_quantize_to_i16(const srfsc_quantizer *self, srfsc_llrs frame, int16_t *out)
{
    const size_t length = self->length;
    if (frame.f32 != NULL)
        self->kernels->quantize_i16(frame.f32, length, srfsc_quantizer_scale(self, frame.f32),
                                    self->limit, out);
    else if (self->keeps_bytes)
        widen(frame.i8, length, (int16_t)self->sign, (int16_t)fminf(self->limit, INT8_MAX), out);
    else
        for (size_t i = 0; i < length; i++)
            out[i] = (int16_t)self->of_byte[(uint8_t)frame.i8[i]];
}

void srfsc_quantize_to_f32(const srfsc_quantizer *self, srfsc_llrs frame, float *out)
{
    const size_t length = self->length;
    if (frame.f32 != NULL)
        self->kernels->rescale(frame.f32, length, srfsc_quantizer_scale(self, frame.f32),
                               self->limit, self->rounds, out);
    else
        for (size_t i = 0; i < length; i++)
            out[i] = self->of_byte[(uint8_t)frame.i8[i]];
}
