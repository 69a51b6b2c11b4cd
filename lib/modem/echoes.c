/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Equalizes a burst piece by piece, and again with its own soft decisions, by expectation
 * propagation. */
#include "modem/demodulator.h"

#include "common/common.h"

#include <math.h>

enum {
    ROUNDS = 2
};

/* The power of the guesses' errors, under which they measure a channel better than the header. */
static const float SURE_DOUBT = 0.1F;
/* The same far from the header, where the channel may have moved. */
static const float FAIR_DOUBT = 0.45F;
static const float USELESS_DOUBT = 0.85F;
static const float LEAST_DOUBT = 0.005F;

void srfsc_sample_twice(srfsc_demodulator *demodulator, srfsc_timing timing, size_t count)
{
    for (size_t phase = 0; phase < 2; phase++, timing.delay += 0.5)
        srfsc_sample_symbols(&demodulator->sampler, timing, -SRFSC_LAGS,
                             (ptrdiff_t)count + SRFSC_EQUALIZER_REACH,
                             demodulator->received[phase]);
}

static void sound(srfsc_demodulator *self, srfsc_planes sent, size_t first, size_t count,
                  float doubt, srfsc_channel *channel)
{
    const ptrdiff_t from = (ptrdiff_t)first;
    /* Early paths bring in the unknown symbols that follow. */
    const size_t certain = srfsc_min(count, self->format->payload_start) - SRFSC_LOCK_REACH;
    const srfsc_sounding sounding = {
        .received = {srfsc_from(self->received[0], from), srfsc_from(self->received[1], from)},
        .sent = srfsc_from(sent, from),
        .count = count,
        .doubt = doubt,
        .certain = first == 0 ? certain : 0,
        .dc_step = self->sampler.dc_step,
        .is_crowded = self->sampler.is_sharp};
    srfsc_find_paths(&self->path_finder, &sounding, channel);
}

void srfsc_measure_channel(srfsc_demodulator *demodulator, srfsc_planes sent, size_t count)
{
    srfsc_channel *channel = &demodulator->channel;
    const float power = (float)(srfsc_energy(demodulator->received[0], count) / (double)count);
    const float latest = channel->noise / (channel->noise + crealf(channel->response[0]) + 1e-12F);
    channel->noise = power * (demodulator->experience.has_echoes ? latest : 0.3F);
    sound(demodulator, sent, 0, count, 0, channel);
}

static size_t piece_size(const srfsc_demodulator *self, size_t symbols)
{
    const size_t size = self->equalizer.fft.size;
    return symbols + SRFSC_EQUALIZER_REACH <= size ? symbols : size / 4 * 3;
}

void srfsc_equalize_burst(srfsc_demodulator *demodulator, size_t count)
{
    srfsc_demodulator *self = demodulator;
    const srfsc_equalizer_input input = {.channel = &self->channel,
                                         .received = {self->received[0], self->received[1]},
                                         .symbols = count,
                                         .doubt = 1};
    const size_t piece = piece_size(self, count);
    for (size_t first = 0; first < count; first += piece)
        srfsc_equalize(&self->equalizer, &input, first, srfsc_min(piece, count - first),
                       self->tracker.symbols);
}

/* A decision follows its symbol's noise by some share. Taking that out leaves a guess whose error
 * is independent of the noise. Returns the power of that error. */
VECTORIZED static float guess_symbols(const srfsc_tracker *tracker, srfsc_planes guesses)
{
    const srfsc_soft_symbols soft = tracker->soft;
    const srfsc_planes m = soft.means, y = tracker->symbols;
    const size_t count = tracker->blocks * SRFSC_BLOCK;
    lanes sum = {0};
    for (size_t k = 0; k < count; k += LANES)
        sum += (AT(soft.energies + k) - AT(m.i + k) * AT(m.i + k) - AT(m.q + k) * AT(m.q + k)) *
               AT(soft.strength + k) * AT(soft.precision + k);
    const double unknown = fmax(srfsc_sum(tracker->unknown_counts, tracker->blocks), 1);
    const float share = (float)fmax(0, fmin(LANE_SUM(sum) / unknown, 0.9));
    const float push = share / (1 - share);
    srfsc_multiply(m, tracker->gains, count, guesses);
    for (size_t k = 0; k < count; k += LANES) {
        AT(guesses.i + k) += push * AT(soft.is_unknown + k) * (AT(guesses.i + k) - AT(y.i + k));
        AT(guesses.q + k) += push * AT(soft.is_unknown + k) * (AT(guesses.q + k) - AT(y.q + k));
    }
    return push * tracker->noise + LEAST_DOUBT;
}

static void equalize_with_guesses(srfsc_demodulator *self, srfsc_planes guesses, float doubt)
{
    const size_t symbols = self->format->symbols, piece = piece_size(self, symbols);
    srfsc_channel channel = self->channel;
    const srfsc_equalizer_input input = {
        &channel, {self->received[0], self->received[1]}, symbols, guesses, doubt};
    for (size_t first = 0; first < symbols; first += piece) {
        const size_t count = srfsc_min(piece, symbols - first);
        if (first > 0 && doubt < FAIR_DOUBT)
            sound(self, guesses, first + count - piece, piece, doubt, &channel);
        srfsc_equalize(&self->equalizer, &input, first, count, self->tracker.symbols);
    }
}

void srfsc_cancel_echoes(srfsc_demodulator *demodulator)
{
    srfsc_demodulator *self = demodulator;
    const srfsc_planes guesses = self->scratch[1];
    for (int round = 0; round < ROUNDS; round++) {
        const float doubt = guess_symbols(&self->tracker, guesses);
        if (doubt > USELESS_DOUBT)
            return;
        if (round == 0 && doubt < SURE_DOUBT)
            sound(self, guesses, 0, piece_size(self, self->format->symbols), doubt, &self->channel);
        else if (round == 0 && !self->tracker.is_steady)
            sound(self, guesses, 0, self->format->payload_start, 0, &self->channel);
        equalize_with_guesses(self, guesses, doubt);
        srfsc_track_decisions(&self->tracker);
        if (doubt < SURE_DOUBT / 4)
            return;
    }
}
