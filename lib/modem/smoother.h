/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Follows a drifting value through the blocks of a burst. A bank of Kalman filters finds how fast
 * it wanders, and the smoother of the likeliest gives the result. */
#ifndef SRFSC_SMOOTHER_H
#define SRFSC_SMOOTHER_H

#include <stdbool.h>
#include <stddef.h>

typedef struct srfsc_smoother_step {
    double value, innovation;
    double value_variance, covariance, kept;
} srfsc_smoother_step;

/* The value's own scale is about 1. Each array has an entry for each block. */
typedef struct srfsc_series {
    size_t blocks;
    const float *weights; /* 1 over the variance of a measurement */
    const float *agility; /* a factor on the wander */
    float slope_variance; /* at the start, per block */
    srfsc_smoother_step *steps;
} srfsc_series;

/* Replaces measurements by estimates. `second`, if not NULL, wanders as much as `first`. Returns
 * whether the steadiest model was the likeliest. */
bool srfsc_smooth(const srfsc_series *series, float *first, float *second);

#endif
