/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cell/resampler.h"

#include "common/common.h"
#include "common/vectorized.h"

#include <liquid/liquid.h>
#include <math.h>
#include <stdlib.h>

static const float STOP_BAND_DB = 50;

enum {
    /* Times are rounded to this part of a sample at the lower rate, which errs by about -50 dB. */
    TIME_STEPS = 256,
    WINDOW_STEPS = 128,
    RAMP = 64
};

bool srfsc_resampler_init(srfsc_resampler *self, double step, size_t span, size_t most_outputs)
{
    const double width = fmax(step, 1);
    const size_t taps = LANES * (size_t)ceil((double)span * width / LANES);
    const size_t phases = (size_t)ceil(TIME_STEPS / width);
    *self = (srfsc_resampler){
        step, taps, phases, calloc(2 * taps * (phases + 1), sizeof(float)),
        calloc((size_t)(step * (double)most_outputs) + taps + 2, sizeof(float complex))};
    if (self->bank == NULL || self->shifted == NULL)
        return false;
    /* Interpolated, since liquid-dsp takes microseconds for each point of a window. */
    float window[WINDOW_STEPS + 2] = {0};
    for (unsigned i = 0; i <= WINDOW_STEPS; i++)
        window[i] = liquid_kaiser(i, WINDOW_STEPS + 1, kaiser_beta_As(STOP_BAND_DB));
    for (size_t phase = 0; phase <= phases; phase++)
        for (size_t tap = 0; tap < taps; tap++) {
            const double time = (double)(taps - 1 - tap) + (double)phase / (double)phases;
            const double place = time / (double)taps * WINDOW_STEPS;
            const float *near = window + (size_t)place;
            const double taper = near[0] + (near[1] - near[0]) * (place - floor(place));
            float *pair = self->bank + 2 * (phase * taps + tap);
            pair[0] = pair[1] =
                (float)(taper / width) * sincf((float)((time - (double)taps / 2) / width));
        }
    return true;
}

void srfsc_resampler_release(srfsc_resampler *self)
{
    free(self->bank);
    free(self->shifted);
}

/* Turns sample n back by cycles + n * step. in may be out. */
VECTORIZED static void shift(const float complex *in, size_t count, double cycles, double step,
                             float complex *out)
{
    const double complex each = cexp(-2 * M_PI * I * step);
    float complex ramp[RAMP];
    double complex whole_ramp = 1;
    for (size_t n = 0; n < RAMP; n++, whole_ramp *= each)
        ramp[n] = (float complex)whole_ramp;
    double complex phase = cexp(-2 * M_PI * I * (cycles - floor(cycles)));
    for (size_t done = 0; done < count; done += RAMP, phase *= whole_ramp) {
        const float complex first = (float complex)phase;
        for (size_t n = 0; n < srfsc_min(RAMP, count - done); n++)
            out[done + n] = in[done + n] * (first * ramp[n]);
    }
}

/* VOLK 2.5's dot product with real taps crashes on taps that are not aligned. */
VECTORIZED static void filter(const srfsc_resampler *self, const float complex *in, double start,
                              size_t count, float complex *out)
{
    for (size_t n = 0; n < count; n++) {
        const double position = start + (double)(int)n * self->step;
        const int sample = (int)position;
        const int phase = (int)((position - sample) * 2 * (int)self->phases + 1) / 2;
        const lanes *parts = (const lanes *)(in + sample);
        const lanes *taps = (const lanes *)(self->bank + 2 * (size_t)phase * self->taps);
        lanes even = {0}, odd = {0};
        for (size_t i = 0; i < 2 * self->taps / LANES; i += 2) {
            even += parts[i] * taps[i];
            odd += parts[i + 1] * taps[i + 1];
        }
        const lanes sum = even + odd;
        out[n] = __builtin_complex(sum[0] + sum[4] + (sum[2] + sum[6]),
                                   sum[1] + sum[5] + (sum[3] + sum[7]));
    }
}

void srfsc_resample(srfsc_resampler *self, const srfsc_stream *stream, double start,
                    srfsc_carrier carrier, size_t count, float complex *out)
{
    const double whole = floor(start);
    const double cycles = carrier.frequency * (start - carrier.origin);
    if (self->step == 1 && start == whole) {
        shift(srfsc_stream_at(stream, (int64_t)whole), count, cycles, carrier.frequency, out);
        return;
    }
    const int64_t first = (int64_t)whole - (int64_t)(self->taps / 2) + 1;
    const float complex *in = srfsc_stream_at(stream, first);
    /* The shift is done at the higher rate, where nothing that is wanted wraps around. */
    if (self->step > 1) {
        shift(in, (size_t)(self->step * (double)(count - 1)) + self->taps + 1,
              carrier.frequency * ((double)first - carrier.origin), carrier.frequency,
              self->shifted);
        in = self->shifted;
    }
    filter(self, in, start - whole, count, out);
    if (self->step <= 1)
        shift(out, count, cycles, carrier.frequency * self->step, out);
}
