/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "common/common.h"
#include "modem/header.h"
#include "modem/planes.h"

#include <complex.h>
#include <liquid/liquid.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    RESAMPLER_REACH = 8, /* samples */
    RESAMPLER_PHASES = 512,
    SHIFTED_AT_ONCE = 1024
};

struct srfsc_transmitter {
    srfsc_air_format format;
    srfsc_header_codec header;
    firinterp_crcf shaper;
    resamp_crcf resampler; /* NULL where the shaper makes the stream's own rate */
    float *shaped;
    double phase; /* of the frequency shift */
    uint8_t *scrambled;
    float *payload;
    float *symbols; /* of a whole burst; the zeros at its end also empty the shaper */
};

static srfsc_status set_up(srfsc_transmitter *self, const srfsc_code *code,
                           const srfsc_burst_options *given, srfsc_error *error)
{
    const srfsc_air_format *format = &self->format;
    srfsc_burst_options options;
    const srfsc_status status = srfsc_air_format_init(&self->format, code, given, &options, error);
    if (status != SRFSC_OK)
        return status;
    float taps[SRFSC_MAX_PULSE_TAPS];
    const unsigned rate = (unsigned)format->samples_per_symbol;
    srfsc_design_pulse(rate, SRFSC_PULSE_REACH, 0, taps);
    self->shaper = firinterp_crcf_create(rate, taps, 2 * SRFSC_PULSE_REACH * rate + 1);
    self->scrambled = srfsc_allocate(format->coded_bits);
    self->payload = srfsc_allocate(2 * sizeof(float) * format->layout.payload);
    self->symbols = srfsc_allocate(2 * sizeof(float) * format->period);
    if (!self->shaper || !self->scrambled || !self->payload || !self->symbols)
        return SRFSC_NO_MEMORY(error, "a transmitter");
    if (format->stream_rate != rate) {
        self->resampler = resamp_crcf_create((float)(format->stream_rate / rate), RESAMPLER_REACH,
                                             0.49F, 70, RESAMPLER_PHASES);
        self->shaped = srfsc_allocate(2 * sizeof(float) * rate * format->period);
        if (self->resampler == NULL || self->shaped == NULL)
            return SRFSC_NO_MEMORY(error, "a resampler");
    }
    memcpy(self->symbols, format->known, 2 * sizeof(float) * format->symbols);
    return srfsc_header_codec_init(&self->header, format, error);
}

srfsc_status srfsc_transmitter_create(const srfsc_code *code, const srfsc_burst_options *options,
                                      srfsc_transmitter **transmitter, srfsc_error *error)
{
    if (transmitter == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the place for the transmitter is NULL");
    *transmitter = calloc(1, sizeof **transmitter);
    if (*transmitter == NULL)
        return SRFSC_NO_MEMORY(error, "a transmitter");
    const srfsc_status status = set_up(*transmitter, code, options, error);
    if (status != SRFSC_OK) {
        srfsc_transmitter_destroy(*transmitter);
        *transmitter = NULL;
    }
    return status;
}

void srfsc_transmitter_destroy(srfsc_transmitter *transmitter)
{
    if (transmitter == NULL)
        return;
    if (transmitter->shaper != NULL)
        firinterp_crcf_destroy(transmitter->shaper);
    if (transmitter->resampler != NULL)
        resamp_crcf_destroy(transmitter->resampler);
    free(transmitter->shaped);
    srfsc_header_codec_release(&transmitter->header);
    srfsc_air_format_release(&transmitter->format);
    free(transmitter->scrambled);
    free(transmitter->payload);
    free(transmitter->symbols);
    free(transmitter);
}

const srfsc_burst_layout *srfsc_transmitter_layout(const srfsc_transmitter *transmitter)
{
    return &transmitter->format.layout;
}

/* Each burst starts the resampler anew, so that all have the same count of samples. */
static void resample(srfsc_transmitter *self, float *samples)
{
    const srfsc_air_format *format = &self->format;
    float complex *in = (float complex *)self->shaped;
    float complex *out = (float complex *)samples;
    const size_t most_at_once = (size_t)(format->stream_rate / 2) + 2;
    size_t made = 0;
    resamp_crcf_reset(self->resampler);
    for (size_t i = 0; i < 2 * format->period && made + most_at_once <= format->layout.samples;
         i++) {
        unsigned count = 0;
        resamp_crcf_execute(self->resampler, in[i], out + made, &count);
        made += i < RESAMPLER_REACH ? 0 : count; /* which takes out the delay */
    }
    memset(out + made, 0, (format->layout.samples - made) * sizeof *out);
}

static void shift(srfsc_transmitter *self, float *samples)
{
    const size_t count = self->format.layout.samples;
    const double step = 2 * M_PI * self->format.frequency_shift;
    float in_phase[SHIFTED_AT_ONCE], quadrature[SHIFTED_AT_ONCE];
    const srfsc_planes piece = {in_phase, quadrature};
    for (size_t first = 0; first < count; first += SHIFTED_AT_ONCE) {
        const size_t size = srfsc_min(SHIFTED_AT_ONCE, count - first);
        srfsc_split(samples + 2 * first, size, 0, piece);
        srfsc_turn(piece, size, (float complex)cexp(self->phase * I), step);
        srfsc_merge(piece, size, samples + 2 * first);
        self->phase = fmod(self->phase + step * (double)size, 2 * M_PI);
    }
}

void srfsc_transmit(srfsc_transmitter *transmitter, const srfsc_burst_header *header,
                    const uint8_t *codeword, float amplitude, float *samples)
{
    const srfsc_air_format *format = &transmitter->format;
    for (size_t i = 0; i < format->coded_bits; i++)
        transmitter->scrambled[i] = codeword[i] ^ format->scrambler[i];
    srfsc_map(format->modulation, transmitter->scrambled, format->coded_bits, transmitter->payload);
    srfsc_spread_symbols(transmitter->payload, format->layout.payload,
                         transmitter->symbols + 2 * format->payload_start);
    srfsc_write_header(&transmitter->header, header, transmitter->symbols);
    float *shaped = transmitter->resampler != NULL ? transmitter->shaped : samples;
    firinterp_crcf_execute_block(transmitter->shaper, (float complex *)transmitter->symbols,
                                 (unsigned)format->period, (float complex *)shaped);
    if (transmitter->resampler != NULL)
        resample(transmitter, samples);
    if (format->frequency_shift != 0)
        shift(transmitter, samples);
    for (size_t i = 0; i < 2 * format->layout.samples; i++)
        samples[i] *= amplitude;
}
