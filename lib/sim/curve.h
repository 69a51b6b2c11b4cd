/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The points of an error-rate curve. */
#ifndef SRFSC_SIM_CURVE_H
#define SRFSC_SIM_CURVE_H

#include <srfsc/sweep.h>

typedef struct srfsc_point {
    int64_t esn0_microdb; /* whole, so that a point is the same however its list was written */
    srfsc_error_counts counts;
} srfsc_point;

typedef struct srfsc_curve {
    size_t count;
    srfsc_point points[SRFSC_MAX_SWEEP_POINTS];
} srfsc_curve;

static inline double srfsc_point_esn0_db(const srfsc_point *point)
{
    return (double)point->esn0_microdb / 1e6;
}

/* The point at this Es/N0, which is added if it is new. NULL if the curve is full. */
srfsc_point *srfsc_curve_point(srfsc_curve *curve, int64_t esn0_microdb);

#endif
