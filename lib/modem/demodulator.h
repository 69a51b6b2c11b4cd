/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From a likely preamble to LLRs: acquisition.c reads the header, demodulator.c the payload, and
 * echoes.c stands in for the sampler where the channel needs an equalizer. */
#ifndef SRFSC_DEMODULATOR_H
#define SRFSC_DEMODULATOR_H

#include "modem/equalizer.h"
#include "modem/header.h"
#include "modem/tracker.h"

enum {
    /* The search for the strongest path moves a burst by up to so many symbols. */
    SRFSC_LOCK_REACH = SRFSC_LAGS / 2,
    SRFSC_CARRIER_GROUPS = 25, /* of symbols, over each of which the phase counts as constant */
    SRFSC_CARRIER_STEPS = 32
};

/* What is expected of a burst, and then what its preamble and header have shown. */
typedef struct srfsc_lock {
    srfsc_burst_header header;
    double delay;      /* of the strongest path, in symbols */
    double frequency;  /* cycles per symbol */
    bool is_predicted; /* from the burst before, whose frequency is better than a preamble's */
    bool is_swapped;
    float match; /* the share of the energy that fits the preamble; 0 if noise would do as well */
} srfsc_lock;

/* What one burst hands on to the next. */
typedef struct srfsc_experience {
    srfsc_dc dc;
    uint32_t run;
    double clock;
    double clock_variance; /* 0 where there is none */
    bool has_echoes;
} srfsc_experience;

typedef struct srfsc_demodulator {
    const srfsc_air_format *format;
    size_t tail; /* symbols after the last that have arrived before the next burst comes */
    float llr_sign;
    srfsc_experience experience;
    srfsc_header_codec header;
    srfsc_sampler sampler;
    srfsc_tracker tracker;
    srfsc_path_finder path_finder;
    srfsc_channel channel;
    srfsc_equalizer header_equalizer;
    srfsc_equalizer equalizer;
    srfsc_planes carrier_turns; /* by group and step */
    /* By symbol: */
    srfsc_planes fixed;   /* preamble and pilots, and 0 between them */
    float *is_payload;    /* 1 or 0 */
    srfsc_planes opening; /* all that comes before the payload, once the header is read */
    srfsc_planes received[2];
    srfsc_planes scratch[2];
    float *interleaved[2];
    float *llrs;
} srfsc_demodulator;

srfsc_status srfsc_demodulator_init(srfsc_demodulator *demodulator, const srfsc_air_format *format,
                                    size_t tail, srfsc_arena *arena, srfsc_error *error);
void srfsc_demodulator_release(srfsc_demodulator *demodulator);

/* The symbols, from the first on, that each of the two steps reads. */
static inline size_t srfsc_burst_span(const srfsc_demodulator *demodulator)
{
    return demodulator->format->symbols + demodulator->tail;
}

static inline size_t srfsc_header_span(const srfsc_demodulator *demodulator)
{
    const size_t wanted = demodulator->format->payload_start + (size_t)2 * SRFSC_LOCK_REACH;
    return wanted < srfsc_burst_span(demodulator) ? wanted : srfsc_burst_span(demodulator);
}

void srfsc_acquisition_init(srfsc_demodulator *demodulator, srfsc_arena *arena);
/* `samples` points at the first symbol. */
srfsc_header_result srfsc_acquire(srfsc_demodulator *demodulator, const float *samples,
                                  srfsc_lock *lock);
/* For the burst that was acquired last. Its frequency_offset is in cycles per symbol, and its
 * position and overflows are left to the caller. */
void srfsc_demodulate(srfsc_demodulator *demodulator, const float *samples, const srfsc_lock *lock,
                      srfsc_burst *burst);

/* Fills `received` for so many symbols. */
void srfsc_sample_twice(srfsc_demodulator *demodulator, srfsc_timing timing, size_t count);
/* Measures `channel` on the first symbols of `received`. */
void srfsc_measure_channel(srfsc_demodulator *demodulator, srfsc_planes sent, size_t count);
/* From `received` to the tracker's symbols. */
void srfsc_equalize_burst(srfsc_demodulator *demodulator, size_t count);
/* Equalizes a tracked burst again, with what its decisions tell. */
void srfsc_cancel_echoes(srfsc_demodulator *demodulator);

#endif
