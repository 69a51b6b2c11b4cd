/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/tuner.h"

#include "common/common.h"
#include "common/vectorized.h"
#include "modem/samples.h"

#include <liquid/liquid.h>
#include <math.h>

/* Squares of sums of larger samples would overflow. */
static const float LARGEST_SAMPLE = 1e15F;
static const float STOP_BAND_DB = 60;

enum {
    REACH = 10, /* of the resampler's filter, in samples at the lower rate */
    PHASES = 512,
    DC_BLOCKS = 64
};

srfsc_status srfsc_tuner_init(srfsc_tuner *tuner, double samples_per_symbol, srfsc_error *error)
{
    tuner->step = 1;
    if (samples_per_symbol == 2)
        return SRFSC_OK;
    const float ratio = (float)(2 / samples_per_symbol);
    const float narrowing = fminf(ratio, 1);
    /* liquid-dsp counts time in steps of 2^-24 samples. */
    tuner->step = round((double)(0x1p24F / ratio)) * 0x1p-24;
    tuner->delay = rintf(REACH / narrowing);
    tuner->resampler = resamp_crcf_create(ratio, (unsigned)tuner->delay, 0.499F * narrowing,
                                          STOP_BAND_DB, (unsigned)(PHASES * narrowing));
    return tuner->resampler != NULL ? SRFSC_OK : SRFSC_NO_MEMORY(error, "a resampler");
}

void srfsc_tuner_release(srfsc_tuner *tuner)
{
    if (tuner->resampler != NULL)
        resamp_crcf_destroy(tuner->resampler);
}

void srfsc_tuner_reset(srfsc_tuner *tuner, double shift)
{
    if (tuner->resampler != NULL)
        resamp_crcf_reset(tuner->resampler);
    tuner->taken = 0;
    tuner->phase = 0;
    tuner->dc = 0;
    srfsc_retune(tuner, shift);
}

void srfsc_retune(srfsc_tuner *tuner, double shift)
{
    tuner->shift = shift;
    for (size_t i = 0; shift != 0 && i < SRFSC_TUNER_BLOCK; i++) {
        tuner->turns[2 * i] = (float)cos(2 * M_PI * shift * (double)i);
        tuner->turns[2 * i + 1] = (float)-sin(2 * M_PI * shift * (double)i);
    }
}

VECTORIZED unsigned srfsc_copy_valid(const float *restrict in, size_t count, float *restrict out)
{
    unsigned suspects = 0;
    for (size_t i = 0; i < 2 * count; i++) {
        out[i] = in[i];
        suspects |= !(fabsf(in[i]) <= LARGEST_SAMPLE);
    }
    unsigned invalid = 0;
    for (size_t i = 0; suspects != 0 && i < 2 * count; i += 2) {
        if (!(fabsf(in[i]) <= LARGEST_SAMPLE && fabsf(in[i + 1]) <= LARGEST_SAMPLE)) {
            out[i] = out[i + 1] = 0;
            invalid++;
        }
    }
    return invalid;
}

/* The radio's DC goes first, since the shift would make it a tone. */
VECTORIZED static void mix(const srfsc_tuner *self, size_t first, size_t count, float *restrict out)
{
    const float cosine = (float)cos(2 * M_PI * self->phase);
    const float sine = (float)-sin(2 * M_PI * self->phase);
    const float *restrict in = self->block + 2 * first;
    const float *restrict turns = self->turns + 2 * first;
    for (size_t k = 0; k < 2 * count; k += 2) {
        const float i = in[k] - crealf(self->dc);
        const float q = in[k + 1] - cimagf(self->dc);
        const float c = turns[k] * cosine - turns[k + 1] * sine;
        const float s = turns[k] * sine + turns[k + 1] * cosine;
        out[k] = i * c - q * s;
        out[k + 1] = i * s + q * c;
    }
}

static void end_block(srfsc_tuner *self)
{
    const size_t blocks = srfsc_min(self->taken / SRFSC_TUNER_BLOCK, DC_BLOCKS);
    self->dc += (srfsc_mean(self->block, SRFSC_TUNER_BLOCK) - self->dc) / (float)blocks;
    self->phase = fmod(self->phase + self->shift * SRFSC_TUNER_BLOCK, 1);
}

/* Takes samples up to the end of a block, and returns the count that it made. */
static size_t tune_piece(srfsc_tuner *self, const float *in, size_t count, float *out)
{
    const size_t first = self->taken % SRFSC_TUNER_BLOCK;
    float mixed[2 * SRFSC_TUNER_BLOCK];
    float *piece = self->block + 2 * first;
    self->invalid += srfsc_copy_valid(in, count, piece);
    self->taken += count;
    if (self->shift != 0) {
        piece = self->resampler != NULL ? mixed : out;
        mix(self, first, count, piece);
        if (first + count == SRFSC_TUNER_BLOCK)
            end_block(self);
    }
    unsigned made = (unsigned)count;
    if (self->resampler != NULL)
        resamp_crcf_execute_block(self->resampler, (float complex *)piece, made,
                                  (float complex *)out, &made);
    return made;
}

size_t srfsc_tune(srfsc_tuner *tuner, const float *in, size_t count, float *out, size_t *made)
{
    const size_t room = *made;
    if (tuner->resampler == NULL && tuner->shift == 0) {
        *made = srfsc_min(count, room);
        tuner->invalid += srfsc_copy_valid(in, *made, out);
        tuner->taken += *made;
        return *made;
    }
    size_t taken = 0;
    for (*made = 0; taken < count && *made + SRFSC_TUNER_ROOM <= room;) {
        const size_t fitting = (size_t)((double)(room - *made - 2) * tuner->step);
        const size_t piece = srfsc_min(srfsc_min(count - taken, fitting),
                                       SRFSC_TUNER_BLOCK - tuner->taken % SRFSC_TUNER_BLOCK);
        *made += tune_piece(tuner, in + 2 * taken, piece, out + 2 * *made);
        taken += piece;
    }
    return taken;
}

uint64_t srfsc_input_position(const srfsc_tuner *tuner, double output_position)
{
    return (uint64_t)llrint(fmax(output_position * tuner->step - tuner->delay, 0));
}
