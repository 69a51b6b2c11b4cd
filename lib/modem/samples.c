/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/samples.h"

#include "common/common.h"
#include "common/vectorized.h"

#include <math.h>

/* Long sums go in pieces, joined in double precision. */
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

double srfsc_peak_shift(double before, double middle, double after)
{
    const double bend = 2 * middle - before - after;
    return bend > 0 ? fmax(-1, fmin(1, (after - before) / (2 * bend))) : 0;
}
