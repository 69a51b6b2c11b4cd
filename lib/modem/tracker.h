/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Follows a drifting value, a phase or a delay, through the blocks of a burst: a Kalman filter on
 * the way forward, then a Rauch-Tung-Striebel smoother on the way back. */
#ifndef SRFSC_TRACKER_H
#define SRFSC_TRACKER_H

#include <stddef.h>

typedef struct srfsc_track_point {
    double value;
    double slope; /* a block */
    double value_variance;
    double covariance;
    double slope_variance;
} srfsc_track_point;

typedef struct srfsc_tracker {
    double value_wander; /* variances that each block adds */
    double slope_wander;
    srfsc_track_point *points; /* one a block and one more; the caller sets the first */
} srfsc_tracker;

/* Corrects a block's point and predicts the next. score is the slope of the block's log-likelihood
 * at the predicted value, and information is its expected curvature. */
void srfsc_track(const srfsc_tracker *tracker, size_t block, double score, double information);
/* Lets every point gain from the blocks after it. */
void srfsc_smooth(const srfsc_tracker *tracker, size_t blocks);

#endif
