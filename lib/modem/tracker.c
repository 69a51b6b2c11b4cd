/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/tracker.h"

#include "common/common.h"

#include <math.h>

enum {
    MOST_ROUNDS = 6,
    TIMING_BLOCKS = 8
};

/* Of the carrier after the header, in radians per block. */
static const float FREQUENCY_ERROR = 0.04F;
/* Twice the slope of the raised cosine at its first zero. */
static const double LATENESS_SLOPE = 1.78;
/* Weights beyond this SNR would only cost the filters their precision. */
static const float HIGHEST_SNR = 1e4F;

void srfsc_tracker_init(srfsc_tracker *tracker, const srfsc_air_format *format, srfsc_arena *arena)
{
    const size_t blocks = format->symbols / SRFSC_BLOCK + 1;
    float **by_block[] = {&tracker->known_counts, &tracker->unknown_counts, &tracker->amplitudes,
                          &tracker->phases,       &tracker->noises,         &tracker->residuals,
                          &tracker->weights,      &tracker->agility};
    for (size_t k = 0; k < sizeof by_block / sizeof *by_block; k++)
        *by_block[k] = srfsc_take_floats(arena, blocks);
    tracker->block_gains = srfsc_take_planes(arena, blocks);
    tracker->measured = srfsc_take_planes(arena, blocks);
    tracker->steps = srfsc_take(arena, blocks * sizeof *tracker->steps);
    tracker->symbols = srfsc_take_planes(arena, format->symbols);
    tracker->gains = srfsc_take_planes(arena, format->symbols);
    srfsc_soft_symbols_init(&tracker->soft, format->modulation, format->symbols, arena);
    if (!srfsc_measure_trust(format->modulation, tracker->trust))
        arena->has_failed = true;
}

/* Adds up each of four vectors. */
INLINE void add_lanes(const lanes *parts, float *sums)
{
    const lanes a = parts[0], b = parts[1], c = parts[2], d = parts[3];
    const lanes ab =
        SHUFFLE(a, b, 0, 8, 1, 9, 4, 12, 5, 13) + SHUFFLE(a, b, 2, 10, 3, 11, 6, 14, 7, 15);
    const lanes cd =
        SHUFFLE(c, d, 0, 8, 1, 9, 4, 12, 5, 13) + SHUFFLE(c, d, 2, 10, 3, 11, 6, 14, 7, 15);
    const lanes all =
        SHUFFLE(ab, cd, 0, 1, 8, 9, 4, 5, 12, 13) + SHUFFLE(ab, cd, 2, 3, 10, 11, 6, 7, 14, 15);
    for (size_t k = 0; k < 4; k++)
        sums[k] = all[k] + all[k + 4];
}

/* Draws lines between the blocks' gains, and matches the symbols to them. */
VECTORIZED static void spread_gains(srfsc_tracker *self)
{
    const lanes ramp = (lanes){0.5F, 1.5F, 2.5F, 3.5F, 4.5F, 5.5F, 6.5F, 7.5F} / SRFSC_BLOCK;
    const srfsc_planes points = self->block_gains, y = self->symbols, gains = self->gains;
    const srfsc_soft_symbols soft = self->soft;
    const ptrdiff_t blocks = (ptrdiff_t)self->blocks;
    srfsc_set(points, -1, 2 * srfsc_value(points, 0) - srfsc_value(points, 1));
    srfsc_set(points, blocks,
              2 * srfsc_value(points, blocks - 1) - srfsc_value(points, blocks - 2));
    for (ptrdiff_t block = 0; block < blocks; block++) {
        const lanes precision = (lanes){0} + 1 / self->noises[block];
#pragma GCC unroll 2
        for (ptrdiff_t half = 0; half < 2; half++) {
            const ptrdiff_t from = block - 1 + half, k = block * SRFSC_BLOCK + half * LANES;
            const lanes along = ramp + (half ? 0 : 0.5F);
            const lanes i = points.i[from] + along * (points.i[from + 1] - points.i[from]);
            const lanes q = points.q[from] + along * (points.q[from + 1] - points.q[from]);
            const lanes y_i = AT(y.i + k), y_q = AT(y.q + k);
            AT(gains.i + k) = i, AT(gains.q + k) = q;
            AT(soft.matched.i + k) = y_i * i + y_q * q;
            AT(soft.matched.q + k) = y_q * i - y_i * q;
            AT(soft.strength + k) = i * i + q * q;
            AT(soft.precision + k) = precision;
        }
    }
}

