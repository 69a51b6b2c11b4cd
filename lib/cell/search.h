/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds the PSS at any time and carrier offset, by fast correlation. */
#ifndef SRFSC_CELL_SEARCH_H
#define SRFSC_CELL_SEARCH_H

#include "cell/fft.h"
#include "cell/ssb.h"

enum {
    /* Samples at 256 times the spacing: a tile's length, and the step from one to the next. */
    SEARCH_TILE = 2 * SRFSC_LONGEST_FFT,
    SEARCH_ADVANCE = SEARCH_TILE - SSB_FFT - 4,
    /* Offsets are tried half a subcarrier apart, in groups of LANES. */
    SEARCH_MOST_GROUPS = 16,
    SEARCH_BINS = SRFSC_LONGEST_FFT + 4 * LANES * SEARCH_MOST_GROUPS,
    SEARCH_MOST_PEAKS = 8
};

typedef struct srfsc_peak {
    double time;   /* of the PSS after its prefix, in the tile */
    double offset; /* in subcarriers */
    unsigned sector;
    float strength; /* 1 on average in noise, and 128 without any */
} srfsc_peak;

typedef struct srfsc_search_bins {
    float re[SEARCH_BINS], im[SEARCH_BINS];
} srfsc_search_bins;

typedef struct srfsc_search {
    /* Both in the order in which the transform takes its input. */
    float complex references[SSB_SECTORS][SRFSC_LONGEST_FFT];
    uint16_t dealt_places[SRFSC_LONGEST_FFT];
    srfsc_search_bins lane_turns, spectrum;
    /* The spectrum again, with bins that are four apart side by side, as the lanes read them. */
    srfsc_search_bins dealt;
    float weights[SRFSC_LONGEST_FFT];
    srfsc_peak peaks[SEARCH_MOST_PEAKS]; /* the strongest first */
    size_t peak_count;
} srfsc_search;

void srfsc_search_init(srfsc_search *self, const srfsc_sync_sequences *sequences, srfsc_fft *fft);
/* Fills the peaks. reach is the largest offset, in subcarriers. */
void srfsc_search_tile(srfsc_search *self, srfsc_fft *fft, const float complex *tile, double reach);

#endif
