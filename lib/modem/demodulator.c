/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Follows a burst as if the channel were flat, and with an equalizer if that leaves echoes. */
#include "modem/demodulator.h"

#include "common/common.h"

#include <math.h>
#include <string.h>

enum {
    EQUALIZER_SIZE = 1024,
    TIMING_ROUNDS = 3
};

/* Deviations: of sample clocks at first and from burst to burst, and of a preamble's delay. */
static const double CLOCK_ERROR = 1e-4;
static const double CLOCK_WANDER = 3e-6;
static const double DELAY_ERROR = 0.2;
/* The error of the delay, in symbols, up to which decisions can be trusted. */
static const double SAFE_DELAY = 0.12;
/* Shares of the SNR that are worth sampling again, and tracking again. */
static const double SMALL_LOSS = 0.002;
static const double LARGE_LOSS = 0.015;

/* Correlations with the decisions, over what noise gives, that one echo or all together exceed. */
static const float ONE_ECHO = 11;
static const float ALL_ECHOES = 58;
/* Of N0 / Es. It hides what the pulses' cut tails leave. */
static const float ECHO_FLOOR = 0.004F;

static size_t power_of_two_from(size_t least)
{
    size_t size = 1;
    while (size < least)
        size *= 2;
    return size;
}

srfsc_status srfsc_demodulator_init(srfsc_demodulator *demodulator, const srfsc_air_format *format,
                                    size_t tail, srfsc_arena *arena, srfsc_error *error)
{
    srfsc_demodulator *self = demodulator;
    const size_t symbols = format->symbols;
    self->format = format;
    self->tail = tail;
    const size_t longest = power_of_two_from(format->payload_start * 4 / 3);
    const size_t size = srfsc_min(longest > EQUALIZER_SIZE ? longest : EQUALIZER_SIZE,
                                  power_of_two_from(symbols + SRFSC_EQUALIZER_REACH));
    srfsc_equalizer_init(&self->equalizer, size, arena);
    srfsc_equalizer_init(&self->header_equalizer,
                         power_of_two_from(format->payload_start + SRFSC_EQUALIZER_REACH), arena);
    srfsc_path_finder_init(&self->path_finder, size, arena);
    srfsc_sampler_init(&self->sampler, srfsc_burst_span(self), arena);
    srfsc_tracker_init(&self->tracker, format, arena);
    srfsc_acquisition_init(self, arena);
    self->fixed = srfsc_take_planes(arena, symbols);
    self->is_payload = srfsc_take_floats(arena, symbols);
    self->opening = srfsc_take_planes(arena, format->payload_start);
    for (size_t k = 0; k < 2; k++) {
        self->received[k] = srfsc_take_planes(arena, symbols);
        self->scratch[k] = srfsc_take_planes(arena, symbols);
        self->interleaved[k] = srfsc_take_floats(arena, 2 * symbols);
    }
    self->llrs = srfsc_take_floats(arena, format->coded_bits);
    if (arena->has_failed)
        return SRFSC_NO_MEMORY(error, "a receiver");
    srfsc_split(format->known, symbols, 0, self->fixed);
    for (size_t k = format->payload_start; k < symbols; k++)
        self->is_payload[k] = self->fixed.i[k] == 0 ? 1 : 0;
    return srfsc_header_codec_init(&self->header, format, error);
}

void srfsc_demodulator_release(srfsc_demodulator *demodulator)
{
    srfsc_header_codec_release(&demodulator->header);
}

static void take_symbols(srfsc_demodulator *self, srfsc_timing timing, size_t count)
{
    const srfsc_soft_symbols *soft = &self->tracker.soft;
    if (self->experience.has_echoes) {
        srfsc_sample_twice(self, timing, count);
        srfsc_equalize_burst(self, count);
    } else {
        srfsc_sample_symbols(&self->sampler, timing, 0, (ptrdiff_t)count, self->tracker.symbols);
    }
    srfsc_copy(self->fixed, count + SRFSC_BLOCK, soft->known);
    srfsc_copy(self->opening, self->format->payload_start, soft->known);
    memcpy(soft->is_unknown, self->is_payload, (count + SRFSC_BLOCK) * sizeof(float));
    for (size_t k = 0; self->sampler.blanker.blanked > 0 && k < count; k++)
        if (srfsc_is_blanked(&self->sampler, timing, k))
            soft->known.i[k] = soft->known.q[k] = soft->is_unknown[k] = 0;
}

