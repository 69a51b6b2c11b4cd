/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Eight FFTs side by side, one in each lane of a vector. The search needs dozens per millisecond,
 * and FFTW's planner, which liquid-dsp calls, is not safe beside other threads. */
#ifndef SRFSC_CELL_FFT_H
#define SRFSC_CELL_FFT_H

#include "common/common.h"
#include "common/vectorized.h"

#include <complex.h>

enum {
    SRFSC_LONGEST_FFT = 1024,
    SRFSC_FFT_STRETCH = 256 /* rows that stay in the first cache for all of their passes */
};

typedef struct srfsc_fft_row {
    lanes re, im;
} srfsc_fft_row;

/* A workspace, which its users share. */
typedef struct srfsc_fft {
    _Alignas(64) srfsc_fft_row rows[SRFSC_LONGEST_FFT];
    float complex turns[SRFSC_LONGEST_FFT]; /* exp(-2 pi j n / 1024) */
    uint16_t reversed[SRFSC_LONGEST_FFT];
} srfsc_fft;

void srfsc_fft_init(srfsc_fft *self);

/* Where input n goes, for a length of 256 or 1024. */
static inline srfsc_fft_row *srfsc_fft_input(srfsc_fft *self, size_t length, size_t n)
{
    return &self->rows[self->reversed[n * (SRFSC_LONGEST_FFT / length)]];
}

/* The forward transform, which leaves bin k in rows[k]. */
void srfsc_fft_run(srfsc_fft *self, size_t length);
/* The longest transform in its two steps, for a caller that fills one stretch after another. */
void srfsc_fft_run_stretch(srfsc_fft *self, size_t first_row);
void srfsc_fft_join_stretches(srfsc_fft *self);

/* index may be negative. */
static inline float complex srfsc_fft_bin(const srfsc_fft *self, size_t length, int index,
                                          size_t lane)
{
    const srfsc_fft_row *row = &self->rows[(size_t)index % length];
    return __builtin_complex(row->re[lane], row->im[lane]);
}

static inline void srfsc_fft_set(srfsc_fft_row *row, size_t lane, float complex value)
{
    row->re[lane] = crealf(value);
    row->im[lane] = cimagf(value);
}

static inline float complex srfsc_fft_turn(const srfsc_fft *self, int n)
{
    return self->turns[(size_t)n % SRFSC_LONGEST_FFT];
}

#endif
