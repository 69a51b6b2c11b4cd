/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "sim/channel.h"

#include "common/common.h"
#include "sim/random.h"

#include <math.h>

enum {
    /* Whole symbols of every modulation, and few enough to stay in the L1 cache. */
    CHUNK_BITS = 1024
};

typedef struct channel {
    srfsc_modulation modulation;
    bool fades;
    float noise_variance; /* N0 */
    float level, gain;    /* of QPSK: what a 0 is sent as, and the LLR of a received 1.0 */
    srfsc_random random;
} channel;

srfsc_status srfsc_channel_read_options(const srfsc_channel_options *given,
                                        srfsc_channel_options *options, srfsc_error *error)
{
    const srfsc_status status = srfsc_read_options(given, options, sizeof *options, error);
    if (status != SRFSC_OK)
        return status;
    options->struct_size = sizeof *options;
    if (options->modulation == 0)
        options->modulation = SRFSC_BPSK;
    if (srfsc_modulation_name(options->modulation) == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "unknown modulation %d",
                          (int)options->modulation);
    if (options->fading != SRFSC_FADING_NONE && options->fading != SRFSC_FADING_RAYLEIGH)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "unknown fading %d", (int)options->fading);
    return SRFSC_OK;
}

srfsc_status srfsc_channel_check_level(double esn0_db, srfsc_error *error)
{
    if (fabs(esn0_db) <= SRFSC_MAX_ESN0_DB)
        return SRFSC_OK;
    return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "Es/N0 must be from -%d to %d dB, not %g",
                      SRFSC_MAX_ESN0_DB, SRFSC_MAX_ESN0_DB, esn0_db);
}

/* A receiver that knows the gain turns its phase back, which leaves the noise as it was. */
static void fade(channel *self, size_t count, float *restrict symbols, float *restrict amplitudes)
{
    srfsc_random_amplitudes(&self->random, amplitudes, count);
    for (size_t i = 0; i < count; i++) {
        symbols[2 * i] *= amplitudes[i];
        symbols[2 * i + 1] *= amplitudes[i];
    }
}

static void transmit_chunk(channel *self, const uint8_t *bits, size_t bit_count, float *llrs)
{
    if (self->modulation == SRFSC_QPSK && !self->fades && bit_count % 2 == 0) {
        srfsc_random_noisy_levels(&self->random, sqrtf(self->noise_variance / 2), self->level,
                                  self->gain, bits, bit_count, llrs);
        return;
    }
    _Alignas(64) float symbols[2 * CHUNK_BITS];
    _Alignas(64) float amplitudes[CHUNK_BITS];
    const size_t count = srfsc_symbol_count(self->modulation, bit_count);
    srfsc_map(self->modulation, bits, bit_count, symbols);
    if (self->fades)
        fade(self, count, symbols, amplitudes);
    srfsc_random_add_noise(&self->random, sqrtf(self->noise_variance / 2), symbols, 2 * count);
    srfsc_demap(self->modulation, symbols, self->fades ? amplitudes : NULL, self->noise_variance,
                bit_count, llrs);
}

/* QPSK is linear, so the modem's answers for one symbol say it all. */
static void measure_qpsk(channel *self)
{
    float symbol[2];
    float llrs[2];
    srfsc_map(SRFSC_QPSK, (const uint8_t[]){0, 0}, 2, symbol);
    srfsc_demap(SRFSC_QPSK, (const float[]){1, 1}, NULL, self->noise_variance, 2, llrs);
    self->level = symbol[0];
    self->gain = llrs[0];
}

srfsc_status srfsc_channel_transmit(const srfsc_channel_options *given, double esn0_db,
                                    const uint8_t *bits, size_t frame_bits, size_t frames,
                                    float *llrs, srfsc_error *error)
{
    if (frames > 0 && (bits == NULL || llrs == NULL))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the bits or the LLRs are NULL");
    srfsc_channel_options options;
    srfsc_status status = srfsc_channel_read_options(given, &options, error);
    if (status == SRFSC_OK)
        status = srfsc_channel_check_level(esn0_db, error);
    if (status != SRFSC_OK)
        return status;
    channel self = {.modulation = options.modulation,
                    .fades = options.fading == SRFSC_FADING_RAYLEIGH,
                    .noise_variance = (float)pow(10, -esn0_db / 10)};
    srfsc_random_seed(&self.random, options.seed);
    /* Two BPSK symbols are one QPSK symbol of twice the energy, and so no noise is wasted on Q. */
    if (self.modulation == SRFSC_BPSK && !self.fades) {
        self.modulation = SRFSC_QPSK;
        self.noise_variance /= 2;
    }
    measure_qpsk(&self);
    /* Frames that end with a whole symbol may share chunks. */
    const size_t total = frames * frame_bits;
    const size_t run = frame_bits % self.modulation == 0 ? total : frame_bits;
    for (size_t start = 0; start < total; start += run)
        for (size_t at = start; at < start + run; at += CHUNK_BITS)
            transmit_chunk(&self, bits + at, srfsc_min(start + run - at, CHUNK_BITS), llrs + at);
    return SRFSC_OK;
}
