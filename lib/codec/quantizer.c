/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The automatic scale works on levels, the top bits of a float, which are near its logarithm.
 * Their sums are whole numbers, so every CPU finds the same scale, and no input overflows them.
 */
#include "codec/quantizer.h"

#include "common/common.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    SURVEY_RUNS = 8,
    LEVELS_PER_OCTAVE = 128,
    /* Noise puts nothing this far above the mean level; outliers or a mix of scales do. */
    OUTLIER_LEVELS = 5 * LEVELS_PER_OCTAVE,
    /* And hardly anything this far below it. */
    NEGLIGIBLE_LEVELS = 15 * LEVELS_PER_OCTAVE
};

/* Floating point holds certainty to this multiple of the typical LLR. Any more, and it would
 * swallow the other terms of the sums that choose a repetition sequence. */
#define FLOAT_LIMIT 4096.0F

/* The middle of the octave that holds the median. */
static uint32_t median_level(const float *frame, size_t length)
{
    uint32_t octaves[SRFSC_LEVEL_INFINITE / LEVELS_PER_OCTAVE] = {0};
    uint32_t count = 0;
    for (size_t i = 0; i < length; i++) {
        const uint32_t level = srfsc_level_of(frame[i]);
        if (srfsc_is_informative(level)) {
            octaves[level / LEVELS_PER_OCTAVE]++;
            count++;
        }
    }
    uint32_t octave = 0;
    for (uint32_t seen = octaves[0]; 2 * seen < count; seen += octaves[octave])
        octave++;
    return octave * LEVELS_PER_OCTAVE + LEVELS_PER_OCTAVE / 2;
}

/* The mean of the levels near the median, or 0 if the frame has no finite LLR but 0. */
static uint32_t trimmed_mean_level(const float *frame, size_t length)
{
    const uint32_t median = median_level(frame, length);
    uint64_t sum = 0;
    uint32_t count = 0;
    for (size_t i = 0; i < length; i++) {
        const uint32_t level = srfsc_level_of(frame[i]);
        if (srfsc_is_informative(level) && level + NEGLIGIBLE_LEVELS >= median &&
            level <= median + OUTLIER_LEVELS) {
            sum += level;
            count++;
        }
    }
    return count > 0 ? (uint32_t)(sum / count) : 0;
}

/* The mean level of a sample where that can be trusted, and of the trimmed frame elsewhere. */
static uint32_t typical_level(const srfsc_quantizer *self, const float *frame)
{
    const size_t runs = srfsc_min(self->length / SRFSC_SURVEY_RUN, SURVEY_RUNS);
    if (runs > 0) {
        const size_t stride = self->length >> srfsc_log2(runs);
        const srfsc_survey survey = self->kernels->survey(frame, runs, stride);
        if (survey.count >= SRFSC_SURVEY_RUN) {
            const uint32_t mean = survey.sum / survey.count;
            if (survey.largest <= mean + OUTLIER_LEVELS &&
                survey.smallest + NEGLIGIBLE_LEVELS >= mean)
                return mean;
        }
    }
    return trimmed_mean_level(frame, self->length);
}

float srfsc_quantizer_scale(const srfsc_quantizer *self, const float *frame)
{
    if (self->fixed_scale != 0)
        return (float)self->sign * self->fixed_scale;
    uint32_t level = typical_level(self, frame);
    if (!self->rounds)
        level -= level % LEVELS_PER_OCTAVE; /* a power of two, which loses nothing */
    const uint32_t bits = level << 16;
    float typical = 0;
    memcpy(&typical, &bits, sizeof typical);
    const float scale = typical > 0 ? self->target / typical : FLT_MAX;
    return (float)self->sign * (scale < FLT_MAX ? scale : FLT_MAX);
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

void srfsc_quantizer_init(srfsc_quantizer *self, const srfsc_kernels *kernels, size_t length,
                          double rate, const srfsc_format *format,
                          const srfsc_decoder_options *options)
{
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
