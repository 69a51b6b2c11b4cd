/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Small operations on arrays of complex samples, each two floats. */
#ifndef SRFSC_SAMPLES_H
#define SRFSC_SAMPLES_H

#include <complex.h>
#include <stddef.h>

float complex srfsc_mean(const float *samples, size_t count);
/* The sum of a[k] * conj(b[k]). */
double complex srfsc_correlate(const float *a, const float *b, size_t count);
/* out[k] = in[k] * exp(j (phase + k step)), in radians. out may be in. */
void srfsc_rotate(const float *in, size_t count, double phase, double step, float *out);
/* A spike inside a weak burst would otherwise overflow the sums of squares that follow. */
#define SRFSC_MOST_SCALED 1e4F
/* out[k] = (in[k] - offset) * factor, each part held to +-SRFSC_MOST_SCALED. out may be in. */
void srfsc_shift_and_scale(const float *in, size_t count, float complex offset, float factor,
                           float *out);
/* Where the parabola through three values peaks, from -1 to 1 about the middle one. */
double srfsc_peak_shift(double before, double middle, double after);

#endif