/* Gives each block's mean gain on its known symbols, and returns the noise about those means. */
VECTORIZED static float measure_known(srfsc_tracker *self)
{
    const srfsc_planes y = self->symbols, known = self->soft.known;
    float misfit = 0, freedom = 0;
    for (size_t block = 0; block < self->blocks; block++) {
        lanes parts[4] = {{0}}, unknown = {0};
#pragma GCC unroll 2
        for (size_t half = 0; half < 2; half++) {
            const size_t k = block * SRFSC_BLOCK + half * LANES;
            const lanes i = AT(y.i + k) * AT(known.i + k) + AT(y.q + k) * AT(known.q + k);
            const lanes q = AT(y.q + k) * AT(known.i + k) - AT(y.i + k) * AT(known.q + k);
            parts[0] += i, parts[1] += q, parts[2] += i * i + q * q;
            parts[3] += AT(known.i + k) * AT(known.i + k) + AT(known.q + k) * AT(known.q + k);
            unknown += AT(self->soft.is_unknown + k);
        }
        float sums[4];
        add_lanes(parts, sums);
        const float count = srfsc_larger(sums[3], 1), share = 1 / count;
        self->known_counts[block] = sums[3];
        self->unknown_counts[block] = LANE_SUM(unknown);
        self->measured.i[block] = sums[0] * share;
        self->measured.q[block] = sums[1] * share;
        misfit += sums[2] - (sums[0] * sums[0] + sums[1] * sums[1]) * share;
        freedom += count - 1;
    }
    return misfit / srfsc_larger(freedom, 1);
}

/* atan2 to 1e-4, in a form that vectorizes. */
INLINE float angle_of(float i, float q)
{
    const float across = fabsf(i) + 1e-30F, up = fabsf(q);
    const float x = (up - across) / (up + across), s = x * x;
    const float angle =
        (float)M_PI_4 + x * (0.99921F + s * (-0.32118F + s * (0.14627F - s * 0.03899F)));
    return copysignf(i < 0 ? (float)M_PI - angle : angle, q);
}

VECTORIZED static void to_polar(const float *restrict i, const float *restrict q, size_t count,
                                float *restrict amplitudes, float *restrict phases)
{
    for (size_t k = 0; k < count; k++) {
        amplitudes[k] = sqrtf(i[k] * i[k] + q[k] * q[k]);
        phases[k] = angle_of(i[k], q[k]);
    }
    float latest = 0, turns = 0;
    for (size_t k = 0; k < count; k++) {
        const float step = phases[k] - latest;
        turns += (float)((step < -(float)M_PI) - (step > (float)M_PI));
        latest = phases[k];
        phases[k] += 2 * (float)M_PI * turns;
    }
}

/* Series for a quarter of the angle, which is then doubled twice. */
VECTORIZED static void from_polar(float *restrict amplitudes, const float *restrict phases,
                                  float scale, size_t count, float *restrict i, float *restrict q)
{
    const float rounder = 0x1.8p23F;
    for (size_t k = 0; k < count; k++) {
        const float turns = phases[k] * (float)(0.5 / M_PI);
        const float x = (turns - ((turns + rounder) - rounder)) * (float)M_PI_2, s = x * x;
        const float sine = x * (1 - s * (1.0F / 6 - s * (1.0F / 120 - s * (1.0F / 5040))));
        const float cosine = 1 - s * (0.5F - s * (1.0F / 24 - s * (1.0F / 720)));
        const float half_i = cosine * cosine - sine * sine, half_q = 2 * cosine * sine;
        amplitudes[k] = srfsc_larger(amplitudes[k], 0.01F);
        i[k] = scale * amplitudes[k] * (half_i * half_i - half_q * half_q);
        q[k] = scale * amplitudes[k] * 2 * half_i * half_q;
    }
}

