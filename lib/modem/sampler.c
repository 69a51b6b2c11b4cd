/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/sampler.h"

#include "common/common.h"
#include "common/vectorized.h"
#include "modem/samples.h"

#include <math.h>
#include <stdlib.h>

enum {
    FRACTIONS = 64
};

size_t srfsc_sampler_span(const srfsc_air_format *format, size_t symbols)
{
    const size_t drift = symbols == format->symbols ? format->drift : 1;
    return (symbols + SRFSC_PULSE_REACH + drift + 1) * format->samples_per_symbol;
}

static size_t lead_samples(const srfsc_air_format *format)
{
    return SRFSC_SAMPLER_LEAD * format->samples_per_symbol;
}

srfsc_status srfsc_sampler_init(srfsc_sampler *sampler, const srfsc_air_format *format,
                                srfsc_error *error)
{
    const size_t rate = format->samples_per_symbol;
    const size_t capacity = lead_samples(format) + srfsc_sampler_span(format, format->symbols);
    sampler->format = format;
    sampler->taps = rate * 2 * SRFSC_PULSE_REACH;
    sampler->bank = srfsc_allocate(2 * sizeof(float) * sampler->taps * FRACTIONS);
    sampler->loaded = srfsc_allocate(2 * sizeof(float) * capacity);
    if (sampler->bank == NULL || sampler->loaded == NULL)
        return SRFSC_NO_MEMORY(error, "the samples of a burst");
    for (size_t fraction = 0; fraction < FRACTIONS; fraction++) {
        float pulse[SRFSC_MAX_PULSE_TAPS];
        srfsc_design_pulse(rate, SRFSC_PULSE_REACH, (float)fraction / FRACTIONS, pulse);
        /* The first tap lies beyond the pulse's reach once it is delayed. */
        for (size_t i = 0; i < 2 * sampler->taps; i++)
            sampler->bank[2 * sampler->taps * fraction + i] = pulse[1 + i / 2] / (float)rate;
    }
    return SRFSC_OK;
}

void srfsc_sampler_release(srfsc_sampler *sampler)
{
    free(sampler->bank);
    free(sampler->loaded);
}

void srfsc_sampler_load(srfsc_sampler *sampler, const float *samples, size_t symbols,
                        double frequency, double amplitude)
{
    const srfsc_air_format *format = sampler->format;
    const size_t lead = lead_samples(format);
    const double step = -2 * M_PI * frequency;
    sampler->loaded_count = lead + srfsc_sampler_span(format, symbols);
    srfsc_shift_and_scale(samples - 2 * lead, sampler->loaded_count,
                          srfsc_mean(samples, symbols * format->samples_per_symbol),
                          (float)(1 / amplitude), sampler->loaded);
    srfsc_rotate(sampler->loaded, sampler->loaded_count, -step * (double)lead, step,
                 sampler->loaded);
}

VECTORIZED static void filter(const float *samples, size_t stride, const float *taps, size_t length,
                              size_t count, float *symbols)
{
    for (size_t k = 0; k < count; k++, samples += stride) {
        lanes even = {0};
        lanes odd = {0};
        for (size_t i = 0; i < length; i += (size_t)2 * LANES) {
            even += *(const lanes *)(samples + i) * *(const lanes *)(taps + i);
            odd += *(const lanes *)(samples + i + LANES) * *(const lanes *)(taps + i + LANES);
        }
        const lanes sum = even + odd;
        symbols[2 * k] = (sum[0] + sum[4]) + (sum[2] + sum[6]);
        symbols[2 * k + 1] = (sum[1] + sum[5]) + (sum[3] + sum[7]);
    }
}

void srfsc_sample_symbols(const srfsc_sampler *sampler, size_t first, size_t count, double delay,
                          float *symbols)
{
    const size_t rate = sampler->format->samples_per_symbol;
    const double wanted =
        ((double)(first + SRFSC_SAMPLER_LEAD - SRFSC_PULSE_REACH) + delay) * (double)rate + 1;
    /* Whatever noise does to the delay, and NaN too, the filter stays on the loaded samples. */
    const double latest = (double)(sampler->loaded_count - sampler->taps - (count - 1) * rate);
    const size_t start = (size_t)llrint(fmin(fmax(wanted, 0), latest) * FRACTIONS);
    filter(sampler->loaded + 2 * (start / FRACTIONS), 2 * rate,
           sampler->bank + 2 * sampler->taps * (start % FRACTIONS), 2 * sampler->taps, count,
           symbols);
}
