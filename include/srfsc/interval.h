/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Two-sided confidence intervals of error rates. confidence is between 0 and 1, as in 0.95. */
#ifndef SRFSC_INTERVAL_H
#define SRFSC_INTERVAL_H

#include <srfsc/status.h>

#ifdef __cplusplus
extern "C" {
#endif

/* From 0 to 1 where nothing is known: no trials, or arguments that contradict each other. */
typedef struct srfsc_interval {
    double low;
    double high;
} srfsc_interval;

/* For independent trials, such as frames: the exact interval of Clopper and Pearson. Without
 * errors, low is 0 and high is an upper bound, about 3.7 / trials at 95%. */
SRFSC_API srfsc_interval srfsc_rate_interval(uint64_t errors, uint64_t trials, double confidence);

/* For bit errors, which come in bunches, so that the interval above would be far too narrow.
 * squared_errors is the sum, over the frames, of the square of each frame's bit errors. */
SRFSC_API srfsc_interval srfsc_bit_rate_interval(uint64_t bit_errors, double squared_errors,
                                                 uint64_t frames, size_t bits_per_frame,
                                                 double confidence);

#ifdef __cplusplus
}
#endif
#endif
