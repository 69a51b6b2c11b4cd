/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/monitor.h"

#include "common/common.h"
#include "modem/samples.h"
#include "modem/tuner.h"

#include <math.h>
#include <stdlib.h>

enum {
    VALUES = 2 * SRFSC_BINS,
    AVERAGED = 16,
    /* After the first AVERAGED, one stretch in so many is a snapshot. */
    INTERVAL = 31,
    FEWEST_FOR_ENERGY = 8
};

/* Over the noise floor. The spectrum's own ripple stays well under it. */
static const double LEAST_ENERGY = 0.7;

void srfsc_monitor_init(srfsc_monitor *monitor, double stream_rate, srfsc_arena *arena)
{
    srfsc_spectrum_init(&monitor->spectrum, arena);
    monitor->stream_rate = stream_rate;
}

typedef struct extent {
    float lowest, highest;
    float least_change; /* between neighbours, other than none */
} extent;

static extent measure_extent(const float *values)
{
    extent found = {values[0], values[0], INFINITY};
    for (size_t k = 2; k < VALUES; k += 2) {
        const float change = fabsf(values[k] - values[k - 2]);
        found.lowest = values[k] < found.lowest ? values[k] : found.lowest;
        found.highest = values[k] > found.highest ? values[k] : found.highest;
        found.least_change =
            change > 0 && change < found.least_change ? change : found.least_change;
    }
    return found;
}

static bool has_steps_of(const float *values, extent range, float step)
{
    if (!(step < INFINITY && step * 65536 > range.highest - range.lowest))
        return false;
    for (size_t k = 2; k < VALUES; k++) {
        const float steps = (values[k] - values[k - 2]) / step;
        if (!(fabsf(steps - rintf(steps)) < 0.1F))
            return false;
    }
    return true;
}

/* Two values are always at the ends. A weak signal is at the ends of its few steps all the time. */
static double share_at_ends(const float *values, extent range, float step)
{
    const float width = range.highest - range.lowest;
    unsigned count = 0;
    for (size_t k = 0; k < VALUES; k += 2)
        count += (values[k] >= range.highest - width / 2000) |
                 (values[k] <= range.lowest + width / 2000);
    return width > 8 * step && count > 2 ? (double)(count - 2) / SRFSC_BINS : 0;
}

static void measure_levels(srfsc_monitor *self, srfsc_receiver_counts *seen)
{
    const float *values = self->snapshot;
    const extent range = measure_extent(values);
    if (has_steps_of(values, range, range.least_change) &&
        !(self->step > 0 && self->step < range.least_change))
        self->step = range.least_change;
    else if (self->step > 0 && !has_steps_of(values, range, self->step))
        self->step = 0;
    /* A signal that is clipped all the time has two levels as well, but far apart. */
    const float step = self->step < 0.25F ? self->step : 0;
    const double power = srfsc_dot(values, values, VALUES) / SRFSC_BINS;
    const double variance = fmax(power - srfsc_norm(srfsc_mean(values, SRFSC_BINS)), 0);
    self->snapshots += self->snapshots < AVERAGED;
    self->power += (power - self->power) / self->snapshots;
    self->variance += (variance - self->variance) / self->snapshots;
    self->clipped += (share_at_ends(values, range, step) - self->clipped) / self->snapshots;
    seen->level_db = 10 * log10(self->power);
    seen->clipped = self->clipped;
    seen->adc_bits = step > 0 ? log2(fmax(8 * sqrt(self->variance / 2) / step, 1)) : NAN;
}

static int compare(const void *a, const void *b)
{
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

/* A low quantile of groups of bins, without the edges, which a radio's filter lowers. */
static double noise_floor(const float *powers)
{
    enum {
        GROUP = 8,
        HALF = SRFSC_BINS * 7 / 16 / GROUP
    };
    float groups[2 * HALF];
    for (size_t k = 0; k < HALF; k++) {
        groups[k] = (float)srfsc_sum(powers + k * GROUP, GROUP);
        groups[HALF + k] = (float)srfsc_sum(powers + SRFSC_BINS - (k + 1) * GROUP, GROUP);
    }
    qsort(groups, (size_t)2 * HALF, sizeof *groups, compare);
    return groups[HALF / 4] / GROUP + 1e-36;
}

static void find_energy(const srfsc_monitor *self, double shift, srfsc_receiver_counts *seen)
{
    const float *powers = self->spectrum.mean;
    const size_t width = (size_t)ceil(SRFSC_BINS / self->stream_rate);
    double sum = srfsc_sum(powers, width), most = sum;
    size_t best = 0;
    for (size_t first = 1; first < SRFSC_BINS; first++) {
        sum += (double)powers[(first + width - 1) % SRFSC_BINS] - powers[first - 1];
        if (sum > most)
            most = sum, best = first;
    }
    const double floor = noise_floor(powers), excess = most / (double)width / floor - 1;
    if (!(excess > LEAST_ENERGY))
        return;
    /* The band's centre of gravity, which also places what is narrower than it. */
    double complex centre = 0;
    for (size_t k = best + SRFSC_BINS - width / 6; k < best + SRFSC_BINS + width + width / 6; k++)
        centre += (powers[k % SRFSC_BINS] - floor) *
                  conjf(srfsc_value(self->spectrum.fft.roots, (ptrdiff_t)(k % SRFSC_BINS)));
    seen->energy_db = 10 * log10(excess);
    seen->energy_frequency = carg(centre) / (2 * M_PI) - shift;
}

void srfsc_watch(srfsc_monitor *monitor, const float *samples, size_t count, bool is_hearing,
                 double shift, srfsc_receiver_counts *seen)
{
    srfsc_monitor *self = monitor;
    while (count > 0) {
        const uint64_t stretch = self->position / SRFSC_BINS;
        const size_t first = self->position % SRFSC_BINS;
        const size_t size = srfsc_min(count, SRFSC_BINS - first);
        const bool is_snapshot = stretch < AVERAGED || stretch % INTERVAL == 0;
        if (is_snapshot)
            srfsc_copy_valid(samples, size, self->snapshot + 2 * first);
        self->position += size, samples += 2 * size, count -= size;
        if (!is_snapshot || first + size < SRFSC_BINS)
            continue;
        measure_levels(self, seen);
        seen->energy_db = seen->energy_frequency = NAN;
        if (is_hearing)
            self->spectrum.snapshots = 0;
        else
            srfsc_add_snapshot(&self->spectrum, self->snapshot,
                               srfsc_mean(self->snapshot, SRFSC_BINS));
        if (self->spectrum.snapshots >= FEWEST_FOR_ENERGY)
            find_energy(self, shift, seen);
    }
}
