/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/fourier.h"

#include "common/common.h"

#include <math.h>

void srfsc_fourier_init(srfsc_fourier *fft, size_t size, srfsc_arena *arena)
{
    fft->size = size;
    fft->roots = srfsc_take_planes(arena, size);
    fft->twiddles = srfsc_take_planes(arena, size);
    fft->reversed = srfsc_take(arena, size * sizeof *fft->reversed);
    fft->work = srfsc_take(arena, size / LANES * sizeof *fft->work);
    if (arena->has_failed)
        return;
    for (size_t k = 0; k < size; k++) {
        fft->roots.i[k] = (float)cos(2 * M_PI * (double)k / (double)size);
        fft->roots.q[k] = (float)-sin(2 * M_PI * (double)k / (double)size);
        fft->reversed[k] = srfsc_reverse_bits((uint32_t)k, srfsc_log2(size));
    }
    for (size_t k = 0; k < size; k++)
        srfsc_set(fft->twiddles, (ptrdiff_t)k,
                  srfsc_value(fft->roots, (ptrdiff_t)(k / LANES * (k % LANES))));
}

INLINE void turn_point(srfsc_points *point, float cosine, float sine)
{
    const lanes i = point->i * cosine - point->q * sine;
    point->q = point->i * sine + point->q * cosine;
    point->i = i;
}

/* Decimation in time, two stages at once. */
INLINE void butterfly(srfsc_points *x, size_t quarter, srfsc_planes roots, size_t root)
{
    const lanes a_i = x->i, a_q = x->q;
    srfsc_points b = {x[quarter].i, x[quarter].q};
    srfsc_points c = {x[2 * quarter].i, x[2 * quarter].q};
    srfsc_points d = {x[3 * quarter].i, x[3 * quarter].q};
    if (root != 0) {
        turn_point(&b, roots.i[2 * root], roots.q[2 * root]);
        turn_point(&c, roots.i[root], roots.q[root]);
        turn_point(&d, roots.i[3 * root], roots.q[3 * root]);
    }
    const lanes even_i = a_i + b.i, even_q = a_q + b.q, odd_i = a_i - b.i, odd_q = a_q - b.q;
    const lanes sum_i = c.i + d.i, sum_q = c.q + d.q, gap_i = c.i - d.i, gap_q = c.q - d.q;
    x->i = even_i + sum_i, x->q = even_q + sum_q;
    x[quarter].i = odd_i + gap_q, x[quarter].q = odd_q - gap_i;
    x[2 * quarter].i = even_i - sum_i, x[2 * quarter].q = even_q - sum_q;
    x[3 * quarter].i = odd_i - gap_q, x[3 * quarter].q = odd_q + gap_i;
}

INLINE void run_stages(const srfsc_fourier *fft, size_t size, srfsc_points *x)
{
    const srfsc_planes roots = fft->roots;
    size_t quarter = 1 + srfsc_log2(size) % 2;
    for (size_t k = 0; quarter == 2 && k < size; k += 2) {
        const lanes i = x[k + 1].i, q = x[k + 1].q;
        x[k + 1].i = x[k].i - i, x[k + 1].q = x[k].q - q;
        x[k].i += i, x[k].q += q;
    }
    for (; quarter < size; quarter *= 4) {
        const size_t stride = fft->size >> srfsc_log2(4 * quarter);
        for (size_t first = 0; first < size; first += 4 * quarter) {
            butterfly(x + first, quarter, roots, 0);
            for (size_t k = 1; k < quarter; k++)
                butterfly(x + first + k, quarter, roots, k * stride);
        }
    }
}

VECTORIZED void srfsc_transform_lanes(const srfsc_fourier *fft, srfsc_points *points)
{
    run_stages(fft, fft->size, points);
}

INLINE void transpose(lanes *rows)
{
    lanes quads[LANES];
#pragma GCC unroll 2
    for (size_t k = 0; k < LANES; k += 4) {
        const lanes a = SHUFFLE(rows[k], rows[k + 1], 0, 8, 1, 9, 4, 12, 5, 13);
        const lanes b = SHUFFLE(rows[k], rows[k + 1], 2, 10, 3, 11, 6, 14, 7, 15);
        const lanes c = SHUFFLE(rows[k + 2], rows[k + 3], 0, 8, 1, 9, 4, 12, 5, 13);
        const lanes d = SHUFFLE(rows[k + 2], rows[k + 3], 2, 10, 3, 11, 6, 14, 7, 15);
        quads[k] = SHUFFLE(a, c, 0, 1, 8, 9, 4, 5, 12, 13);
        quads[k + 1] = SHUFFLE(a, c, 2, 3, 10, 11, 6, 7, 14, 15);
        quads[k + 2] = SHUFFLE(b, d, 0, 1, 8, 9, 4, 5, 12, 13);
        quads[k + 3] = SHUFFLE(b, d, 2, 3, 10, 11, 6, 7, 14, 15);
    }
#pragma GCC unroll 4
    for (size_t k = 0; k < LANES / 2; k++) {
        rows[k] = SHUFFLE(quads[k], quads[k + 4], 0, 1, 2, 3, 8, 9, 10, 11);
        rows[k + 4] = SHUFFLE(quads[k], quads[k + 4], 4, 5, 6, 7, 12, 13, 14, 15);
    }
}

/* Transforms every eighth value in its own lane, and then joins the lanes. */
VECTORIZED void srfsc_transform(const srfsc_fourier *fft, srfsc_planes values)
{
    static const size_t reversed_lane[LANES] = {0, 4, 2, 6, 1, 5, 3, 7};
    const size_t rows = fft->size / LANES;
    srfsc_points *work = fft->work;
    for (size_t k = 0; k < fft->size; k += LANES) {
        srfsc_points *row = work + fft->reversed[k];
        row->i = AT(values.i + k), row->q = AT(values.q + k);
    }
    run_stages(fft, rows, work);
    for (size_t first = 0; first < rows; first += LANES) {
        lanes i[LANES], q[LANES];
#pragma GCC unroll 8
        for (size_t k = 0; k < LANES; k++) {
            const lanes cosine = AT(fft->twiddles.i + (first + k) * LANES);
            const lanes sine = AT(fft->twiddles.q + (first + k) * LANES);
            i[k] = work[first + k].i * cosine - work[first + k].q * sine;
            q[k] = work[first + k].i * sine + work[first + k].q * cosine;
        }
        transpose(i);
        transpose(q);
        srfsc_points joined[LANES];
#pragma GCC unroll 8
        for (size_t k = 0; k < LANES; k++)
            joined[k].i = i[reversed_lane[k]], joined[k].q = q[reversed_lane[k]];
        run_stages(fft, LANES, joined);
        for (size_t k = 0; k < LANES; k++) {
            AT(values.i + first + k * rows) = joined[k].i;
            AT(values.q + first + k * rows) = joined[k].q;
        }
    }
}

void srfsc_transform_back(const srfsc_fourier *fft, srfsc_planes values)
{
    srfsc_transform(fft, (srfsc_planes){values.q, values.i});
}
