/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/air_format.h"

#include "common/common.h"
#include "common/pattern.h"

#include <complex.h>
#include <liquid/liquid.h>
#include <math.h>
#include <srfsc/encoder.h>
#include <stdlib.h>
#include <string.h>

static const float ROLL_OFF = 0.35F;

enum {
    PREAMBLE_SEED = 1,
    PILOT_SEED = 2,
    SCRAMBLER_SEED = 3,
    SIGNATURE_SEED = 4,
    SHORTEST_HEADER = 128,
    SHORTEST_GUARD = 8
};

void srfsc_design_pulse(size_t samples_per_symbol, size_t reach, float delay, float *taps)
{
    liquid_firdes_rrcos((unsigned)samples_per_symbol, (unsigned)reach, ROLL_OFF, -delay, taps);
}

float srfsc_pulse_spectrum(float frequency)
{
    const float edge = (fabsf(frequency) - (1 - ROLL_OFF) / 2) / ROLL_OFF;
    return cosf((float)M_PI_2 * fmaxf(0, fminf(edge, 1)));
}

float srfsc_raised_cosine(float time)
{
    return sincf(time) * (float)M_PI_4 *
           (sincf(ROLL_OFF * time + 0.5F) + sincf(ROLL_OFF * time - 0.5F));
}

void srfsc_spread_symbols(const float *packed, size_t count, float *spread)
{
    for (size_t i = 0; i < count; i += SRFSC_PILOT_SPACING)
        memcpy(spread + 2 * (i + i / SRFSC_PILOT_SPACING), packed + 2 * i,
               2 * sizeof(float) * srfsc_min(SRFSC_PILOT_SPACING, count - i));
}

void srfsc_gather_symbols(const float *spread, size_t count, float *packed)
{
    for (size_t i = 0; i < count; i += SRFSC_PILOT_SPACING)
        memcpy(packed + 2 * i, spread + 2 * (i + i / SRFSC_PILOT_SPACING),
               2 * sizeof(float) * srfsc_min(SRFSC_PILOT_SPACING, count - i));
}

static srfsc_status read_options(const srfsc_burst_options *given, srfsc_burst_options *options,
                                 srfsc_error *error)
{
    const srfsc_status status = srfsc_read_options(given, options, sizeof *options, error);
    if (status != SRFSC_OK)
        return status;
    if (srfsc_is_blank(options->modulation))
        options->modulation = "qpsk";
    if (options->samples_per_symbol == 0)
        options->samples_per_symbol = 2;
    const unsigned rate = options->samples_per_symbol;
    if (rate % 2 != 0 || rate > SRFSC_MAX_SAMPLES_PER_SYMBOL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the samples per symbol must be 2, 4, 6 or 8, not %u", rate);
    return SRFSC_OK;
}

static srfsc_status read_rates(srfsc_air_format *format, const srfsc_burst_options *options,
                               srfsc_error *error)
{
    double rate = options->samples_per_symbol;
    if (options->symbol_rate != 0) {
        rate = options->sample_rate / options->symbol_rate;
        if (!(options->symbol_rate > 0 && rate >= 1.5 && rate <= 400))
            return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                              "the sample rate must be from 1.5 to 400 times the symbol rate, "
                              "not %g Hz for %g Hz",
                              options->sample_rate, options->symbol_rate);
    }
    if (!(fabs(options->ppm) <= 1e4))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the clock error must be from -10000 to 10000 ppm, not %g", options->ppm);
    const double room = 0.5 - (1 + ROLL_OFF) / 2 / rate;
    if (!(fabs(options->frequency_shift) <= room + 1e-9))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "a frequency shift of %g puts the signal outside the band: at %g samples "
                          "per symbol it is at most %g of the sample rate",
                          options->frequency_shift, rate, room);
    if (!(options->max_offset >= 0 && options->max_offset * rate <= SRFSC_WIDEST_SEARCH * 1.0001))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the largest carrier offset must be from 0 to %g of the sample rate, "
                          "not %g",
                          SRFSC_WIDEST_SEARCH / rate, options->max_offset);
    format->max_offset = options->max_offset > 0 ? options->max_offset * rate : SRFSC_WIDEST_SEARCH;
    format->frequency_shift = options->frequency_shift;
    format->stream_rate = rate * (1 + options->ppm * 1e-6);
    const bool is_native =
        format->stream_rate <= SRFSC_MAX_SAMPLES_PER_SYMBOL && fmod(format->stream_rate, 2) == 0;
    format->samples_per_symbol = is_native ? (size_t)format->stream_rate : 2;
    return SRFSC_OK;
}

static size_t pilots_for(size_t symbols)
{
    return (symbols + SRFSC_PILOT_SPACING - 1) / SRFSC_PILOT_SPACING;
}

