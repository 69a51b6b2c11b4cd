/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cell/fft.h"

#include <math.h>

void srfsc_fft_init(srfsc_fft *self)
{
    for (uint32_t n = 0; n < SRFSC_LONGEST_FFT; n++) {
        self->turns[n] = (float complex)cexp(-2 * M_PI * I * n / SRFSC_LONGEST_FFT);
        self->reversed[n] = (uint16_t)srfsc_reverse_bits(n, srfsc_log2(SRFSC_LONGEST_FFT));
    }
}

INLINE void turn(srfsc_fft_row *out, const srfsc_fft_row *in, float complex by)
{
    out->re = in->re * crealf(by) - in->im * cimagf(by);
    out->im = in->re * cimagf(by) + in->im * crealf(by);
}

INLINE void butterfly(srfsc_fft_row *at, size_t quarter, const srfsc_fft_row *b,
                      const srfsc_fft_row *c, const srfsc_fft_row *d)
{
    const srfsc_fft_row sum = {at->re + b->re, at->im + b->im};
    const srfsc_fft_row difference = {at->re - b->re, at->im - b->im};
    const srfsc_fft_row odd_sum = {c->re + d->re, c->im + d->im};
    const srfsc_fft_row odd_difference = {c->re - d->re, c->im - d->im};
    at->re = sum.re + odd_sum.re;
    at->im = sum.im + odd_sum.im;
    at[quarter].re = difference.re + odd_difference.im;
    at[quarter].im = difference.im - odd_difference.re;
    at[2 * quarter].re = sum.re - odd_sum.re;
    at[2 * quarter].im = sum.im - odd_sum.im;
    at[3 * quarter].re = difference.re - odd_difference.im;
    at[3 * quarter].im = difference.im + odd_difference.re;
}

/* Joins four transforms into each of four times their length. */
INLINE void join(const float complex *turns, srfsc_fft_row *rows, size_t length, size_t quarter)
{
    const size_t step = SRFSC_LONGEST_FFT / (4 * quarter);
    for (srfsc_fft_row *block = rows; block < rows + length; block += 4 * quarter)
        for (size_t k = 0; k < quarter; k++) {
            srfsc_fft_row b, c, d;
            turn(&b, &block[k + quarter], turns[2 * k * step]);
            turn(&c, &block[k + 2 * quarter], turns[k * step]);
            turn(&d, &block[k + 3 * quarter], turns[3 * k * step]);
            butterfly(block + k, quarter, &b, &c, &d);
        }
}

VECTORIZED static void transform_stretch(const float complex *turns, srfsc_fft_row *rows)
{
    for (srfsc_fft_row *at = rows; at < rows + SRFSC_FFT_STRETCH; at += 4)
        butterfly(at, 1, at + 1, at + 2, at + 3);
    join(turns, rows, SRFSC_FFT_STRETCH, 4);
    join(turns, rows, SRFSC_FFT_STRETCH, 16);
    join(turns, rows, SRFSC_FFT_STRETCH, 64);
}

VECTORIZED static void join_stretches(const float complex *turns, srfsc_fft_row *rows)
{
    join(turns, rows, SRFSC_LONGEST_FFT, SRFSC_FFT_STRETCH);
}

void srfsc_fft_run_stretch(srfsc_fft *self, size_t first_row)
{
    transform_stretch(self->turns, self->rows + first_row);
}

void srfsc_fft_join_stretches(srfsc_fft *self)
{
    join_stretches(self->turns, self->rows);
}

void srfsc_fft_run(srfsc_fft *self, size_t length)
{
    for (size_t row = 0; row < length; row += SRFSC_FFT_STRETCH)
        srfsc_fft_run_stretch(self, row);
    if (length > SRFSC_FFT_STRETCH)
        srfsc_fft_join_stretches(self);
}
