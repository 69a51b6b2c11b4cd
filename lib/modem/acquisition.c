/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the strongest path of a preamble, and tries ever more costly ways to read its header. */
#include "modem/demodulator.h"

#include "modem/samples.h"

#include <math.h>

enum {
    GROUPS = SRFSC_CARRIER_GROUPS,
    STEPS = SRFSC_CARRIER_STEPS,
    NO_STEP = STEPS / 2,
    FREQUENCY_TRIES = 5
};

static const float STEP_SPACING = 0.05F; /* radians per group */
/* Matches as in detector.c, of one path or of all. Noise gives so much in one try of thirty. */
static const float LEAST_MATCH = 7;
static const float ECHO_MATCH = 3;
/* The log-likelihood by which a new frequency must beat the last burst's. */
static const float PREDICTION_ODDS = 8;

/* phase + step * symbol, in radians */
typedef struct carrier {
    double phase;
    double step;
} carrier;

void srfsc_acquisition_init(srfsc_demodulator *demodulator, srfsc_arena *arena)
{
    demodulator->carrier_turns = srfsc_take_planes(arena, (size_t)GROUPS * STEPS);
    for (int k = 0; !arena->has_failed && k < GROUPS * STEPS; k++) {
        const int turns = k / STEPS * (k % STEPS - NO_STEP);
        srfsc_set(demodulator->carrier_turns, k, cexpf(-STEP_SPACING * (float)turns * I));
    }
}

static void locate(srfsc_demodulator *self, srfsc_lock *lock)
{
    const size_t length = self->format->layout.preamble;
    float i[SRFSC_DELAYS], q[SRFSC_DELAYS];
    for (size_t phase = 0; phase < 2; phase++)
        srfsc_sample_symbols(&self->sampler, (srfsc_timing){0.5 * (double)phase, 0},
                             -SRFSC_LOCK_REACH, (ptrdiff_t)length + SRFSC_LOCK_REACH,
                             self->received[phase]);
    srfsc_sound(self->received, self->fixed, length, (srfsc_planes){i, q});
    float powers[SRFSC_DELAYS];
    for (size_t k = 0; k < SRFSC_DELAYS; k++)
        powers[k] = i[k] * i[k] + q[k] * q[k];
    int best = 1;
    for (int k = 2; k < SRFSC_DELAYS - 1; k++)
        best = powers[k] > powers[best] ? k : best;
    const srfsc_planes under = srfsc_from(self->received[best % 2], best / 2 - SRFSC_LOCK_REACH);
    const float energy = (float)srfsc_energy(under, length) + 1e-6F;
    /* A narrow signal matches alike at every delay. */
    float least = powers[0], echoes = 0;
    for (size_t k = 1; k < SRFSC_DELAYS; k++)
        least = powers[k] < least ? powers[k] : least;
    const float chance = ECHO_MATCH * energy + least;
    for (size_t k = 0; k < SRFSC_DELAYS; k++)
        echoes += powers[k] > chance ? powers[k] - chance : 0;
    const bool is_there = fmaxf(powers[best], echoes / 2) > LEAST_MATCH * energy;
    lock->match = is_there ? powers[best] / energy / (float)length : 0;
    lock->delay =
        (best - SRFSC_LAGS +
         srfsc_peak_shift(sqrtf(powers[best - 1]), sqrtf(powers[best]), sqrtf(powers[best + 1]))) /
        2;
}

/* The likeliest carrier of the tracker's symbols, given those that are not 0 in `sent`. */
static carrier fit_carrier(const srfsc_demodulator *self, srfsc_planes sent, bool is_predicted)
{
    const size_t count = self->format->payload_start, size = count / GROUPS;
    const srfsc_planes products = self->scratch[0];
    srfsc_multiply_conjugate(self->tracker.symbols, sent, count, products);
    srfsc_tap taps[GROUPS];
    for (size_t group = 0; group < GROUPS; group++) {
        lanes i = {0}, q = {0};
        for (size_t k = group * size; k < (group + 1) * size; k += LANES)
            i += AT(products.i + k), q += AT(products.q + k);
        taps[group] = (srfsc_tap){srfsc_from(self->carrier_turns, (ptrdiff_t)(group * STEPS)),
                                  LANE_SUM(i) + LANE_SUM(q) * I};
    }
    float i[STEPS], q[STEPS], powers[STEPS];
    srfsc_filter(taps, GROUPS, STEPS, (srfsc_planes){i, q});
    for (size_t k = 0; k < STEPS; k++)
        powers[k] = i[k] * i[k] + q[k] * q[k];
    int best = 1;
    for (int k = 2; k < STEPS - 1; k++)
        best = powers[k] > powers[best] ? k : best;
    if (is_predicted) {
        const double noise =
            srfsc_energy(products, count) - powers[best] / srfsc_energy(sent, count);
        if (powers[best] - powers[NO_STEP] < PREDICTION_ODDS * noise)
            return (carrier){atan2f(q[NO_STEP], i[NO_STEP]), 0};
    }
    const double shift = srfsc_peak_shift(powers[best - 1], powers[best], powers[best + 1]);
    const double per_group = STEP_SPACING * (best - NO_STEP + shift);
    const float complex turn = cexpf((float)-per_group * I);
    float complex sum = 0;
    for (size_t group = GROUPS; group-- > 0;)
        sum = sum * turn + taps[group].weight;
    const double step = per_group / (double)size;
    return (carrier){cargf(sum) - step * (double)(size - 1) / 2, step};
}

static void negate(float *values, size_t count)
{
    for (size_t k = 0; k < count; k++)
        values[k] = -values[k];
}

