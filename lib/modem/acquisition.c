/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reads the header, and then measures the channel on every symbol up to the payload. */
#include "modem/demodulator.h"

#include "modem/samples.h"

#include <math.h>

enum {
    GROUPS = 25,     /* of symbols, over each of which the phase counts as constant */
    GRID_REACH = 12, /* frequencies tried on each side */
    ATTEMPTS = 9
};

/* phase + step * symbol, in radians */
typedef struct carrier {
    double phase;
    double step;
} carrier;

static double complex turned_sum(const double complex *sums, double step)
{
    const double complex turn = cexp(-step * I);
    double complex sum = 0;
    for (size_t group = GROUPS; group-- > 0;)
        sum = sum * turn + sums[group];
    return sum;
}

static double power_of(double complex value)
{
    return creal(value) * creal(value) + cimag(value) * cimag(value);
}

/* The likeliest carrier, given the symbols that are not 0 in `sent`. */
static carrier fit_carrier(const srfsc_demodulator *self, const float *sent)
{
    const size_t size = self->format->payload_start / GROUPS;
    double complex sums[GROUPS];
    for (size_t group = 0; group < GROUPS; group++)
        sums[group] =
            srfsc_correlate(self->symbols + 2 * size * group, sent + 2 * size * group, size);

    /* Radians a group. The grid spans one and a half of the detector's steps each way. */
    const double spacing = 0.05;
    double powers[2 * GRID_REACH + 1];
    for (int i = 0; i <= 2 * GRID_REACH; i++)
        powers[i] = power_of(turned_sum(sums, spacing * (i - GRID_REACH)));
    int best = 1;
    for (int i = 2; i < 2 * GRID_REACH; i++)
        best = powers[i] > powers[best] ? i : best;
    const double shift = srfsc_peak_shift(powers[best - 1], powers[best], powers[best + 1]);
    const double per_group = spacing * (best - GRID_REACH + shift);
    const double step = per_group / (double)size;
    return (carrier){carg(turned_sum(sums, per_group)) - step * (double)(size - 1) / 2, step};
}

/* The preamble leaves the frequency a little uncertain, so the CRC picks among close ones. */
static srfsc_header_result read_header(srfsc_demodulator *self, srfsc_burst_header *header)
{
    const srfsc_air_format *format = self->format;
    const carrier fitted = fit_carrier(self, format->known);
    const double pivot = (double)format->layout.preamble * 0.7;
    srfsc_header_result result = SRFSC_HEADER_UNREADABLE;
    for (int attempt = 0; attempt < ATTEMPTS && result == SRFSC_HEADER_UNREADABLE; attempt++) {
        const int away = attempt % 2 ? (attempt + 1) / 2 : -attempt / 2;
        const double change = away * 0.002 / (double)format->stretch;
        srfsc_rotate(self->symbols, format->payload_start, change * pivot - fitted.phase,
                     -fitted.step - change, self->scratch);
        result = srfsc_read_header(&self->header, self->scratch, header);
    }
    return result;
}

double srfsc_lateness(const float *symbols, const float *sent, size_t count)
{
    return creal(srfsc_correlate(symbols, sent + 2, count - 1) -
                 srfsc_correlate(symbols + 2, sent, count - 1));
}

static bool refine(srfsc_demodulator *self, srfsc_lock *lock)
{
    const size_t count = self->format->payload_start;
    const carrier fitted = fit_carrier(self, self->known);
    float *symbols = self->scratch;
    srfsc_rotate(self->symbols, count, -fitted.phase, -fitted.step, symbols);
    const double gain = creal(srfsc_correlate(symbols, self->known, count)) / (double)count;
    const double power = creal(srfsc_correlate(symbols, symbols, count)) / (double)count;
    if (!(gain > 1e-3 && isfinite(power)))
        return false;
    const double late =
        srfsc_lateness(symbols, self->known, count) / (SRFSC_LATENESS_SLOPE * gain * (double)count);
    lock->phase = fitted.phase - fitted.step * lock->delay;
    lock->delay -= fmax(-0.5, fmin(0.5, late));
    lock->frequency += fitted.step / (2 * M_PI * (double)self->format->samples_per_symbol);
    lock->amplitude *= gain;
    lock->noise = fmax(power / (gain * gain) - 1, SRFSC_LEAST_NOISE);
    return true;
}

srfsc_header_result srfsc_acquire(srfsc_demodulator *demodulator, const float *samples,
                                  srfsc_lock *lock)
{
    const size_t count = demodulator->format->payload_start;
    float *symbols = demodulator->symbols;
    srfsc_sampler_load(&demodulator->sampler, samples, count, lock->frequency, 1);
    srfsc_sample_symbols(&demodulator->sampler, 0, count, lock->delay, symbols);
    lock->amplitude = sqrt(creal(srfsc_correlate(symbols, symbols, count)) / (double)count);
    if (!(lock->amplitude > 1e-20))
        return SRFSC_HEADER_UNREADABLE;
    srfsc_shift_and_scale(symbols, count, 0, (float)(1 / lock->amplitude), symbols);

    const srfsc_header_result result = read_header(demodulator, &lock->header);
    if (result != SRFSC_HEADER_OURS)
        return result;
    srfsc_write_header(&demodulator->header, &lock->header, demodulator->known);
    return refine(demodulator, lock) ? SRFSC_HEADER_OURS : SRFSC_HEADER_UNREADABLE;
}
