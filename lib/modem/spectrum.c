/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/spectrum.h"

#include <math.h>
#include <string.h>

enum {
    AVERAGED = 16
};

void srfsc_spectrum_init(srfsc_spectrum *spectrum, srfsc_arena *arena)
{
    spectrum->latest = srfsc_take_floats(arena, SRFSC_BINS);
    spectrum->mean = srfsc_take_floats(arena, SRFSC_BINS);
    spectrum->work = srfsc_take_planes(arena, SRFSC_BINS);
    spectrum->window = srfsc_take_planes(arena, SRFSC_BINS);
    srfsc_fourier_init(&spectrum->fft, SRFSC_BINS, arena);
    /* Hann's, whose mean square is 1.5 at this height. */
    for (size_t k = 0; !arena->has_failed && k < SRFSC_BINS; k++)
        spectrum->window.i[k] = (1 - spectrum->fft.roots.i[k]) / (sqrtf(1.5F) * SRFSC_BINS);
}

static void wrap(float *powers)
{
    memcpy(powers - SRFSC_MARGIN, powers + SRFSC_BINS - SRFSC_MARGIN,
           SRFSC_MARGIN * sizeof *powers);
    memcpy(powers + SRFSC_BINS, powers, SRFSC_MARGIN * sizeof *powers);
}

VECTORIZED void srfsc_add_snapshot(srfsc_spectrum *spectrum, const float *samples, float complex dc)
{
    const srfsc_planes work = spectrum->work;
    srfsc_split(samples, SRFSC_BINS, dc, work);
    srfsc_multiply(work, spectrum->window, SRFSC_BINS, work);
    srfsc_transform(&spectrum->fft, work);
    spectrum->snapshots += spectrum->snapshots < AVERAGED;
    const float share = 1 / (float)spectrum->snapshots;
    for (size_t k = 0; k < SRFSC_BINS; k += LANES) {
        const lanes power = AT(work.i + k) * AT(work.i + k) + AT(work.q + k) * AT(work.q + k);
        AT(spectrum->latest + k) = power;
        AT(spectrum->mean + k) = (1 - share) * AT(spectrum->mean + k) + share * power;
    }
    wrap(spectrum->latest);
    wrap(spectrum->mean);
}