static void take_polar_gains(srfsc_tracker *self)
{
    from_polar(self->amplitudes, self->phases, self->scale, self->blocks, self->block_gains.i,
               self->block_gains.q);
    self->signal = (float)(srfsc_energy(self->block_gains, self->blocks) / (double)self->blocks);
    spread_gains(self);
}

static bool smooth(const srfsc_tracker *self, float slope_error, float *first, float *second)
{
    const srfsc_series series = {self->blocks, self->weights, self->agility,
                                 slope_error * slope_error, self->steps};
    return srfsc_smooth(&series, first, second);
}

void srfsc_track_known(srfsc_tracker *tracker, size_t count)
{
    srfsc_tracker *self = tracker;
    self->blocks = (count + SRFSC_BLOCK - 1) / SRFSC_BLOCK;
    const float power = (float)(srfsc_energy(self->symbols, count) / (double)count) + 1e-12F;
    self->noise = srfsc_larger(measure_known(self), SRFSC_LEAST_NOISE * power);
    const float signal = srfsc_larger(power - self->noise, 0.1F * power);
    const float snr = fminf(signal / self->noise, HIGHEST_SNR);
    self->scale = sqrtf(signal);
    for (size_t block = 0; block < self->blocks; block++) {
        self->measured.i[block] /= self->scale;
        self->measured.q[block] /= self->scale;
        self->weights[block] = 2 * snr * self->known_counts[block];
        self->agility[block] = 1;
        self->noises[block] = self->noise;
    }
    smooth(self, FREQUENCY_ERROR, self->measured.i, self->measured.q);
    to_polar(self->measured.i, self->measured.q, self->blocks, self->amplitudes, self->phases);
    take_polar_gains(self);
}

/* A block's mean lies a little toward its neighbours, since the gain runs in lines between them. */
INLINE float block_mean(const float *values, size_t block, size_t blocks)
{
    if (block == 0 || block == blocks - 1)
        return values[block];
    return 0.75F * values[block] + 0.125F * (values[block - 1] + values[block + 1]);
}

/* Measures amplitude and noise by a step of expectation-maximization, and phase by Newton's. */
VECTORIZED static void measure_decisions(srfsc_tracker *self)
{
    const srfsc_soft_symbols soft = self->soft;
    const srfsc_planes y = self->symbols, w = soft.matched, m = soft.means;
    const float unit = self->scale * self->scale;
    for (size_t block = 0; block < self->blocks; block++) {
        lanes parts[4] = {{0}};
#pragma GCC unroll 2
        for (size_t half = 0; half < 2; half++) {
            const size_t k = block * SRFSC_BLOCK + half * LANES;
            const lanes is_used = AT(soft.is_unknown + k) +
                                  AT(soft.known.i + k) * AT(soft.known.i + k) +
                                  AT(soft.known.q + k) * AT(soft.known.q + k);
            parts[0] += AT(w.i + k) * AT(m.i + k) + AT(w.q + k) * AT(m.q + k);
            parts[1] += AT(w.q + k) * AT(m.i + k) - AT(w.i + k) * AT(m.q + k);
            parts[2] += AT(soft.strength + k) * AT(soft.energies + k);
            parts[3] += (AT(y.i + k) * AT(y.i + k) + AT(y.q + k) * AT(y.q + k)) * is_used;
        }
        float sums[4];
        add_lanes(parts, sums);
        const float amplitude = block_mean(self->amplitudes, block, self->blocks);
        const float strength = unit * amplitude * amplitude;
        const float trust = srfsc_trust_at(self->trust, strength / self->noises[block]).phase;
        const float worth = self->known_counts[block] + trust * self->unknown_counts[block];
        /* Where the decisions are sure, the block's own energy counts and not its expectation. */
        const float curvature =
            worth * sums[2] /
            srfsc_larger(self->known_counts[block] + self->unknown_counts[block], 1);
        self->residuals[block] = srfsc_larger(sums[3] - 2 * sums[0] + sums[2], 0);
        self->measured.i[block] = amplitude * sums[0] / (sums[2] + 1e-20F);
        self->measured.q[block] = block_mean(self->phases, block, self->blocks) +
                                  sums[1] / (curvature + 1e-3F * strength);
        self->weights[block] = 2 * worth;
    }
}

