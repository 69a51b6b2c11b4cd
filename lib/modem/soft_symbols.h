/* SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef SRFSC_SOFT_SYMBOLS_H
#define SRFSC_SOFT_SYMBOLS_H

#include <srfsc/constellation.h>

/* Given each received symbol, the mean and the mean square of the I and of the Q that were sent. */
void srfsc_expect_symbols(srfsc_modulation modulation, const float *restrict symbols, size_t count,
                          float amplitude, float noise_variance, float *restrict means,
                          float *restrict squares);

#endif
