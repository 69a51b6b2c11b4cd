/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The power spectrum of a stream, from snapshots. */
#ifndef SRFSC_SPECTRUM_H
#define SRFSC_SPECTRUM_H

#include "modem/fourier.h"

enum {
    SRFSC_BINS = 512
};

/* The powers add up to that of the samples, less the DC given. They go on around the circle for
 * SRFSC_MARGIN bins at each end. */
typedef struct srfsc_spectrum {
    float *latest;
    float *mean; /* of the recent snapshots */
    unsigned snapshots;
    srfsc_fourier fft;
    srfsc_planes work;
    srfsc_planes window;
} srfsc_spectrum;

void srfsc_spectrum_init(srfsc_spectrum *spectrum, srfsc_arena *arena);
/* Reads SRFSC_BINS samples. */
void srfsc_add_snapshot(srfsc_spectrum *spectrum, const float *samples, float complex dc);

#endif