/* One value for the burst, unless some stretch differs by more than chance. */
VECTORIZED static void follow_noise(srfsc_tracker *self)
{
    const size_t first = self->first_noisy, blocks = self->blocks;
    const float least = SRFSC_LEAST_NOISE * self->signal;
    float *counts = self->agility; /* free for now */
    const float *sums = self->residuals;
    for (size_t block = 0; block < blocks; block++)
        counts[block] = self->known_counts[block] + self->unknown_counts[block];
    memset(counts + blocks, 0, 2 * sizeof *counts);
    memset(self->residuals + blocks, 0, 2 * sizeof *counts);
    const float mean = (float)(srfsc_sum(sums + first, blocks - first) /
                               fmax(srfsc_sum(counts + first, blocks - first), 1));
    self->noise = srfsc_larger(mean, least);
    int is_uneven = 0;
    for (size_t block = 0; block < blocks; block++) {
        const float *s = sums + block, *n = counts + block;
        /* A few symbols of the mean stand in for those that are missing. */
        const float local = (s[-2] + s[2] + 2 * (s[-1] + s[0] + s[1]) + 4 * mean) /
                            (n[-2] + n[2] + 2 * (n[-1] + n[0] + n[1]) + 4);
        const float own = n[0] > SRFSC_BLOCK / 2.0F ? s[0] / srfsc_larger(n[0], 1) : local;
        is_uneven |= (block >= first + 2) &
                     ((local > 1.7F * mean) | (local < 0.5F * mean) | (own > 2.9F * mean));
        self->noises[block] = srfsc_larger(own > 1.8F * local ? own
                                           : local < 3 * own  ? local
                                                              : 1.5F * own,
                                           least);
    }
    for (size_t block = 0; !is_uneven && block < blocks; block++)
        self->noises[block] = self->noise;
}

/* Returns whether gain and phase are steady. */
VECTORIZED static bool follow_gain(srfsc_tracker *self)
{
    const float unit = self->scale * self->scale;
    for (size_t block = 0; block < self->blocks; block++) {
        self->weights[block] *= unit / srfsc_larger(self->noises[block], unit / HIGHEST_SNR);
        self->agility[block] = 1;
    }
    const bool is_level = smooth(self, 0, self->measured.i, NULL);
    /* The phase swings fastest at the bottom of a fade. */
    for (size_t block = 0; block < self->blocks; block++) {
        const float square = self->amplitudes[block] * self->amplitudes[block];
        self->weights[block] *= square;
        self->agility[block] = srfsc_larger(0.5F / square, 1);
    }
    return smooth(self, FREQUENCY_ERROR, self->measured.q, NULL) && is_level;
}

/* The mean square of the step that the gain is about to take. */
static float change_of_gain(const srfsc_tracker *self)
{
    float sum = 0;
    for (size_t block = 0; block < self->blocks; block++) {
        const float along = self->measured.i[block] - self->amplitudes[block];
        const float across =
            (self->measured.q[block] - self->phases[block]) * self->amplitudes[block];
        sum += along * along + across * across;
    }
    return sum * self->scale * self->scale / (float)self->blocks;
}

