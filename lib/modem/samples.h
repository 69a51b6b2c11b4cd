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
/* out[k] = (in[k] - offset) * factor. out may be in. */
void srfsc_shift_and_scale(const float *in, size_t count, float complex offset, float factor,
                           float *out);
/* Holds each part to +-limit, and a NaN too. */
void srfsc_clip(float *samples, size_t count, float limit);
/* Where the parabola through three values peaks, from -1 to 1 about the middle one. */
double srfsc_peak_shift(double before, double middle, double after);

#endif
