/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Complex arrays with I and Q apart, which vectorize without shuffles, and their arithmetic. */
#ifndef SRFSC_PLANES_H
#define SRFSC_PLANES_H

#include "common/vectorized.h"

#include <complex.h>
#include <stddef.h>
#include <stdint.h>

enum {
    SRFSC_MARGIN = 160,
    SRFSC_LAGS = 32
};

typedef struct srfsc_planes {
    float *i;
    float *q;
} srfsc_planes;

/* One term of a filter. */
typedef struct srfsc_tap {
    srfsc_planes source;
    float complex weight;
} srfsc_tap;

typedef int32_t lane_bits __attribute__((vector_size(sizeof(lanes))));

/* Macros, since the calling convention for a vector differs among a function's clones. */
#define AT(address) (*(lanes *)(address))
#ifdef __clang__
#define SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (lane_bits){__VA_ARGS__})
#endif
#define LANE_SUM(v)                                                                                \
    ((((v)[0] + (v)[4]) + ((v)[2] + (v)[6])) + (((v)[1] + (v)[5]) + ((v)[3] + (v)[7])))

static inline srfsc_planes srfsc_from(srfsc_planes values, ptrdiff_t first)
{
    return (srfsc_planes){values.i + first, values.q + first};
}

static inline float complex srfsc_value(srfsc_planes values, ptrdiff_t index)
{
    return values.i[index] + values.q[index] * I;
}

static inline void srfsc_set(srfsc_planes values, ptrdiff_t index, float complex value)
{
    values.i[index] = crealf(value);
    values.q[index] = cimagf(value);
}

static inline float srfsc_norm(float complex value)
{
    return crealf(value) * crealf(value) + cimagf(value) * cimagf(value);
}

/* Unlike fmaxf, it vectorizes. */
static inline float srfsc_larger(float a, float b)
{
    return a > b ? a : b;
}

static inline size_t srfsc_round_up(size_t count, size_t multiple)
{
    return (count + multiple - 1) / multiple * multiple;
}

void srfsc_clear(srfsc_planes values, size_t count);
void srfsc_copy(srfsc_planes in, size_t count, srfsc_planes out);
/* From samples of two floats each, less an offset, and back. */
void srfsc_split(const float *samples, size_t count, float complex offset, srfsc_planes out);
void srfsc_merge(srfsc_planes in, size_t count, float *samples);

double srfsc_sum(const float *values, size_t count);
double srfsc_dot(const float *a, const float *b, size_t count);
double srfsc_energy(srfsc_planes values, size_t count);
/* The sum of a[k] * conj(b[k]). */
float complex srfsc_correlate(srfsc_planes a, srfsc_planes b, size_t count);
/* The same with a[k + lag], for each lag from 0 to SRFSC_LAGS - 1. */
void srfsc_correlate_lags(srfsc_planes a, srfsc_planes b, size_t count, srfsc_planes sums);

/* Multiplies values[k] by factor * exp(j k step), in radians. */
void srfsc_turn(srfsc_planes values, size_t count, float complex factor, double step);

/* These three work on to a multiple of 16, and `out` may be an input at the same place. */
void srfsc_multiply(srfsc_planes a, srfsc_planes b, size_t count, srfsc_planes out);
void srfsc_multiply_conjugate(srfsc_planes a, srfsc_planes b, size_t count, srfsc_planes out);
void srfsc_filter(const srfsc_tap *taps, size_t tap_count, size_t count, srfsc_planes out);

#endif