void srfsc_track_decisions(srfsc_tracker *tracker)
{
    spread_gains(tracker);
    srfsc_expect_symbols(&tracker->soft, tracker->blocks * SRFSC_BLOCK);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        const float noise = tracker->noise;
        measure_decisions(tracker);
        follow_noise(tracker);
        tracker->is_steady = follow_gain(tracker);
        const float change = change_of_gain(tracker);
        srfsc_copy(tracker->measured, tracker->blocks,
                   (srfsc_planes){tracker->amplitudes, tracker->phases});
        take_polar_gains(tracker);
        srfsc_expect_symbols(&tracker->soft, tracker->blocks * SRFSC_BLOCK);
        if (change < (tracker->is_steady ? 0.04F : 0.01F) * tracker->noise &&
            fabsf(tracker->noise - noise) < 0.2F * noise)
            return;
    }
}

/* Mueller and Mueller's detector: about LATENESS_SLOPE times the energy times the lateness. */
static double lateness(const srfsc_soft_symbols *soft, size_t first, size_t count)
{
    const srfsc_planes w = srfsc_from(soft->matched, (ptrdiff_t)first);
    const srfsc_planes m = srfsc_from(soft->means, (ptrdiff_t)first);
    return srfsc_dot(w.i, m.i + 1, count) + srfsc_dot(w.q, m.q + 1, count) -
           srfsc_dot(w.i + 1, m.i, count) - srfsc_dot(w.q + 1, m.q, count);
}

srfsc_timing_belief srfsc_fit_timing(const srfsc_tracker *tracker, srfsc_timing used,
                                     srfsc_timing_belief prior)
{
    /* Weighted sums for a line through the errors of `used`, with x from the prior's pivot. */
    const double clock_error = prior.timing.clock - used.clock;
    double weight = 1 / prior.delay_variance, x = 0, xx = 1 / prior.clock_variance;
    double y = weight * (prior.timing.delay - used.delay + clock_error * prior.pivot);
    double xy = xx * clock_error;
    for (size_t first = 0; first < tracker->blocks; first += TIMING_BLOCKS) {
        const size_t blocks = srfsc_min(TIMING_BLOCKS, tracker->blocks - first);
        const size_t count = blocks * SRFSC_BLOCK - (first + blocks == tracker->blocks);
        const double signal =
            srfsc_energy(srfsc_from(tracker->block_gains, (ptrdiff_t)first), blocks);
        const double noise = fmax(srfsc_sum(tracker->noises + first, blocks), 0.01 * signal);
        const double worth = srfsc_sum(tracker->known_counts + first, blocks) +
                             srfsc_sum(tracker->unknown_counts + first, blocks) *
                                 srfsc_trust_at(tracker->trust, (float)(signal / noise)).delay;
        const double information = LATENESS_SLOPE * LATENESS_SLOPE * worth * signal / noise;
        const double score = -LATENESS_SLOPE * (double)blocks / noise *
                             lateness(&tracker->soft, first * SRFSC_BLOCK, count);
        const double place = ((double)first + (double)blocks / 2) * SRFSC_BLOCK - prior.pivot;
        weight += information, x += information * place, xx += information * place * place;
        y += score, xy += score * place;
    }
    const double centre = x / weight, spread = xx - x * centre;
    const double clock = fmax(-1e-3, fmin((xy - y * centre) / spread, 1e-3));
    const double delay = fmax(-0.5, fmin(y / weight, 0.5));
    const double pivot = prior.pivot + centre;
    return (srfsc_timing_belief){
        {used.delay + delay - clock * pivot, used.clock + clock}, pivot, 1 / weight, 1 / spread};
}

double srfsc_tracked_frequency(const srfsc_tracker *tracker)
{
    const srfsc_planes gains = tracker->block_gains;
    return cargf(srfsc_correlate(srfsc_from(gains, 1), gains, tracker->blocks - 1)) /
           (2 * M_PI * SRFSC_BLOCK);
}