/* How many symbols can be sampled before the clock's error matters. */
static size_t next_horizon(const srfsc_air_format *format, srfsc_timing_belief belief, size_t done)
{
    const double safe = belief.pivot + SAFE_DELAY / sqrt(belief.clock_variance);
    const double wanted = fmax(safe, 2 * (double)(done > 0 ? done : format->payload_start));
    return wanted > 0.75 * (double)format->symbols ? format->symbols
                                                   : srfsc_round_up((size_t)wanted, SRFSC_BLOCK);
}

/* The mean square over the burst. */
static double timing_gap(const srfsc_air_format *format, srfsc_timing a, srfsc_timing b)
{
    const double drift = (a.clock - b.clock) * (double)format->symbols;
    const double middle = a.delay - b.delay + drift / 2;
    return middle * middle + drift * drift / 12;
}

/* Leaves the tracker with the whole burst, and returns its timing. */
static srfsc_timing_belief follow(srfsc_demodulator *self, srfsc_timing_belief prior)
{
    const srfsc_air_format *format = self->format;
    srfsc_tracker *tracker = &self->tracker;
    srfsc_timing_belief belief = prior;
    srfsc_timing used = prior.timing;
    for (size_t horizon = 0; horizon < format->symbols;) {
        horizon = next_horizon(format, belief, horizon);
        used = belief.timing;
        take_symbols(self, used, horizon);
        srfsc_track_known(tracker, horizon);
        srfsc_track_decisions(tracker);
        belief = srfsc_fit_timing(tracker, used, prior);
    }
    for (int round = 0; round < TIMING_ROUNDS; round++) {
        /* 3.3 is the raised cosine's curvature: the signal loses it, and the noise gains it. */
        const double loss =
            3.3 * timing_gap(format, used, belief.timing) * (1 + tracker->signal / tracker->noise);
        if (loss < (self->experience.has_echoes ? LARGE_LOSS : SMALL_LOSS))
            break;
        used = belief.timing;
        take_symbols(self, used, format->symbols);
        if (loss < LARGE_LOSS)
            break;
        srfsc_track_decisions(tracker);
        belief = srfsc_fit_timing(tracker, used, prior);
    }
    return belief;
}

/* Leaves the symbols as they would be without noise in scratch[1], and the rest in scratch[0]. */
static void find_residual(srfsc_demodulator *self, size_t count)
{
    srfsc_multiply(self->tracker.soft.means, self->tracker.gains, count, self->scratch[1]);
    const srfsc_tap difference[] = {{self->tracker.symbols, 1}, {self->scratch[1], -1}};
    srfsc_filter(difference, 2, count, self->scratch[0]);
}

/* The sampler took some of the signal's own mean for DC. That is now a tone in the residual. */
static void remove_rest_of_dc(srfsc_demodulator *self)
{
    srfsc_tracker *tracker = &self->tracker;
    const size_t count = self->format->symbols;
    const double averaged = (double)(count * srfsc_min(self->experience.dc.stretches, 8));
    if (tracker->signal / averaged < LARGE_LOSS / 2 * tracker->noise)
        return;
    const srfsc_planes tone = self->scratch[1];
    find_residual(self, count);
    for (size_t k = 0; k < count; k++)
        tone.i[k] = 1, tone.q[k] = 0;
    srfsc_turn(tone, count, 1, self->sampler.dc_step);
    const srfsc_tap cleaned[] = {
        {tracker->symbols, 1},
        {tone, -srfsc_correlate(self->scratch[0], tone, count) / (float)count}};
    srfsc_filter(cleaned, 2, count, tracker->symbols);
    srfsc_track_decisions(tracker);
}

