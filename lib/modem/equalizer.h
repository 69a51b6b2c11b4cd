/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A filter matched to the paths, then a minimum mean square error filter in the frequency domain,
 * which first cancels what is already known of the symbols. */
#ifndef SRFSC_EQUALIZER_H
#define SRFSC_EQUALIZER_H

#include "modem/fourier.h"
#include "modem/paths.h"

enum {
    /* `received` and `guesses` are read up to so many symbols beyond each end. */
    SRFSC_EQUALIZER_REACH = 48
};

typedef struct srfsc_equalizer {
    srfsc_fourier fft;
    srfsc_planes spectrum;
    srfsc_planes response;
    srfsc_planes guessed;
} srfsc_equalizer;

typedef struct srfsc_equalizer_input {
    const srfsc_channel *channel;
    srfsc_planes received[2]; /* as in srfsc_sounding */
    size_t symbols;
    srfsc_planes guesses; /* which must owe nothing to their own symbol's noise; NULL for none */
    float doubt;          /* the power of their errors; 1 for none */
} srfsc_equalizer_input;

void srfsc_equalizer_init(srfsc_equalizer *equalizer, size_t size, srfsc_arena *arena);
/* Writes out[first] and on, without bias. `count` is at least 48 less than the size, and the rest
 * is shared between the two sides. */
void srfsc_equalize(srfsc_equalizer *equalizer, const srfsc_equalizer_input *input, size_t first,
                    size_t count, srfsc_planes out);

#endif
