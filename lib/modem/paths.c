/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Least squares on a growing set of delays: each round adds the one that explains the most. */
#include "modem/paths.h"

#include "common/common.h"
#include "modem/air_format.h"
#include "modem/samples.h"

#include <math.h>
#include <string.h>

/* The energy that a path must explain, over N0. One that lies between two delays spreads to those
 * beside it, so these need less. */
static const float LONE_PATH = 6;
static const float NEARBY_PATH = 2.5F;
/* A delay of which the chosen ones leave less than this share adds only rounding errors. */
static const float LEAST_NOVELTY = 0.02F;
/* Added to each delay's own overlap. It keeps the overlaps positive definite although they are cut
 * short, and keeps the paths from fitting what a strong neighbour leaks past the pulse's band. */
static const float RIDGE = 5e-4F;
static const float CROWDED_RIDGE = 0.03F;

enum {
    NEARBY = 3,
    /* Delays at each end that are left out: their overlap with the other end is not measured. */
    OUTERMOST = 4,
    MOST_TRIES = 3
};

typedef struct delay_values {
    float i[SRFSC_DELAYS];
    float q[SRFSC_DELAYS];
} delay_values;

/* A Hermitian function of the difference of two delays, with 0 at SRFSC_DELAYS. */
typedef struct overlaps {
    float i[2 * SRFSC_DELAYS];
    float q[2 * SRFSC_DELAYS];
} overlaps;

void srfsc_path_finder_init(srfsc_path_finder *finder, size_t longest, srfsc_arena *arena)
{
    for (int k = 0; k < 2 * SRFSC_TAIL; k++)
        finder->halfway[k] = srfsc_raised_cosine((float)(k - SRFSC_TAIL) + 0.5F);
    finder->sent = srfsc_take_planes(arena, longest);
    finder->residual = srfsc_take_planes(arena, longest);
    float *columns = srfsc_take_floats(arena, (size_t)2 * SRFSC_DELAYS * SRFSC_MOST_PATHS);
    for (size_t k = 0; columns != NULL && k < SRFSC_MOST_PATHS;
         k++, columns += (size_t)2 * SRFSC_DELAYS)
        finder->columns[k] = (srfsc_planes){columns, columns + SRFSC_DELAYS};
}

void srfsc_sound(const srfsc_planes *received, srfsc_planes sent, size_t count, srfsc_planes sums)
{
    float i[2][SRFSC_LAGS], q[2][SRFSC_LAGS];
    for (size_t phase = 0; phase < 2; phase++)
        srfsc_correlate_lags(srfsc_from(received[phase], -SRFSC_LAGS / 2), sent, count,
                             (srfsc_planes){i[phase], q[phase]});
    srfsc_merge((srfsc_planes){i[0], i[1]}, SRFSC_LAGS, sums.i);
    srfsc_merge((srfsc_planes){q[0], q[1]}, SRFSC_LAGS, sums.q);
}

/* out[k] lies halfway between in[k] and in[k + 1], for k up to a multiple of 16. */
static void interpolate(const srfsc_path_finder *self, srfsc_planes in, size_t count,
                        srfsc_planes out)
{
    srfsc_tap taps[2 * SRFSC_TAIL];
    for (int k = 0; k < 2 * SRFSC_TAIL; k++)
        taps[k] = (srfsc_tap){srfsc_from(in, k - SRFSC_TAIL + 1), self->halfway[k]};
    srfsc_filter(taps, (size_t)2 * SRFSC_TAIL, count, out);
}

/* Values at whole lags around 0, with room for the interpolator on each side. */
typedef struct lag_values {
    float i[2 * SRFSC_DELAYS];
    float q[2 * SRFSC_DELAYS];
} lag_values;

static srfsc_planes middle_of(lag_values *values)
{
    return (srfsc_planes){values->i + SRFSC_DELAYS, values->q + SRFSC_DELAYS};
}

static void find_overlaps(const srfsc_path_finder *self, size_t count, overlaps *found)
{
    lag_values whole = {{0}, {0}}, half;
    const srfsc_planes lags = middle_of(&whole), between = middle_of(&half);
    srfsc_correlate_lags(self->sent, self->sent, count, lags);
    for (ptrdiff_t lag = 1; lag < SRFSC_LAGS; lag++)
        srfsc_set(lags, -lag, conjf(srfsc_value(lags, lag)));
    interpolate(self, srfsc_from(lags, -SRFSC_LAGS), SRFSC_DELAYS, between);
    srfsc_merge((srfsc_planes){lags.i - SRFSC_LAGS, between.i}, SRFSC_DELAYS, found->i);
    srfsc_merge((srfsc_planes){lags.q - SRFSC_LAGS, between.q}, SRFSC_DELAYS, found->q);
}

