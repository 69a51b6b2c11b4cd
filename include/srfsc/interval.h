/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * Two-sided confidence intervals of error rates. confidence is between 0 and 1, as in 0.95.
 *
 * @code
 * const srfsc_interval fer = srfsc_rate_interval(frame_errors, frames, 0.95);
 * @endcode
 */
#ifndef SRFSC_INTERVAL_H
#define SRFSC_INTERVAL_H

#include <srfsc/status.h>

#ifdef __cplusplus
extern "C" {
#endif

/** From 0 to 1 where nothing is known: no trials, or arguments that contradict each other. */
typedef struct srfsc_interval {
    double low;
    double high;
} srfsc_interval;

/**
 * Gives the exact interval of Clopper and Pearson, for independent trials such as frames.
 *
 * @param errors The trials that failed.
 * @param trials All trials.
 * @param confidence Between 0 and 1, as in 0.95.
 * @return The interval. Without errors, low is 0 and high is an upper bound, about 3.7 / trials at
 *     95%.
 */
SRFSC_API srfsc_interval srfsc_rate_interval(uint64_t errors, uint64_t trials, double confidence);

/**
 * Gives an interval for bit errors. They come in bunches, so srfsc_rate_interval() would be far too
 * narrow.
 *
 * @param bit_errors The wrong bits of all frames.
 * @param squared_errors The sum, over the frames, of the square of each frame's bit errors.
 * @param frames Their count.
 * @param bits_per_frame The bits that were compared in each.
 * @param confidence Between 0 and 1, as in 0.95.
 * @return The interval of the bit error rate.
 */
SRFSC_API srfsc_interval srfsc_bit_rate_interval(uint64_t bit_errors, double squared_errors,
                                                 uint64_t frames, size_t bits_per_frame,
                                                 double confidence);

#ifdef __cplusplus
}
#endif
#endif
