/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/samples.h"

#include "common/common.h"
#include "common/vectorized.h"

#include <math.h>
#include <volk/volk.h>

/* Long sums and rotations go in pieces, joined in double precision. */
enum {
    PIECE = 512
};

VECTORIZED float complex srfsc_mean(const float *samples, size_t count)
{
    double sums[2] = {0, 0};
    const size_t whole = 2 * count / LANES * LANES;
    for (size_t first = 0; first < whole; first += PIECE) {
        lanes sum = {0};
        for (size_t i = first; i < srfsc_min(first + PIECE, whole); i += LANES)
            sum += *(const lanes *)(samples + i);
        for (size_t lane = 0; lane < LANES; lane++)
            sums[lane % 2] += sum[lane];
    }
    for (size_t i = whole; i < 2 * count; i++)
        sums[i % 2] += samples[i];
    return (float)(sums[0] / (double)count) + (float)(sums[1] / (double)count) * I;
}

double complex srfsc_correlate(const float *a, const float *b, size_t count)
{
    double complex sum = 0;
    for (size_t first = 0; first < count; first += PIECE) {
        lv_32fc_t piece = 0;
        volk_32fc_x2_conjugate_dot_prod_32fc(&piece, (const lv_32fc_t *)a + first,
                                             (const lv_32fc_t *)b + first,
                                             (unsigned)srfsc_min(PIECE, count - first));
        sum += piece;
    }
    return sum;
}

static float complex phasor(double angle)
{
    const float reduced = (float)(angle - 2 * M_PI * rint(angle / (2 * M_PI)));
    return cosf(reduced) + sinf(reduced) * I;
}

void srfsc_rotate(const float *in, size_t count, double phase, double step, float *out)
{
    const lv_32fc_t increment = phasor(step);
    for (size_t first = 0; first < count; first += PIECE) {
        lv_32fc_t start = phasor(phase + step * (double)first);
        volk_32fc_s32fc_x2_rotator_32fc((lv_32fc_t *)out + first, (const lv_32fc_t *)in + first,
                                        increment, &start,
                                        (unsigned)srfsc_min(PIECE, count - first));
    }
}

VECTORIZED void srfsc_shift_and_scale(const float *in, size_t count, float complex offset,
                                      float factor, float *out)
{
    for (size_t i = 0; i < count; i++) {
        const float in_phase = in[2 * i] - crealf(offset);
        const float quadrature = in[2 * i + 1] - cimagf(offset);
        out[2 * i] = in_phase * factor;
        out[2 * i + 1] = quadrature * factor;
    }
}

VECTORIZED void srfsc_clip(float *samples, size_t count, float limit)
{
    for (size_t i = 0; i < 2 * count; i++) {
        const float capped = samples[i] < limit ? samples[i] : limit;
        samples[i] = capped > -limit ? capped : -limit;
    }
}

double srfsc_peak_shift(double before, double middle, double after)
{
    const double bend = 2 * middle - before - after;
    return bend > 0 ? fmax(-1, fmin(1, (after - before) / (2 * bend))) : 0;
}
