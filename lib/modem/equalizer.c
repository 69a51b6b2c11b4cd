/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/equalizer.h"

#include "common/common.h"

#include <math.h>

enum {
    SPILL = 16 /* symbols beyond each end at which the matched filter still has output */
};

/* Of N0 / Es: the channel is not known well enough to invert its nulls further. */
static const float LEAST_NOISE = 3e-4F;

void srfsc_equalizer_init(srfsc_equalizer *equalizer, size_t size, srfsc_arena *arena)
{
    srfsc_fourier_init(&equalizer->fft, size, arena);
    equalizer->spectrum = srfsc_take_planes(arena, size);
    equalizer->response = srfsc_take_planes(arena, size);
    equalizer->guessed = srfsc_take_planes(arena, size);
}

static void match(const srfsc_equalizer_input *input, ptrdiff_t first, size_t count,
                  srfsc_planes out)
{
    const srfsc_channel *channel = input->channel;
    srfsc_tap taps[SRFSC_MOST_PATHS];
    for (size_t path = 0; path < channel->paths; path++) {
        const int delay = channel->delays[path];
        taps[path] =
            (srfsc_tap){srfsc_from(input->received[delay % 2], first + delay / 2 - SRFSC_LAGS / 2),
                        conjf(channel->gains[path])};
    }
    srfsc_filter(taps, channel->paths, count, out);
}

static void transform_response(const srfsc_equalizer *self, const srfsc_channel *channel)
{
    const ptrdiff_t size = (ptrdiff_t)self->fft.size;
    srfsc_clear(self->response, self->fft.size);
    for (ptrdiff_t k = 0; k < SRFSC_RESPONSE_REACH; k++) {
        srfsc_set(self->response, size - k, conjf(channel->response[k]));
        srfsc_set(self->response, k, channel->response[k]);
    }
    srfsc_transform(&self->fft, self->response);
}

/* Leaves each bin's share of the filter's gain in `response`. */
VECTORIZED static void weigh(float *restrict i, float *restrict q, float *restrict response,
                             const float *restrict guessed_i, const float *restrict guessed_q,
                             float doubt, float noise, size_t size)
{
    for (size_t k = 0; k < size; k++) {
        const float power = response[k] > 0 ? response[k] : 0;
        const float weight = 1 / (doubt * power + noise);
        i[k] = (i[k] - power * guessed_i[k]) * weight;
        q[k] = (q[k] - power * guessed_q[k]) * weight;
        response[k] = power * weight;
    }
}

void srfsc_equalize(srfsc_equalizer *equalizer, const srfsc_equalizer_input *input, size_t first,
                    size_t count, srfsc_planes out)
{
    const srfsc_channel *channel = input->channel;
    const size_t size = equalizer->fft.size;
    const size_t before = srfsc_min((size - count) / 2, first + SPILL);
    const ptrdiff_t from = (ptrdiff_t)first - (ptrdiff_t)before;
    const size_t length = srfsc_min(size, input->symbols + SPILL - first + before);
    const srfsc_planes spectrum = equalizer->spectrum, guessed = equalizer->guessed;
    match(input, from, length, spectrum);
    srfsc_clear(srfsc_from(spectrum, (ptrdiff_t)length), size - length);
    srfsc_transform(&equalizer->fft, spectrum);
    srfsc_clear(guessed, size);
    if (input->guesses.i != NULL) {
        srfsc_copy(srfsc_from(input->guesses, from), length, guessed);
        srfsc_transform(&equalizer->fft, guessed);
    }
    transform_response(equalizer, channel);
    weigh(spectrum.i, spectrum.q, equalizer->response.i, guessed.i, guessed.q, input->doubt,
          fmaxf(channel->noise, LEAST_NOISE * crealf(channel->response[0])), size);
    srfsc_transform_back(&equalizer->fft, spectrum);

    srfsc_tap taps[2] = {{srfsc_from(spectrum, (ptrdiff_t)before),
                          (float)(1 / (srfsc_sum(equalizer->response.i, size) + 1e-20))}};
    size_t tap_count = 1;
    if (input->guesses.i != NULL)
        taps[tap_count++] = (srfsc_tap){srfsc_from(input->guesses, (ptrdiff_t)first), 1};
    srfsc_filter(taps, tap_count, count, srfsc_from(out, (ptrdiff_t)first));
}
