/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * What a burst looks like:  preamble | header | payload | guard
 * In header and payload, a pilot follows each group of 16 symbols and the last, shorter one.
 */
#ifndef SRFSC_AIR_FORMAT_H
#define SRFSC_AIR_FORMAT_H

#include <srfsc/burst.h>
#include <srfsc/constellation.h>

enum {
    SRFSC_PILOT_SPACING = 16,
    SRFSC_PULSE_REACH = 6, /* symbols on each side of a pulse's peak */
    SRFSC_MAX_SAMPLES_PER_SYMBOL = 8,
    SRFSC_MAX_PULSE_TAPS = 2 * SRFSC_PULSE_REACH * SRFSC_MAX_SAMPLES_PER_SYMBOL + 1,
    SRFSC_SHORTEST_PREAMBLE = 64,
    SRFSC_MAX_STRETCH = 8
};

/* The largest carrier offset, in cycles per symbol. */
#define SRFSC_WIDEST_SEARCH 0.25

typedef struct srfsc_air_format {
    srfsc_burst_layout layout;
    srfsc_modulation modulation;
    size_t samples_per_symbol; /* at which a transmitter shapes its pulses */
    double stream_rate;        /* samples per symbol in the caller's stream */
    double frequency_shift;    /* cycles per sample of that stream */
    double max_offset;         /* cycles per symbol */
    size_t coded_bits;
    size_t payload_bits;
    /* Preamble and header are this many times longer for codes that work at a lower SNR. */
    size_t stretch;
    size_t payload_start; /* in symbols, as are the next three */
    size_t symbols;
    size_t period;      /* symbols with the tails of their pulses and the guard */
    size_t drift;       /* how far the last symbol may be from its place */
    uint32_t signature; /* of the code and the modulation */
    float *known;       /* every symbol of a burst: preamble and pilots, and 0 between them */
    uint8_t *scrambler; /* added to the header's bits, and to the payload's */
} srfsc_air_format;

/* Reads the caller's options into `options`, with defaults filled in. */
srfsc_status srfsc_air_format_init(srfsc_air_format *format, const srfsc_code *code,
                                   const srfsc_burst_options *given, srfsc_burst_options *options,
                                   srfsc_error *error);
void srfsc_air_format_release(srfsc_air_format *format);

/* Copy `count` symbols to and from their places between pilots. */
void srfsc_spread_symbols(const float *packed, size_t count, float *spread);
void srfsc_gather_symbols(const float *spread, size_t count, float *packed);

/* 2 * reach * samples_per_symbol + 1 taps of the root-raised cosine, whose peak comes `delay`
 * samples after the middle one. Their squares add up to samples_per_symbol. */
void srfsc_design_pulse(size_t samples_per_symbol, size_t reach, float delay, float *taps);
/* Its spectrum, which is 1 in the middle, at a frequency in cycles per symbol. */
float srfsc_pulse_spectrum(float frequency);
/* The pulse after its matched filter, so many symbols from its peak. */
float srfsc_raised_cosine(float time);

#endif
