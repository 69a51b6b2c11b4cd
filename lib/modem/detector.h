/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Finds preambles, at any gain and over a range of carrier offsets. It correlates in the time
 * domain, because FFTW's planner needs a lock that a C library cannot share with GNU Radio.
 */
#ifndef SRFSC_DETECTOR_H
#define SRFSC_DETECTOR_H

#include "modem/air_format.h"

enum {
    SRFSC_TILE = 256, /* places tried at once, half a symbol apart */
    SRFSC_DETECTOR_REACH = 3
};

typedef struct srfsc_candidate {
    double position;  /* of the first symbol, in samples after the tile's first */
    double frequency; /* cycles a sample */
} srfsc_candidate;

typedef struct srfsc_detector {
    const srfsc_air_format *format;
    size_t tile_samples; /* that a tile reads */
    size_t tile_advance; /* samples from one tile to the next */
    size_t segment;      /* symbols over which the largest offset turns the phase but little */
    size_t offsets;      /* tried on each side of 0 */
    float threshold;
    float taps[SRFSC_MAX_PULSE_TAPS];
    float *turns;            /* cosine and sine, by offset and segment */
    float *scratch;          /* the planes of detector.c */
    float match[SRFSC_TILE]; /* the share of the energy at each place that fits the preamble */
    float offset[SRFSC_TILE];
} srfsc_detector;

srfsc_status srfsc_detector_init(srfsc_detector *detector, const srfsc_air_format *format,
                                 float max_offset, srfsc_error *error);
void srfsc_detector_release(srfsc_detector *detector);

void srfsc_scan_tile(srfsc_detector *detector, const float *samples);
/* The tile's next peak after *place, which starts at 0. False where there is none. */
bool srfsc_next_candidate(const srfsc_detector *detector, size_t *place,
                          srfsc_candidate *candidate);

#endif