/* A step of Cholesky's factorization: takes a delay's part out of the sums and the norms. */
VECTORIZED static float complex eliminate(const srfsc_path_finder *self, overlaps *gram,
                                          size_t done, int delay, delay_values *sums, float *norms)
{
    const float scale = 1 / sqrtf(norms[delay]);
    const srfsc_planes left = {sums->i, sums->q}, column = self->columns[done];
    const float complex part = srfsc_value(left, delay) * scale;
    srfsc_tap taps[SRFSC_MOST_PATHS + 1] = {
        {srfsc_from((srfsc_planes){gram->i, gram->q}, SRFSC_DELAYS - delay), scale}};
    for (size_t k = 0; k < done; k++)
        taps[k + 1] =
            (srfsc_tap){self->columns[k], -scale * conjf(srfsc_value(self->columns[k], delay))};
    srfsc_filter(taps, done + 1, SRFSC_DELAYS, column);
    const srfsc_tap rest[] = {{left, 1}, {column, -part}};
    srfsc_filter(rest, 2, SRFSC_DELAYS, left);
    for (size_t k = 0; k < SRFSC_DELAYS; k += LANES)
        AT(norms + k) -= AT(column.i + k) * AT(column.i + k) + AT(column.q + k) * AT(column.q + k);
    return part;
}

VECTORIZED static void choose_paths(const srfsc_path_finder *self, overlaps *gram,
                                    delay_values sums, float noise, srfsc_channel *channel)
{
    const float energy = gram->i[SRFSC_DELAYS] + 1e-20F;
    float norms[SRFSC_DELAYS], needed[SRFSC_DELAYS], surplus[SRFSC_DELAYS];
    for (size_t k = 0; k < SRFSC_DELAYS; k++)
        norms[k] = energy, needed[k] = LONE_PATH * noise;
    size_t count = 0;
    for (; count < SRFSC_MOST_PATHS; count++) {
        for (size_t k = 0; k < SRFSC_DELAYS; k++) {
            const float explained = (sums.i[k] * sums.i[k] + sums.q[k] * sums.q[k]) / norms[k];
            surplus[k] = norms[k] > LEAST_NOVELTY * energy ? explained - needed[k] : -INFINITY;
        }
        int best = SRFSC_LAGS;
        float most = -INFINITY;
        for (int k = OUTERMOST; k <= SRFSC_DELAYS - OUTERMOST; k++)
            if (surplus[k] > most)
                most = surplus[k], best = k;
        if (count > 0 && !(most > 0))
            break;
        channel->delays[count] = best;
        channel->gains[count] = eliminate(self, gram, count, best, &sums, norms);
        for (int k = best - NEARBY; k <= best + NEARBY; k++)
            if (k >= 0 && k < SRFSC_DELAYS)
                needed[k] = NEARBY_PATH * noise;
    }
    channel->paths = count;
    for (size_t k = count; k-- > 0;) {
        for (size_t later = k + 1; later < count; later++)
            channel->gains[k] -= conjf(srfsc_value(self->columns[k], channel->delays[later])) *
                                 channel->gains[later];
        channel->gains[k] /= self->columns[k].i[channel->delays[k]] + 1e-10F;
    }
}

/* The channel's pulse at whole symbols from -SRFSC_LAGS on, or half a symbol later. */
static void shape_pulse(const srfsc_path_finder *self, const srfsc_channel *channel, int phase,
                        float complex *pulse)
{
    memset(pulse, 0, SRFSC_DELAYS * sizeof *pulse);
    for (size_t path = 0; path < channel->paths; path++) {
        const int place = channel->delays[path] + SRFSC_LAGS - phase;
        if (place % 2 == 0)
            pulse[place / 2] += channel->gains[path];
        for (int k = 0; place % 2 != 0 && k < 2 * SRFSC_TAIL; k++)
            pulse[place / 2 + 1 - SRFSC_TAIL + k] += channel->gains[path] * self->halfway[k];
    }
}