/* Whether the residual resembles the symbols before or after it. */
static bool hears_echoes(srfsc_demodulator *self)
{
    const size_t count = srfsc_min(self->format->symbols, 2 * self->format->payload_start);
    const srfsc_planes residual = self->scratch[0], expected = self->scratch[1];
    float i[SRFSC_LAGS], q[SRFSC_LAGS];
    find_residual(self, count);
    srfsc_clear(srfsc_from(residual, (ptrdiff_t)count), SRFSC_LAGS);
    srfsc_correlate_lags(srfsc_from(residual, -SRFSC_LAGS / 2), expected, count,
                         (srfsc_planes){i, q});
    const double noise =
        srfsc_energy(residual, count) / (double)count + ECHO_FLOOR * self->tracker.signal;
    const float chance = (float)(noise * srfsc_energy(expected, count));
    float sum = 0;
    for (size_t lag = 0; lag < SRFSC_LAGS; lag++) {
        const float power = lag != SRFSC_LAGS / 2 ? i[lag] * i[lag] + q[lag] * q[lag] : 0;
        if (power > ONE_ECHO * chance)
            return true;
        sum += power;
    }
    return sum > ALL_ECHOES * chance;
}

static srfsc_timing_belief follow_flat(srfsc_demodulator *self, srfsc_timing_belief prior,
                                       srfsc_burst_report *report)
{
    srfsc_tracker *tracker = &self->tracker;
    tracker->first_noisy = 0;
    const srfsc_timing_belief belief = follow(self, prior);
    remove_rest_of_dc(self);
    self->experience.has_echoes = hears_echoes(self);
    float sum = 0;
    for (size_t block = 0; block < tracker->blocks; block++)
        sum += srfsc_norm(srfsc_value(tracker->block_gains, (ptrdiff_t)block)) /
               tracker->noises[block];
    report->snr_db = 10 * log10f(sum / (float)tracker->blocks);
    report->level_db = 10 * log10f(tracker->signal);
    return belief;
}

static srfsc_timing_belief follow_echoes(srfsc_demodulator *self, srfsc_timing_belief prior,
                                         srfsc_burst_report *report)
{
    const srfsc_air_format *format = self->format;
    const srfsc_channel *channel = &self->channel;
    const size_t known = format->payload_start;
    /* Echoes of known symbols cancel better, so their noise is not the payload's. */
    self->tracker.first_noisy = format->symbols > 2 * known ? known / SRFSC_BLOCK : 0;
    srfsc_sample_twice(self, prior.timing, known);
    srfsc_measure_channel(self, self->opening, known);
    /* The paths hold whatever error the delay had there. */
    prior.pivot = (double)known / 2;
    prior.delay_variance = 1e-6;
    const srfsc_timing_belief belief = follow(self, prior);
    srfsc_cancel_echoes(self);
    remove_rest_of_dc(self);

    const float signal = crealf(channel->response[0]) * self->tracker.signal;
    const float snr = signal / fmaxf(channel->noise, SRFSC_LEAST_NOISE * signal);
    const float share = srfsc_echo_share(&self->path_finder, channel);
    report->snr_db = 10 * log10f(snr);
    report->level_db = 10 * log10f(signal);
    self->experience.has_echoes = share * (float)known > ONE_ECHO * (1 / snr + ECHO_FLOOR);
    if (self->experience.has_echoes) {
        report->echo_db = 10 * log10f(share);
        report->echo_span = srfsc_echo_span(channel);
    }
    return belief;
}

/* Gives the symbols at a gain of 1, and at a noise of 1, with the gain that this leaves. */
VECTORIZED static void normalize(const float *restrict strength, const float *restrict precision,
                                 const float *restrict is_unknown, size_t count, float *restrict i,
                                 float *restrict q, float *restrict gains)
{
    for (size_t k = 0; k < count; k++) {
        const float inverse = 1 / (strength[k] + 1e-20F);
        i[k] *= inverse, q[k] *= inverse;
        gains[k] = sqrtf(strength[k] * precision[k]) * is_unknown[k];
    }
}

VECTORIZED static void weigh_symbols(const float *restrict symbols, const float *restrict gains,
                                     size_t count, float *restrict weighed)
{
    for (size_t k = 0; k < count; k++) {
        weighed[2 * k] = symbols[2 * k] * gains[k];
        weighed[2 * k + 1] = symbols[2 * k + 1] * gains[k];
    }
}

