/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From a detected preamble to LLRs: acquisition.c reads the header, demodulator.c the payload. */
#ifndef SRFSC_DEMODULATOR_H
#define SRFSC_DEMODULATOR_H

#include "modem/header.h"
#include "modem/sampler.h"
#include "modem/tracker.h"

enum {
    SRFSC_TRUST_LEVELS = 46
};

/* What preamble and header tell of the channel. */
typedef struct srfsc_lock {
    srfsc_burst_header header;
    double delay;     /* symbols */
    double frequency; /* cycles a sample */
    double phase;     /* at the first sample */
    double amplitude;
    double noise; /* N0 / Es */
} srfsc_lock;

/* What an unknown symbol tells of phase and of delay, where a known one has 1. */
typedef struct srfsc_trust {
    double phase;
    double delay;
} srfsc_trust;

typedef struct srfsc_demodulator {
    const srfsc_air_format *format;
    float llr_sign;
    srfsc_header_codec header;
    srfsc_sampler sampler;
    srfsc_tracker phase;
    srfsc_tracker delay;
    srfsc_trust trust[SRFSC_TRUST_LEVELS]; /* by SNR */
    /* Each of these has an I and a Q for every symbol of a burst. */
    float *known;      /* the format's, and the header once it is read */
    float *is_unknown; /* 1 in the payload's symbols, else 0 */
    float *symbols;
    float *means; /* of what was sent, given what was received */
    float *squares;
    float *scratch;
    float *llrs;
} srfsc_demodulator;

srfsc_status srfsc_demodulator_init(srfsc_demodulator *demodulator, const srfsc_air_format *format,
                                    bool positive_is_one, srfsc_error *error);
void srfsc_demodulator_release(srfsc_demodulator *demodulator);

/* `samples` points at the first symbol. lock comes with the detector's delay and frequency. */
srfsc_header_result srfsc_acquire(srfsc_demodulator *demodulator, const float *samples,
                                  srfsc_lock *lock);
/* For the burst that was acquired last. Fills all of `burst` but its position. */
void srfsc_demodulate(srfsc_demodulator *demodulator, const float *samples, const srfsc_lock *lock,
                      srfsc_burst *burst);

/* Mueller and Mueller's detector: about SRFSC_LATENESS_SLOPE * count * the symbols of lateness. */
double srfsc_lateness(const float *symbols, const float *sent, size_t count);
/* Twice the slope of the raised cosine at its first zero. */
#define SRFSC_LATENESS_SLOPE 1.78
/* The least N0 / Es that is believed; the pulse's own interference is above it. */
#define SRFSC_LEAST_NOISE 1e-5

#endif
