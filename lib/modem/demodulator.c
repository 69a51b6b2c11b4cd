/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tracks phase and delay through a burst on soft decisions, then measures gain, noise and DC. */
#include "modem/demodulator.h"

#include "common/common.h"
#include "common/pattern.h"
#include "common/vectorized.h"
#include "modem/samples.h"
#include "modem/soft_symbols.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    BLOCK = 32, /* symbols that share one phase and one delay */
    LOWEST_TRUST_DB = -15,
    TRUST_SYMBOLS = 1024,
    LEVEL_ROUNDS = 3
};

/* What the trackers expect, as variances a symbol: oscillators' phase noise and drift, and a
 * sample clock that is off by about 100 ppm. */
static const double PHASE_WANDER = 1e-5;
static const double FREQUENCY_WANDER = 1e-13;
static const double DELAY_WANDER = 1e-8;
static const double CLOCK_WANDER = 1e-16;
static const double CLOCK_ERROR = 1e-4;

/* Over the burst's amplitude. Far more would overflow the sums of squares. */
static const float TALLEST_SPIKE = 1e4F;

typedef struct levels {
    double gain;
    double noise;
} levels;

static size_t block_count(const srfsc_air_format *format)
{
    return (format->symbols + BLOCK - 1) / BLOCK;
}

static float normal_value(uint64_t *state)
{
    const uint64_t word = srfsc_next_pattern_word(state);
    const double radius = sqrt(-2 * log(((double)(word >> 32) + 1) * 0x1p-32));
    return (float)(radius * cos(2 * M_PI * (double)(uint32_t)word * 0x1p-32));
}

/* The variance of a score is its information, so try both scores on made-up symbols. */
static void measure_trust(srfsc_demodulator *self)
{
    const srfsc_modulation modulation = self->format->modulation;
    uint8_t bits[SRFSC_16QAM * TRUST_SYMBOLS];
    float sent[2 * TRUST_SYMBOLS], unit_noise[2 * TRUST_SYMBOLS];
    float y[2 * TRUST_SYMBOLS], s[2 * TRUST_SYMBOLS], squares[2 * TRUST_SYMBOLS];
    srfsc_fill_pattern(0, bits, sizeof bits);
    srfsc_map(modulation, bits, (size_t)modulation * TRUST_SYMBOLS, sent);
    uint64_t state = 1;
    for (size_t i = 0; i < (size_t)2 * TRUST_SYMBOLS; i++)
        unit_noise[i] = normal_value(&state);
    for (int level = 0; level < SRFSC_TRUST_LEVELS; level++) {
        const float noise = powf(10, (float)(level + LOWEST_TRUST_DB) / -10);
        for (size_t i = 0; i < (size_t)2 * TRUST_SYMBOLS; i++)
            y[i] = sent[i] + sqrtf(noise / 2) * unit_noise[i];
        srfsc_expect_symbols(modulation, y, TRUST_SYMBOLS, 1, noise, s, squares);
        srfsc_trust *trust = &self->trust[level];
        for (size_t i = 0; i < (size_t)2 * (TRUST_SYMBOLS - 1); i += 2) {
            const double turn = y[i + 1] * s[i] - y[i] * s[i + 1];
            const double late =
                y[i] * s[i + 2] + y[i + 1] * s[i + 3] - y[i + 2] * s[i] - y[i + 3] * s[i + 1];
            trust->phase += 2 * turn * turn / noise / TRUST_SYMBOLS;
            trust->delay += late * late / noise / TRUST_SYMBOLS;
        }
    }
}