VECTORIZED static void descramble(const uint8_t *restrict scrambler, float sign, size_t count,
                                  float *restrict llrs)
{
    for (size_t k = 0; k < count; k++)
        llrs[k] *= sign * (float)(1 - 2 * scrambler[k]);
}

static void write_llrs(srfsc_demodulator *self, bool is_swapped, srfsc_burst *burst)
{
    const srfsc_air_format *format = self->format;
    const srfsc_soft_symbols *soft = &self->tracker.soft;
    const size_t first = format->payload_start, count = format->symbols - first;
    const srfsc_planes upright = self->scratch[0];
    float *spread_gains = self->scratch[1].i, *gains = self->scratch[1].q;
    srfsc_multiply_conjugate(srfsc_from(self->tracker.symbols, (ptrdiff_t)first),
                             srfsc_from(self->tracker.gains, (ptrdiff_t)first), count, upright);
    normalize(soft->strength + first, soft->precision + first, soft->is_unknown + first, count,
              upright.i, upright.q, spread_gains);
    for (size_t k = 0; is_swapped && k < count; k++)
        upright.q[k] = -upright.q[k];
    srfsc_merge(upright, count, self->interleaved[0]);
    srfsc_gather_symbols(self->interleaved[0], format->layout.payload, self->interleaved[1]);
    for (size_t k = 0; k < format->layout.payload; k += SRFSC_PILOT_SPACING)
        memcpy(gains + k, spread_gains + k + k / SRFSC_PILOT_SPACING,
               SRFSC_PILOT_SPACING * sizeof *gains);
    weigh_symbols(self->interleaved[1], gains, format->layout.payload, self->interleaved[0]);
    srfsc_demap(format->modulation, self->interleaved[0], gains, 1, format->coded_bits, self->llrs);
    descramble(format->scrambler, self->llr_sign, format->coded_bits, self->llrs);
    burst->llrs = self->llrs;
    burst->symbols = self->interleaved[1];
}

void srfsc_demodulate(srfsc_demodulator *demodulator, const float *samples, const srfsc_lock *lock,
                      srfsc_burst *burst)
{
    srfsc_demodulator *self = demodulator;
    const srfsc_air_format *format = self->format;
    srfsc_experience *experience = &self->experience;
    srfsc_sampler_load(&self->sampler, samples, srfsc_burst_span(self), lock->frequency,
                       experience->dc);
    experience->dc = self->sampler.blanker.dc;
    if (experience->clock_variance == 0 || experience->run != lock->header.run) {
        experience->clock = 0;
        experience->clock_variance = CLOCK_ERROR * CLOCK_ERROR;
    }
    const double pivot = (double)format->layout.preamble / 2;
    const srfsc_timing_belief prior = {{lock->delay - experience->clock * pivot, experience->clock},
                                       pivot,
                                       DELAY_ERROR * DELAY_ERROR,
                                       experience->clock_variance};

    srfsc_burst_report *report = &burst->report;
    *report = (srfsc_burst_report){
        .header = lock->header, .echo_db = -INFINITY, .is_swapped = lock->is_swapped};
    srfsc_timing_belief belief = prior;
    if (!experience->has_echoes)
        belief = follow_flat(self, prior, report);
    if (experience->has_echoes)
        belief = follow_echoes(self, prior, report);
    write_llrs(self, lock->is_swapped, burst);
    experience->run = lock->header.run;
    experience->clock = belief.timing.clock;
    experience->clock_variance = belief.clock_variance + CLOCK_WANDER * CLOCK_WANDER;

    const double bits_per_symbol =
        (double)format->payload_bits * format->modulation / (double)format->coded_bits;
    report->ebn0_db = report->snr_db - (float)(10 * log10(bits_per_symbol));
    report->sinr_db =
        fminf(10 * log10f(self->tracker.signal / self->tracker.noise), report->snr_db);
    report->level_db += (float)(20 * log10(self->sampler.blanker.amplitude));
    report->frequency_offset = (float)(lock->frequency + srfsc_tracked_frequency(&self->tracker));
}
