/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each sample is summed from its subcarriers, which is exact at any rate and costs little, since
 * blocks fill only a few percent of the time. */
#include <srfsc/cell_generator.h>

#include "cell/ssb.h"
#include "common/common.h"
#include "common/pattern.h"

#include <math.h>
#include <srfsc/encoder.h>
#include <stdlib.h>
#include <strings.h>

static const double HALF_FRAME_SECONDS = 0.005;
static const float ELEMENT_AMPLITUDE = 0.01F;

enum {
    MOST_BEAMS = 8
};

/* TS 38.213 4.1: the first symbol of each beam's block, within a half frame. */
static const struct {
    const char *name;
    unsigned khz, first_symbols[MOST_BEAMS];
} patterns[] = {{"A", 15, {2, 8, 16, 22, 30, 36, 44, 50}},
                {"B", 30, {4, 8, 16, 20, 32, 36, 44, 48}},
                {"C", 30, {2, 8, 16, 22, 30, 36, 44, 50}}};

struct srfsc_cell_generator {
    srfsc_cell_generator_options options;
    srfsc_mib first_mib;
    srfsc_sync_sequences sequences;
    srfsc_encoder *encoder;
    size_t pattern;
    unsigned most_beams;
    double spacing, true_rate, offset; /* Hz */
    float noise_amplitude;
    uint64_t samples, noise_state;
    /* The block that is on the air, or the next one. */
    uint64_t half_frame;
    unsigned beam;
    double start; /* of its prefix, in seconds */
    srfsc_ssb_elements elements;
};

static void fill_block(srfsc_cell_generator *self)
{
    const unsigned cell_id = self->options.cell_id;
    srfsc_mib mib = self->first_mib;
    const uint64_t half_frames = 2 * (uint64_t)mib.sfn + mib.half_frame + self->half_frame;
    mib.sfn = half_frames / 2 % 1024;
    mib.half_frame = half_frames % 2;
    uint8_t payload[SRFSC_BCH_PAYLOAD_BITS], bits[SRFSC_BCH_CODED_BITS],
        scrambling[SRFSC_BCH_CODED_BITS];
    srfsc_mib_pack(&mib, (int)cell_id, payload, NULL);
    srfsc_encode(self->encoder, payload, 1, bits, NULL);
    srfsc_pbch_scrambling(cell_id, self->beam, scrambling);
    for (size_t i = 0; i < sizeof bits; i++)
        bits[i] ^= scrambling[i];
    srfsc_ssb_pilots(&self->sequences, cell_id,
                     self->beam + (self->most_beams == 4 ? 4 * mib.half_frame : 0),
                     &self->elements);
    const uint8_t *next = bits;
    for (size_t symbol = 0; symbol < SSB_SYMBOLS; symbol++)
        for (size_t k = 0; k < SSB_SUBCARRIERS; k++) {
            if (srfsc_is_pbch_data(symbol, k, cell_id)) {
                self->elements.at[symbol][k] = srfsc_qpsk(next);
                next += 2;
            }
            const bool is_heard =
                fabs(self->offset + ((double)k - SSB_CENTER) * self->spacing) < self->true_rate / 2;
            self->elements.at[symbol][k] *= is_heard ? ELEMENT_AMPLITUDE : 0;
        }
}

/* From the current beam and half frame on. */
static void find_block(srfsc_cell_generator *self)
{
    for (; !(self->options.beams >> self->beam & 1); self->beam++)
        if (self->beam >= MOST_BEAMS) {
            self->beam = (unsigned)__builtin_ctz(self->options.beams);
            self->half_frame += self->options.period_ms / 5;
            break;
        }
    /* The first prefix of each 0.5 ms is longer by 16 samples of 30.72 MHz. */
    const unsigned symbol = patterns[self->pattern].first_symbols[self->beam];
    const unsigned long_prefixes = symbol / (7 * patterns[self->pattern].khz / 15) + 1;
    self->start = (double)self->half_frame * HALF_FRAME_SECONDS +
                  symbol * (double)SSB_SYMBOL_LENGTH / SSB_FFT / self->spacing +
                  long_prefixes * 16 / 30.72e6;
    fill_block(self);
}

static float complex signal_at(srfsc_cell_generator *self, double time)
{
    const double symbol_seconds = (double)SSB_SYMBOL_LENGTH / SSB_FFT / self->spacing;
    if (time >= self->start + SSB_SYMBOLS * symbol_seconds) {
        self->beam++;
        find_block(self);
    }
    if (time < self->start)
        return 0;
    const size_t symbol =
        srfsc_min((size_t)((time - self->start) / symbol_seconds), SSB_SYMBOLS - 1);
    const double useful_start =
        self->start + ((double)symbol + (double)SSB_PREFIX / SSB_SYMBOL_LENGTH) * symbol_seconds;
    const double since = time - useful_start;
    const float complex each = (float complex)cexp(2 * M_PI * I * self->spacing * since);
    float complex sum = 0;
    for (size_t k = SSB_SUBCARRIERS; k-- > 0;)
        sum = sum * each + self->elements.at[symbol][k];
    /* TS 38.211 5.4: every symbol's carrier starts at phase 0. */
    const double cycles = self->offset * time - SSB_CENTER * self->spacing * since -
                          self->options.ssb_frequency * fmod(useful_start, 1e-3);
    return sum * (float complex)cexp(2 * M_PI * I * (cycles - floor(cycles)));
}

