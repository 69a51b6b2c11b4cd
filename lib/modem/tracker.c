/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/tracker.h"

static srfsc_track_point predict(const srfsc_tracker *tracker, const srfsc_track_point *now)
{
    return (srfsc_track_point){.value = now->value + now->slope,
                               .slope = now->slope,
                               .value_variance = now->value_variance + 2 * now->covariance +
                                                 now->slope_variance + tracker->value_wander,
                               .covariance = now->covariance + now->slope_variance,
                               .slope_variance = now->slope_variance + tracker->slope_wander};
}

void srfsc_track(const srfsc_tracker *tracker, size_t block, double score, double information)
{
    srfsc_track_point *now = &tracker->points[block];
    const double kept = 1 / (1 + now->value_variance * information);
    now->slope_variance -= now->covariance * now->covariance * information * kept;
    now->value_variance *= kept;
    now->covariance *= kept;
    now->value += now->value_variance * score;
    now->slope += now->covariance * score;
    now[1] = predict(tracker, now);
}

void srfsc_smooth(const srfsc_tracker *tracker, size_t blocks)
{
    for (size_t block = blocks - 1; block-- > 0;) {
        srfsc_track_point *now = &tracker->points[block];
        const srfsc_track_point next = predict(tracker, now);
        const double value_error = now[1].value - next.value;
        const double slope_error = now[1].slope - next.slope;
        const double determinant =
            next.value_variance * next.slope_variance - next.covariance * next.covariance;
        const double by_value =
            (next.slope_variance * value_error - next.covariance * slope_error) / determinant;
        const double by_slope =
            (next.value_variance * slope_error - next.covariance * value_error) / determinant;
        now->value += now->value_variance * by_value + now->covariance * (by_value + by_slope);
        now->slope += now->covariance * by_value + now->slope_variance * (by_value + by_slope);
    }
}