srfsc_status srfsc_demodulator_init(srfsc_demodulator *demodulator, const srfsc_air_format *format,
                                    bool positive_is_one, srfsc_error *error)
{
    srfsc_demodulator *self = demodulator;
    const size_t bytes = 2 * sizeof(float) * format->symbols;
    const size_t points = sizeof(srfsc_track_point) * (block_count(format) + 1);
    const double cubed = (double)BLOCK * BLOCK * BLOCK;
    self->format = format;
    self->llr_sign = positive_is_one ? -1 : 1;
    self->phase =
        (srfsc_tracker){PHASE_WANDER * BLOCK, FREQUENCY_WANDER * cubed, srfsc_allocate(points)};
    self->delay =
        (srfsc_tracker){DELAY_WANDER * BLOCK, CLOCK_WANDER * cubed, srfsc_allocate(points)};
    self->known = srfsc_allocate(bytes);
    self->is_unknown = srfsc_allocate(bytes);
    self->symbols = srfsc_allocate(bytes);
    self->means = srfsc_allocate(bytes);
    self->squares = srfsc_allocate(bytes);
    self->scratch = srfsc_allocate(bytes);
    self->llrs = srfsc_allocate(sizeof(float) * format->coded_bits);
    if (!self->phase.points || !self->delay.points || !self->known || !self->is_unknown ||
        !self->symbols || !self->means || !self->squares || !self->scratch || !self->llrs)
        return SRFSC_NO_MEMORY(error, "a demodulator");
    memcpy(self->known, format->known, bytes);
    for (size_t k = format->payload_start; k < format->symbols; k++)
        self->is_unknown[2 * k] = self->is_unknown[2 * k + 1] = format->known[2 * k] == 0 ? 1 : 0;
    measure_trust(self);
    const srfsc_status status = srfsc_sampler_init(&self->sampler, format, error);
    return status == SRFSC_OK ? srfsc_header_codec_init(&self->header, format, error) : status;
}

void srfsc_demodulator_release(srfsc_demodulator *demodulator)
{
    srfsc_header_codec_release(&demodulator->header);
    srfsc_sampler_release(&demodulator->sampler);
    free(demodulator->phase.points);
    free(demodulator->delay.points);
    free(demodulator->known);
    free(demodulator->is_unknown);
    free(demodulator->symbols);
    free(demodulator->means);
    free(demodulator->squares);
    free(demodulator->scratch);
    free(demodulator->llrs);
}

VECTORIZED static void merge_known(const float *restrict known, const float *restrict is_unknown,
                                   size_t count, float *restrict means, float *restrict squares)
{
    for (size_t i = 0; i < count; i++) {
        means[i] = known[i] + is_unknown[i] * means[i];
        squares[i] = known[i] * known[i] + is_unknown[i] * squares[i];
    }
}

static void decide(srfsc_demodulator *self, size_t first, size_t count, levels now)
{
    const size_t at = 2 * first;
    if (first + count > self->format->payload_start)
        srfsc_expect_symbols(self->format->modulation, self->symbols + at, count, (float)now.gain,
                             (float)now.noise, self->means + at, self->squares + at);
    merge_known(self->known + at, self->is_unknown + at, 2 * count, self->means + at,
                self->squares + at);
}

/* Samples one block where the trackers say, and returns its count of symbols. */
static size_t sample_block(srfsc_demodulator *self, size_t block)
{
    const size_t first = block * BLOCK;
    const size_t count = srfsc_min(BLOCK, self->format->symbols - first);
    const srfsc_track_point *phase = &self->phase.points[block];
    float *symbols = self->symbols + 2 * first;
    srfsc_sample_symbols(&self->sampler, first, count, self->delay.points[block].value, symbols);
    const double step = phase->slope / BLOCK;
    srfsc_rotate(symbols, count, step * (BLOCK - 1) / 2 - phase->value, -step, symbols);
    return count;
}

static void track(srfsc_demodulator *self, const srfsc_lock *lock)
{
    const double frequency_error = 2e-3 * BLOCK / (double)self->format->stretch;
    self->phase.points[0] =
        (srfsc_track_point){.value = lock->phase,
                            .value_variance = 0.05,
                            .slope_variance = frequency_error * frequency_error};
    self->delay.points[0] = (srfsc_track_point){.value = lock->delay,
                                                .value_variance = 0.005,
                                                .slope_variance = pow(CLOCK_ERROR * BLOCK, 2)};
    const double level = -10 * log10(lock->noise) - LOWEST_TRUST_DB;
    const srfsc_trust *trust = &self->trust[lrint(fmax(0, fmin(level, SRFSC_TRUST_LEVELS - 1)))];
    const double snr = 1 / lock->noise;
    for (size_t block = 0; block < block_count(self->format); block++) {
        const size_t count = sample_block(self, block);
        const size_t at = 2 * block * BLOCK;
        decide(self, block * BLOCK, count, (levels){1, lock->noise});
        const double unknown = (double)count * crealf(srfsc_mean(self->is_unknown + at, count));
        const double known = (double)count - unknown;
        const double turn = cimag(srfsc_correlate(self->symbols + at, self->means + at, count));
        const double late = srfsc_lateness(self->symbols + at, self->means + at, count);
        const double slope = SRFSC_LATENESS_SLOPE;
        srfsc_track(&self->phase, block, 2 * snr * turn,
                    2 * snr * (known + trust->phase * unknown));
        srfsc_track(&self->delay, block, -slope * snr * late,
                    slope * slope * snr * (known + trust->delay * unknown));
    }
    srfsc_smooth(&self->phase, block_count(self->format));
    srfsc_smooth(&self->delay, block_count(self->format));
}