static void lay_out(srfsc_air_format *format)
{
    srfsc_burst_layout *layout = &format->layout;
    layout->payload = srfsc_symbol_count(format->modulation, format->coded_bits);
    /* Doubles each time that the payload bits a symbol halve, from 0.8 down. */
    format->stretch = 1;
    while (format->stretch < SRFSC_MAX_STRETCH &&
           5 * format->payload_bits * format->stretch < 4 * layout->payload)
        format->stretch *= 2;
    layout->preamble = SRFSC_SHORTEST_PREAMBLE * format->stretch;
    layout->header = SHORTEST_HEADER * format->stretch;
    layout->pilots = pilots_for(layout->header) + pilots_for(layout->payload);
    format->payload_start = layout->preamble + layout->header + pilots_for(layout->header);
    format->symbols = layout->preamble + layout->header + layout->pilots + layout->payload;
    format->drift = 1 + format->symbols / 4096;
    /* With this guard, a receiver has all that it needs before the next burst comes. */
    const size_t guard = SHORTEST_GUARD + 2 * format->drift;
    format->period = format->symbols + (size_t)2 * SRFSC_PULSE_REACH + guard;
    layout->samples = (size_t)ceil((double)format->period * format->stream_rate - 1e-6);
}

/* Every eight symbols of the preamble add up to 0, so that DC does not correlate with it. */
static void place_known_symbols(const srfsc_air_format *format)
{
    uint64_t state = PREAMBLE_SEED;
    for (size_t i = 0; i < format->layout.preamble;) {
        const unsigned byte = srfsc_next_pattern_word(&state) & 0xFF;
        for (unsigned bit = 0; bit < 8 && __builtin_popcount(byte) == 4; bit++)
            format->known[2 * i++] = byte >> bit & 1 ? -1 : 1;
    }
    state = PILOT_SEED;
    for (size_t i = format->layout.preamble; i < format->symbols; i += SRFSC_PILOT_SPACING + 1) {
        const size_t place = srfsc_min(i + SRFSC_PILOT_SPACING, format->symbols - 1);
        format->known[2 * place] = srfsc_next_pattern_word(&state) & 1 ? -1 : 1;
    }
}

/* Hashes one codeword, which depends on every property of the code. */
static srfsc_status sign(srfsc_air_format *format, const srfsc_code *code, srfsc_error *error)
{
    uint8_t *codeword = srfsc_allocate(format->coded_bits + format->payload_bits);
    if (codeword == NULL)
        return SRFSC_NO_MEMORY(error, "a codeword");
    uint8_t *payload = codeword + format->coded_bits;
    srfsc_fill_pattern(SIGNATURE_SEED, payload, format->payload_bits);
    srfsc_encoder *encoder = NULL;
    srfsc_status status = srfsc_encoder_create(code, NULL, &encoder, error);
    if (status == SRFSC_OK)
        status = srfsc_encode(encoder, payload, 1, codeword, error);
    uint64_t hash = format->modulation + 8 * (uint64_t)format->payload_bits;
    for (size_t i = 0; i < format->coded_bits; i++) {
        uint64_t state = hash + codeword[i];
        hash = srfsc_next_pattern_word(&state);
    }
    format->signature = (uint32_t)hash;
    srfsc_encoder_destroy(encoder);
    free(codeword);
    return status;
}

srfsc_status srfsc_air_format_init(srfsc_air_format *format, const srfsc_code *code,
                                   const srfsc_burst_options *given, srfsc_burst_options *options,
                                   srfsc_error *error)
{
    if (code == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the code is NULL");
    srfsc_status status = read_options(given, options, error);
    if (status == SRFSC_OK)
        status = read_rates(format, options, error);
    if (status == SRFSC_OK)
        status = srfsc_modulation_parse(options->modulation, &format->modulation, error);
    if (status != SRFSC_OK)
        return status;
    format->coded_bits = srfsc_code_coded_bits(code);
    format->payload_bits = srfsc_code_payload_bits(code);
    lay_out(format);

    const size_t scrambled = format->coded_bits + 2 * format->layout.header;
    format->known = srfsc_allocate(2 * sizeof(float) * format->symbols);
    format->scrambler = srfsc_allocate(scrambled);
    if (format->known == NULL || format->scrambler == NULL)
        return SRFSC_NO_MEMORY(error, "a burst");
    place_known_symbols(format);
    srfsc_fill_pattern(SCRAMBLER_SEED, format->scrambler, scrambled);
    return sign(format, code, error);
}

void srfsc_air_format_release(srfsc_air_format *format)
{
    free(format->known);
    free(format->scrambler);
}
