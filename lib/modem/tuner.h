/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From the caller's stream to valid samples, two per symbol, with the signal about 0 Hz. */
#ifndef SRFSC_TUNER_H
#define SRFSC_TUNER_H

#include <complex.h>
#include <srfsc/status.h>

enum {
    SRFSC_TUNER_BLOCK = 256,
    SRFSC_TUNER_ROOM = 4 /* the output room in which it always takes a sample */
};

typedef struct srfsc_tuner {
    struct resamp_crcf_s *resampler; /* NULL at two samples per symbol */
    double step;                     /* input samples per output sample */
    double delay;                    /* of the resampler, in input samples */
    double shift;                    /* cycles per input sample */
    uint64_t taken;
    uint64_t invalid;
    /* Blocks lie on a fixed grid, so that the cuts of the stream change nothing. */
    double phase; /* at the block's start, in cycles */
    float complex dc;
    float block[2 * SRFSC_TUNER_BLOCK];
    float turns[2 * SRFSC_TUNER_BLOCK];
} srfsc_tuner;

srfsc_status srfsc_tuner_init(srfsc_tuner *tuner, double samples_per_symbol, srfsc_error *error);
void srfsc_tuner_release(srfsc_tuner *tuner);
/* Starts a stream whose signal sits at `shift`. */
void srfsc_tuner_reset(srfsc_tuner *tuner, double shift);
/* Moves the shift within a stream. */
void srfsc_retune(srfsc_tuner *tuner, double shift);

/* Returns the samples taken. *made comes as the room in `out`, and leaves as the count written. */
size_t srfsc_tune(srfsc_tuner *tuner, const float *in, size_t count, float *out, size_t *made);
uint64_t srfsc_input_position(const srfsc_tuner *tuner, double output_position);

/* Copies samples, with 0 for those that are NaN, infinite or huge, and returns their count. */
unsigned srfsc_copy_valid(const float *restrict in, size_t count, float *restrict out);

#endif
