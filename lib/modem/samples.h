/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Small operations on arrays of complex samples, each two floats. */
#ifndef SRFSC_SAMPLES_H
#define SRFSC_SAMPLES_H

#include <complex.h>
#include <stddef.h>

float complex srfsc_mean(const float *samples, size_t count);
/* Where the parabola through three values peaks, from -1 to 1 about the middle one. */
double srfsc_peak_shift(double before, double middle, double after);

#endif