static float complex noise(srfsc_cell_generator *self)
{
    const uint64_t word = srfsc_next_pattern_word(&self->noise_state);
    const float uniform = ((float)(word >> 32) + 1) * 0x1p-32F;
    return self->noise_amplitude * sqrtf(-logf(uniform)) *
           cexpf(I * (float)(2 * M_PI * 0x1p-32 * (uint32_t)word));
}

void srfsc_cell_generate(srfsc_cell_generator *self, float *samples, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        float complex sample = signal_at(self, (double)self->samples++ / self->true_rate);
        if (self->options.has_noise)
            sample += noise(self);
        samples[2 * i] = crealf(sample);
        samples[2 * i + 1] = cimagf(sample);
    }
}

static const char *settle_options(srfsc_cell_generator *self)
{
    srfsc_cell_generator_options *options = &self->options;
    options->beams += options->beams == 0;
    options->period_ms = options->period_ms != 0 ? options->period_ms : 20;
    options->center_frequency =
        options->center_frequency != 0 ? options->center_frequency : options->ssb_frequency;
    while (!srfsc_is_blank(options->pattern) &&
           strcasecmp(options->pattern, patterns[self->pattern].name) != 0)
        if (++self->pattern == sizeof patterns / sizeof patterns[0])
            return "the pattern must be A, B or C";
    if (!(options->sample_rate >= 1e6 && options->sample_rate <= 250e6))
        return "the sample rate must be from 1 to 250 MS/s";
    if (!(options->ssb_frequency > 0 && options->ssb_frequency < 1e11))
        return "the block's frequency must be given, in Hz";
    if (!(fabs(options->center_frequency - options->ssb_frequency) < options->sample_rate / 2))
        return "the block's frequency must lie within the samples' band";
    if (!(fabs(options->ppm) <= 1000 && fabs(options->snr_db) <= 200))
        return "ppm must be from -1000 to 1000, and the SNR from -200 to 200 dB";
    if (options->period_ms % 5 != 0 || options->period_ms > 160 ||
        !srfsc_is_power_of_two(options->period_ms / 5))
        return "the period must be 5, 10, 20, 40, 80 or 160 ms";
    /* Where the frequency leaves it open, case C stands for a TDD band. */
    const unsigned by_frequency =
        srfsc_most_beams(options->ssb_frequency, patterns[self->pattern].khz);
    self->most_beams = by_frequency != 0                        ? by_frequency
                       : patterns[self->pattern].name[0] == 'C' ? 8
                                                                : 4;
    if (options->beams >> self->most_beams != 0)
        return self->most_beams == 4 ? "at this frequency a cell has only the beams 0 to 3"
                                     : "a cell has only the beams 0 to 7";
    return options->cell_id < SRFSC_CELL_IDS ? NULL : "the cell ID must be from 0 to 1007";
}

static srfsc_status set_up(srfsc_cell_generator *self, const srfsc_cell_generator_options *given,
                           srfsc_error *error)
{
    const srfsc_cell_generator_options *options = &self->options;
    uint8_t payload[SRFSC_BCH_PAYLOAD_BITS];
    srfsc_status status = srfsc_read_options(given, &self->options, sizeof self->options, error);
    if (status == SRFSC_OK)
        status = srfsc_mib_pack(&self->first_mib, -1, payload, error);
    if (status != SRFSC_OK)
        return status;
    const char *fault = settle_options(self);
    if (fault != NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "%s", fault);
    const srfsc_nr_options bch = {.struct_size = sizeof bch, .link = "bch"};
    srfsc_code *code = NULL;
    status = srfsc_code_create_nr(&bch, &code, error);
    if (status == SRFSC_OK)
        status = srfsc_encoder_create(code, NULL, &self->encoder, error);
    srfsc_code_destroy(code);
    if (status != SRFSC_OK)
        return status;
    const double clock = 1 + 1e-6 * options->ppm;
    self->spacing = 1e3 * patterns[self->pattern].khz;
    self->true_rate = options->sample_rate * clock;
    self->offset = options->ssb_frequency - options->center_frequency * clock;
    self->noise_amplitude = ELEMENT_AMPLITUDE * (float)sqrt(options->sample_rate / self->spacing /
                                                            pow(10, options->snr_db / 10));
    self->noise_state = srfsc_next_pattern_word(&self->options.seed);
    srfsc_sync_sequences_init(&self->sequences);
    find_block(self);
    return SRFSC_OK;
}

srfsc_status srfsc_cell_generator_create(const srfsc_cell_generator_options *options,
                                         const srfsc_mib *mib, srfsc_cell_generator **generator,
                                         srfsc_error *error)
{
    if (generator == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the place for the generator is NULL");
    *generator = calloc(1, sizeof **generator);
    if (*generator == NULL)
        return SRFSC_NO_MEMORY(error, "the generator");
    const srfsc_mib open_cell = {
        .scs_common_khz = 15, .dmrs_type_a_position = 2, .intra_freq_reselection_allowed = true};
    (*generator)->first_mib = mib != NULL ? *mib : open_cell;
    const srfsc_status status = set_up(*generator, options, error);
    if (status != SRFSC_OK) {
        srfsc_cell_generator_destroy(*generator);
        *generator = NULL;
    }
    return status;
}

void srfsc_cell_generator_destroy(srfsc_cell_generator *self)
{
    if (self != NULL)
        srfsc_encoder_destroy(self->encoder);
    free(self);
}
