/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A block's resource elements, from the input at a given time and frequency. */
#ifndef SRFSC_CELL_GRID_H
#define SRFSC_CELL_GRID_H

#include "cell/fft.h"
#include "cell/resampler.h"
#include "cell/ssb.h"

/* The share of the sample rate, either side of 0 Hz, that a radio's filter leaves usable. */
#define SRFSC_USABLE_BAND 0.48

/* One subcarrier spacing, at the input's rate. */
typedef struct srfsc_numerology {
    unsigned khz;
    double step;            /* input samples in one at 256 times the spacing */
    srfsc_resampler narrow; /* short, and right only for the band of PSS and SSS */
    srfsc_resampler wide;
} srfsc_numerology;

/* Where a block is, in input samples and cycles per input sample. */
typedef struct srfsc_place {
    srfsc_numerology *numerology;
    double time; /* of the PSS, after its prefix */
    double frequency;
} srfsc_place;

static inline double srfsc_subcarrier_width(const srfsc_numerology *numerology)
{
    return 1 / (SSB_FFT * numerology->step);
}

typedef struct srfsc_grid {
    srfsc_place place;
    srfsc_ssb_elements elements; /* 0 where erased */
    /* The same with a ramp over each symbol, which tells the carrier offset within it. */
    srfsc_ssb_elements ramped;
    bool is_erased[SSB_SUBCARRIERS];
} srfsc_grid;

/* With sync_only, just the PSS and the SSS are right. The place's time is rounded to a sample. */
void srfsc_grid_read(srfsc_grid *self, srfsc_fft *fft, const srfsc_stream *stream,
                     srfsc_place place, bool sync_only);

#endif