/* One round of expectation-maximization. */
static levels measure_levels(srfsc_demodulator *self, levels before)
{
    const size_t count = self->format->symbols;
    decide(self, 0, count, before);
    const float complex squares = srfsc_mean(self->squares, count);
    const double match = creal(srfsc_correlate(self->symbols, self->means, count)) / (double)count;
    const double power =
        creal(srfsc_correlate(self->symbols, self->symbols, count)) / (double)count;
    const double gain = fmax(match / (crealf(squares) + cimagf(squares)), 1e-3);
    return (levels){gain, fmax(power - gain * match, SRFSC_LEAST_NOISE * gain * gain)};
}

/* The sampler took the signal's own mean for DC. That is now a tone in what decisions leave. */
static void remove_rest_of_dc(srfsc_demodulator *self, const srfsc_lock *lock, double gain)
{
    const size_t count = self->format->symbols;
    const double step = 2 * M_PI * lock->frequency * (double)self->format->samples_per_symbol;
    float *rest = self->scratch;
    for (size_t i = 0; i < 2 * count; i++)
        rest[i] = self->symbols[i] - (float)gain * self->means[i];
    srfsc_rotate(rest, count, 0, step, rest);
    const float complex dc = srfsc_mean(rest, count);
    for (size_t k = 0; k < count; k++) {
        rest[2 * k] = crealf(dc);
        rest[2 * k + 1] = cimagf(dc);
    }
    srfsc_rotate(rest, count, 0, -step, rest);
    for (size_t i = 0; i < 2 * count; i++)
        self->symbols[i] -= rest[i];
}

static void write_llrs(srfsc_demodulator *self, levels found)
{
    const srfsc_air_format *format = self->format;
    float *payload = self->scratch;
    srfsc_gather_symbols(self->symbols + 2 * format->payload_start, format->layout.payload,
                         payload);
    srfsc_shift_and_scale(payload, format->layout.payload, 0, (float)(1 / found.gain), payload);
    srfsc_demap(format->modulation, payload, NULL, (float)(found.noise / (found.gain * found.gain)),
                format->coded_bits, self->llrs);
    const float sign = self->llr_sign;
    const uint8_t *restrict scrambler = format->scrambler;
    float *restrict llrs = self->llrs;
    for (size_t i = 0; i < format->coded_bits; i++)
        llrs[i] *= sign * (float)(1 - 2 * scrambler[i]);
}

void srfsc_demodulate(srfsc_demodulator *demodulator, const float *samples, const srfsc_lock *lock,
                      srfsc_burst *burst)
{
    const srfsc_air_format *format = demodulator->format;
    srfsc_sampler_load(&demodulator->sampler, samples, format->symbols, lock->frequency,
                       lock->amplitude);
    srfsc_clip(demodulator->sampler.loaded, demodulator->sampler.loaded_count, TALLEST_SPIKE);
    track(demodulator, lock);
    for (size_t block = 0; block < block_count(format); block++)
        sample_block(demodulator, block);
    levels found = measure_levels(demodulator, (levels){1, lock->noise});
    remove_rest_of_dc(demodulator, lock, found.gain);
    for (int round = 1; round < LEVEL_ROUNDS; round++)
        found = measure_levels(demodulator, found);
    write_llrs(demodulator, found);

    const double snr_db = 10 * log10(found.gain * found.gain / found.noise);
    const double bits_per_symbol =
        (double)format->payload_bits * format->modulation / (double)format->coded_bits;
    const double turn = demodulator->phase.points[block_count(format) / 2].slope / BLOCK;
    burst->report = (srfsc_burst_report){
        .header = lock->header,
        .snr_db = (float)snr_db,
        .ebn0_db = (float)(snr_db - 10 * log10(bits_per_symbol)),
        .frequency_offset =
            (float)(lock->frequency + turn / (2 * M_PI * (double)format->samples_per_symbol)),
        .level_db = (float)(20 * log10(lock->amplitude * found.gain))};
    burst->llrs = demodulator->llrs;
    burst->symbols = demodulator->scratch;
}
