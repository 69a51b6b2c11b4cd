/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds preambles at any gain, over a range of carrier offsets and among echoes. Frequencies are in
 * cycles per symbol. */
#ifndef SRFSC_DETECTOR_H
#define SRFSC_DETECTOR_H

#include "modem/air_format.h"
#include "modem/blanker.h"
#include "modem/fourier.h"

typedef struct srfsc_candidate {
    size_t position; /* of the first symbol, in samples after the tile's first */
    double frequency;
} srfsc_candidate;

typedef struct srfsc_detector {
    size_t preamble;
    size_t tile_samples; /* that a tile reads */
    size_t tile_advance; /* samples from one tile to the next */
    srfsc_blanker blanker;
    srfsc_fourier forward;
    srfsc_fourier back;       /* half as long: one point per symbol */
    srfsc_planes spectrum[2]; /* the tile's even and odd bins, from the lowest frequency */
    float *pulse;             /* its spectrum, as long as `back` */
    srfsc_planes reference;   /* the same of the whole preamble */
    srfsc_points *points;
    lanes *weights;   /* by place and part of the band: 1 over the energy under the preamble */
    float *score;     /* by place: the best over the threshold, or 0 */
    float *frequency; /* that gave it */
} srfsc_detector;

void srfsc_detector_init(srfsc_detector *detector, const srfsc_air_format *format,
                         srfsc_arena *arena);

/* Searches at least `reach` on each side of `centre`, in a time that grows with it. */
void srfsc_scan_tile(srfsc_detector *detector, const float *samples, double centre, double reach);
/* The tile's next peak after *place, which starts at 0. False where there is none. */
bool srfsc_next_candidate(const srfsc_detector *detector, size_t *place,
                          srfsc_candidate *candidate);

#endif