static float measure_noise(const srfsc_path_finder *self, const srfsc_sounding *sounding,
                           const srfsc_channel *channel)
{
    float complex pulse[SRFSC_DELAYS];
    srfsc_tap taps[SRFSC_DELAYS + 1] = {{sounding->received[0], 1}};
    size_t count = 1;
    shape_pulse(self, channel, 0, pulse);
    for (ptrdiff_t k = 0; k < SRFSC_DELAYS; k++)
        if (srfsc_norm(pulse[k]) > 1e-4F * channel->noise)
            taps[count++] = (srfsc_tap){srfsc_from(self->sent, SRFSC_LAGS - k), -pulse[k]};
    srfsc_filter(taps, count, sounding->certain, self->residual);
    const size_t certain = sounding->certain;
    srfsc_turn(self->residual, certain, 1, -sounding->dc_step);
    const double dc =
        hypot(srfsc_sum(self->residual.i, certain), srfsc_sum(self->residual.q, certain));
    const double energy =
        fmax(srfsc_energy(self->residual, certain) - dc * dc / (double)certain, 0);
    /* The DC and each path have taken some of the noise. */
    const double kept = 1 - (double)channel->paths / (double)sounding->count;
    return (float)(energy / (double)(certain - 1) / kept);
}

static void find_response(const srfsc_path_finder *self, srfsc_channel *channel)
{
    lag_values pairs[2] = {{{0}, {0}}, {{0}, {0}}}, half;
    for (size_t a = 0; a < channel->paths; a++) {
        for (size_t b = 0; b < channel->paths; b++) {
            const int apart = channel->delays[b] - channel->delays[a] + 2 * SRFSC_DELAYS;
            const float complex product = conjf(channel->gains[a]) * channel->gains[b];
            pairs[apart % 2].i[apart / 2] += crealf(product);
            pairs[apart % 2].q[apart / 2] += cimagf(product);
        }
    }
    interpolate(self, srfsc_from(middle_of(&pairs[1]), -1), SRFSC_RESPONSE_REACH, middle_of(&half));
    for (ptrdiff_t k = 0; k < SRFSC_RESPONSE_REACH; k++)
        channel->response[k] =
            srfsc_value(middle_of(&pairs[0]), k) + srfsc_value(middle_of(&half), k);
    channel->response[0] = fmaxf(crealf(channel->response[0]), 1e-12F);
}

void srfsc_find_paths(srfsc_path_finder *finder, const srfsc_sounding *sounding,
                      srfsc_channel *channel)
{
    srfsc_copy(sounding->sent, sounding->count, finder->sent);
    srfsc_clear(srfsc_from(finder->sent, (ptrdiff_t)sounding->count), SRFSC_DELAYS);
    delay_values sums;
    overlaps gram;
    srfsc_sound(sounding->received, finder->sent, sounding->count, (srfsc_planes){sums.i, sums.q});
    find_overlaps(finder, sounding->count, &gram);
    gram.i[SRFSC_DELAYS] *= 1 + (sounding->is_crowded ? CROWDED_RIDGE : RIDGE);
    const float doubt = sounding->doubt * crealf(channel->response[0]);
    for (int try = 0; try < MOST_TRIES; try++) {
        const float assumed = channel->noise + doubt;
        choose_paths(finder, &gram, sums, assumed, channel);
        if (sounding->certain > 0)
            channel->noise = measure_noise(finder, sounding, channel) + 1e-12F;
        if (channel->noise + doubt < 1.5F * assumed && channel->noise + doubt > assumed / 1.5F)
            break;
    }
    find_response(finder, channel);
}

float srfsc_echo_share(const srfsc_path_finder *finder, const srfsc_channel *channel)
{
    float complex pulse[2][SRFSC_DELAYS];
    shape_pulse(finder, channel, 0, pulse[0]);
    shape_pulse(finder, channel, 1, pulse[1]);
    float powers[2 * SRFSC_DELAYS];
    for (size_t k = 0; k < (size_t)2 * SRFSC_DELAYS; k++)
        powers[k] = srfsc_norm(pulse[k % 2][k / 2]);
    int best = 1;
    for (int k = 2; k < 2 * SRFSC_DELAYS - 1; k++)
        best = powers[k] > powers[best] ? k : best;
    const float peak = (float)(best - SRFSC_LAGS) +
                       (float)srfsc_peak_shift(sqrtf(powers[best - 1]), sqrtf(powers[best]),
                                               sqrtf(powers[best + 1]));
    float complex main = 0;
    for (size_t path = 0; path < channel->paths; path++)
        main +=
            channel->gains[path] * srfsc_raised_cosine((peak - (float)channel->delays[path]) / 2);
    return fmaxf(crealf(channel->response[0]) / (srfsc_norm(main) + 1e-20F) - 1, 1e-6F);
}

float srfsc_echo_span(const srfsc_channel *channel)
{
    int first = SRFSC_DELAYS, last = 0;
    for (size_t path = 0; path < channel->paths; path++) {
        if (path == 0 || srfsc_norm(channel->gains[path]) > 0.02F * crealf(channel->response[0])) {
            first = channel->delays[path] < first ? channel->delays[path] : first;
            last = channel->delays[path] > last ? channel->delays[path] : last;
        }
    }
    return (float)(last - first) / 2;
}