/* Preamble and pilots are real, so only the header can tell that I and Q are swapped. */
static srfsc_header_result read_upright(srfsc_demodulator *self, srfsc_planes symbols,
                                        srfsc_lock *lock)
{
    const size_t count = self->format->payload_start;
    for (int try = 0; try < (lock->is_predicted ? 1 : 2); try++) {
        const bool is_swapped = lock->is_swapped != try;
        if (try > 0 || is_swapped)
            negate(symbols.q, count);
        srfsc_merge(symbols, count, self->interleaved[0]);
        const srfsc_header_result result =
            srfsc_read_header(&self->header, self->interleaved[0], &lock->header);
        if (result != SRFSC_HEADER_UNREADABLE) {
            lock->is_swapped = is_swapped;
            return result;
        }
    }
    return SRFSC_HEADER_UNREADABLE;
}

static srfsc_header_result read_on_carrier(srfsc_demodulator *self, carrier guess, srfsc_lock *lock)
{
    const size_t count = self->format->payload_start;
    srfsc_copy(self->tracker.symbols, count, self->scratch[0]);
    srfsc_turn(self->scratch[0], count, cexpf((float)-guess.phase * I), -guess.step);
    return read_upright(self, self->scratch[0], lock);
}

/* For a fade or a jump of the phase between preamble and header. */
static srfsc_header_result read_on_pilots(srfsc_demodulator *self, srfsc_lock *lock)
{
    const size_t count = self->format->payload_start;
    srfsc_copy(self->fixed, count + SRFSC_BLOCK, self->tracker.soft.known);
    srfsc_clear(srfsc_from(self->tracker.soft.known, (ptrdiff_t)count), SRFSC_BLOCK);
    srfsc_track_known(&self->tracker, count);
    return read_upright(self, self->tracker.soft.matched, lock);
}

/* The preamble leaves the frequency a little uncertain, so the CRC picks among close ones. */
static srfsc_header_result read_near_carrier(srfsc_demodulator *self, srfsc_lock *lock)
{
    const carrier fitted = fit_carrier(self, self->fixed, false);
    const double pivot = (double)self->format->layout.preamble * 0.7;
    srfsc_header_result result = SRFSC_HEADER_UNREADABLE;
    for (int try = 0; try < FREQUENCY_TRIES && result == SRFSC_HEADER_UNREADABLE; try++) {
        const int away = try % 2 ? (try + 1) / 2 : -try / 2;
        const double change = away * 0.003 / (double)self->format->stretch;
        result = read_on_carrier(
            self, (carrier){fitted.phase - change * pivot, fitted.step + change}, lock);
    }
    return result;
}

static void equalize_header(srfsc_demodulator *self, const srfsc_lock *lock, carrier guess)
{
    const size_t length = self->format->layout.preamble, count = self->format->payload_start;
    srfsc_sample_twice(self, (srfsc_timing){lock->delay, 0}, count + SRFSC_LOCK_REACH);
    srfsc_copy(self->fixed, length, self->scratch[0]);
    srfsc_turn(self->scratch[0], length, 1, guess.step);
    srfsc_measure_channel(self, self->scratch[0], length);
    const srfsc_equalizer_input input = {.channel = &self->channel,
                                         .received = {self->received[0], self->received[1]},
                                         .symbols = count + SRFSC_LOCK_REACH,
                                         .doubt = 1};
    srfsc_equalize(&self->header_equalizer, &input, 0, count, self->tracker.symbols);
}

static srfsc_header_result read_header(srfsc_demodulator *self, srfsc_lock *lock)
{
    srfsc_sample_symbols(&self->sampler, (srfsc_timing){lock->delay, 0}, 0,
                         (ptrdiff_t)self->format->payload_start, self->tracker.symbols);
    const carrier fitted = fit_carrier(self, self->fixed, lock->is_predicted);
    srfsc_header_result result = read_on_carrier(self, fitted, lock);
    if (result != SRFSC_HEADER_UNREADABLE)
        return result;
    equalize_header(self, lock, fitted);
    if (lock->is_predicted)
        result = read_on_carrier(self, fit_carrier(self, self->fixed, true), lock);
    if (result == SRFSC_HEADER_UNREADABLE)
        result = read_near_carrier(self, lock);
    if (result == SRFSC_HEADER_UNREADABLE)
        result = read_on_pilots(self, lock);
    if (result != SRFSC_HEADER_UNREADABLE)
        return result;
    srfsc_sample_symbols(&self->sampler, (srfsc_timing){lock->delay, 0}, 0,
                         (ptrdiff_t)self->format->payload_start, self->tracker.symbols);
    return read_on_pilots(self, lock);
}

srfsc_header_result srfsc_acquire(srfsc_demodulator *demodulator, const float *samples,
                                  srfsc_lock *lock)
{
    srfsc_demodulator *self = demodulator;
    const size_t count = self->format->payload_start;
    srfsc_sampler_load(&self->sampler, samples, srfsc_header_span(self), lock->frequency,
                       self->experience.dc);
    locate(self, lock);
    if (lock->match == 0)
        return SRFSC_HEADER_UNREADABLE;
    const srfsc_header_result result = read_header(self, lock);
    if (result != SRFSC_HEADER_OURS)
        return result;

    srfsc_merge(self->fixed, count, self->interleaved[0]);
    srfsc_write_header(&self->header, &lock->header, self->interleaved[0]);
    srfsc_split(self->interleaved[0], count, 0, self->opening);
    if (lock->is_swapped)
        negate(self->opening.q, count);
    lock->frequency += fit_carrier(self, self->opening, lock->is_predicted).step / (2 * M_PI);
    return result;
}
