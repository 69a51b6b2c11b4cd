/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "sim/curve.h"

srfsc_point *srfsc_curve_point(srfsc_curve *curve, int64_t esn0_microdb)
{
    for (size_t i = 0; i < curve->count; i++)
        if (curve->points[i].esn0_microdb == esn0_microdb)
            return &curve->points[i];
    if (curve->count == SRFSC_MAX_SWEEP_POINTS)
        return NULL;
    curve->points[curve->count] = (srfsc_point){.esn0_microdb = esn0_microdb};
    return &curve->points[curve->count++];
}
