/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/planes.h"

#include "common/common.h"

#include <math.h>
#include <string.h>
#include <volk/volk.h>

enum {
    PIECE = 1024, /* long sums go in pieces, joined in double precision */
    TURNS = 32
};

void srfsc_clear(srfsc_planes values, size_t count)
{
    memset(values.i, 0, count * sizeof(float));
    memset(values.q, 0, count * sizeof(float));
}

void srfsc_copy(srfsc_planes in, size_t count, srfsc_planes out)
{
    memcpy(out.i, in.i, count * sizeof(float));
    memcpy(out.q, in.q, count * sizeof(float));
}

VECTORIZED void srfsc_split(const float *samples, size_t count, float complex offset,
                            srfsc_planes out)
{
    for (size_t k = 0; k < count; k++) {
        out.i[k] = samples[2 * k] - crealf(offset);
        out.q[k] = samples[2 * k + 1] - cimagf(offset);
    }
}

void srfsc_merge(srfsc_planes in, size_t count, float *samples)
{
    volk_32f_x2_interleave_32fc((lv_32fc_t *)samples, in.i, in.q, (unsigned)count);
}

INLINE double sum_products(const float *a, const float *b, bool has_b, size_t count)
{
    double total = 0;
    size_t k = 0;
    while (k + (size_t)2 * LANES <= count) {
        lanes even = {0}, odd = {0};
        for (const size_t end = srfsc_min(k + PIECE, count); k + (size_t)2 * LANES <= end;
             k += (size_t)2 * LANES) {
            if (has_b)
                even += AT(a + k) * AT(b + k), odd += AT(a + k + LANES) * AT(b + k + LANES);
            else
                even += AT(a + k), odd += AT(a + k + LANES);
        }
        even += odd;
        total += LANE_SUM(even);
    }
    for (; k < count; k++)
        total += has_b ? a[k] * b[k] : a[k];
    return total;
}

VECTORIZED double srfsc_sum(const float *values, size_t count)
{
    return sum_products(values, values, false, count);
}

VECTORIZED double srfsc_dot(const float *a, const float *b, size_t count)
{
    return sum_products(a, b, true, count);
}

double srfsc_energy(srfsc_planes values, size_t count)
{
    return srfsc_dot(values.i, values.i, count) + srfsc_dot(values.q, values.q, count);
}

float complex srfsc_correlate(srfsc_planes a, srfsc_planes b, size_t count)
{
    return (float)(srfsc_dot(a.i, b.i, count) + srfsc_dot(a.q, b.q, count)) +
           (float)(srfsc_dot(a.q, b.i, count) - srfsc_dot(a.i, b.q, count)) * I;
}

VECTORIZED void srfsc_correlate_lags(srfsc_planes a, srfsc_planes b, size_t count,
                                     srfsc_planes sums)
{
    lanes i[SRFSC_LAGS / LANES] = {{0}}, q[SRFSC_LAGS / LANES] = {{0}};
    for (size_t k = 0; k < count; k++) {
#pragma GCC unroll 4
        for (size_t part = 0; part < SRFSC_LAGS / LANES; part++) {
            const lanes a_i = AT(a.i + k + part * LANES), a_q = AT(a.q + k + part * LANES);
            i[part] += a_i * b.i[k] + a_q * b.q[k];
            q[part] += a_q * b.i[k] - a_i * b.q[k];
        }
    }
#pragma GCC unroll 4
    for (size_t part = 0; part < SRFSC_LAGS / LANES; part++) {
        AT(sums.i + part * LANES) = i[part];
        AT(sums.q + part * LANES) = q[part];
    }
}

VECTORIZED void srfsc_turn(srfsc_planes values, size_t count, float complex factor, double step)
{
    float cosines[TURNS] = {1}, sines[TURNS] = {0};
    double complex stride = cos(step) + sin(step) * I;
    for (size_t filled = 1; filled < TURNS; filled *= 2, stride *= stride) {
        const float c = (float)creal(stride), s = (float)cimag(stride);
        for (size_t k = 0; k < filled; k++) {
            cosines[filled + k] = cosines[k] * c - sines[k] * s;
            sines[filled + k] = cosines[k] * s + sines[k] * c;
        }
    }
    double complex start = factor;
    for (size_t first = 0; first < count; first += TURNS, start *= stride) {
        const float start_i = (float)creal(start), start_q = (float)cimag(start);
        const size_t size = srfsc_min(TURNS, count - first);
        const srfsc_planes part = srfsc_from(values, (ptrdiff_t)first);
        size_t k = 0;
        for (; k + LANES <= size; k += LANES) {
            const lanes c = AT(cosines + k) * start_i - AT(sines + k) * start_q;
            const lanes s = AT(cosines + k) * start_q + AT(sines + k) * start_i;
            const lanes i = AT(part.i + k), q = AT(part.q + k);
            AT(part.i + k) = i * c - q * s;
            AT(part.q + k) = i * s + q * c;
        }
        for (; k < size; k++)
            srfsc_set(part, (ptrdiff_t)k,
                      srfsc_value(part, (ptrdiff_t)k) * (cosines[k] + sines[k] * I) *
                          (float complex)start);
    }
}

INLINE void multiply(srfsc_planes a, srfsc_planes b, float sign, size_t count, srfsc_planes out)
{
    for (size_t k = 0; k < srfsc_round_up(count, 16); k += LANES) {
        const lanes a_i = AT(a.i + k), a_q = AT(a.q + k);
        const lanes b_i = AT(b.i + k), b_q = AT(b.q + k) * sign;
        AT(out.i + k) = a_i * b_i - a_q * b_q;
        AT(out.q + k) = a_q * b_i + a_i * b_q;
    }
}

VECTORIZED void srfsc_multiply(srfsc_planes a, srfsc_planes b, size_t count, srfsc_planes out)
{
    multiply(a, b, 1, count, out);
}

VECTORIZED void srfsc_multiply_conjugate(srfsc_planes a, srfsc_planes b, size_t count,
                                         srfsc_planes out)
{
    multiply(a, b, -1, count, out);
}

VECTORIZED void srfsc_filter(const srfsc_tap *taps, size_t tap_count, size_t count,
                             srfsc_planes out)
{
    for (size_t k = 0; k < count; k += (size_t)2 * LANES) {
        lanes i[2] = {{0}}, q[2] = {{0}};
        for (const srfsc_tap *tap = taps; tap < taps + tap_count; tap++) {
#pragma GCC unroll 2
            for (size_t half = 0; half < 2; half++) {
                const lanes in_i = AT(tap->source.i + k + half * LANES);
                const lanes in_q = AT(tap->source.q + k + half * LANES);
                i[half] += in_i * crealf(tap->weight) - in_q * cimagf(tap->weight);
                q[half] += in_q * crealf(tap->weight) + in_i * cimagf(tap->weight);
            }
        }
        AT(out.i + k) = i[0], AT(out.i + k + LANES) = i[1];
        AT(out.q + k) = q[0], AT(out.q + k + LANES) = q[1];
    }
}
