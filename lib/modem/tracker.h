/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Follows gain, phase and noise through a burst's symbols: first on the known ones, which cannot
 * slip, and then on soft decisions. */
#ifndef SRFSC_TRACKER_H
#define SRFSC_TRACKER_H

#include "modem/sampler.h"
#include "modem/smoother.h"
#include "modem/soft_symbols.h"

enum {
    SRFSC_BLOCK = 16 /* symbols that make one measurement */
};

/* The least N0 / Es that is believed; the pulse's own interference is above it. */
#define SRFSC_LEAST_NOISE 1e-5F

typedef struct srfsc_tracker {
    srfsc_planes symbols; /* as received; the caller fills these, and says which are known */
    srfsc_soft_symbols soft;
    srfsc_planes gains; /* by symbol */
    srfsc_trust trust[SRFSC_TRUST_LEVELS];
    size_t blocks;
    size_t first_noisy; /* the block from which decisions measure the noise */
    float scale;        /* about the gain's size, and the unit of `amplitudes` */
    float signal;       /* means over the burst */
    float noise;
    bool is_steady; /* in gain and phase */
    /* By block: */
    float *known_counts;
    float *unknown_counts;
    float *amplitudes;
    float *phases; /* without jumps */
    float *noises;
    float *residuals;
    srfsc_planes block_gains;
    srfsc_planes measured;
    float *weights;
    float *agility;
    srfsc_smoother_step *steps;
} srfsc_tracker;

/* A timing and how well it is known. */
typedef struct srfsc_timing_belief {
    srfsc_timing timing;
    double pivot; /* the symbol at which the two errors are independent */
    double delay_variance;
    double clock_variance;
} srfsc_timing_belief;

void srfsc_tracker_init(srfsc_tracker *tracker, const srfsc_air_format *format, srfsc_arena *arena);

/* Starts on the first `count` symbols. This and the next leave `gains` and the channel's part of
 * `soft` up to date. */
void srfsc_track_known(srfsc_tracker *tracker, size_t count);
/* Improves the result, also for symbols that have changed a little, and ends with decisions. */
void srfsc_track_decisions(srfsc_tracker *tracker);

/* Adds what the decisions tell of the timing, for symbols that were sampled with `used`. */
srfsc_timing_belief srfsc_fit_timing(const srfsc_tracker *tracker, srfsc_timing used,
                                     srfsc_timing_belief prior);
/* The gain's mean rotation, in cycles per symbol. */
double srfsc_tracked_frequency(const srfsc_tracker *tracker);

#endif
