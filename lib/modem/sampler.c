/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/sampler.h"

#include <math.h>

enum {
    FRACTIONS = 64,
    SHARP_REACH = 12,
    PARTS = SRFSC_SAMPLER_STEP / LANES,
    PROBE = 128 /* symbols */
};

/* The share of the power that passes the filter is a half for noise, and less only where there is
 * more beside the signal than in it. */
static const double CROWDED_SHARE = 0.15;

static size_t reach_of(bool is_sharp)
{
    return is_sharp ? SHARP_REACH : SRFSC_PULSE_REACH;
}

static void design_bank(float *bank, bool is_sharp)
{
    const size_t taps = 4 * reach_of(is_sharp);
    for (size_t fraction = 0; fraction < FRACTIONS; fraction++) {
        float pulse[4 * SHARP_REACH + 1];
        const float delay = (float)fraction / FRACTIONS;
        srfsc_design_pulse(2, reach_of(is_sharp), delay, pulse);
        /* The first tap lies beyond the pulse's reach once it is delayed. */
        for (size_t k = 0; k < taps; k++) {
            const float away = fabsf(((float)k + 1 - delay) * 2 / (float)taps - 1);
            const float fade = is_sharp ? cosf((float)M_PI * fmaxf(away - 0.25F, 0) / 1.5F) : 1;
            bank[taps * fraction + k] = pulse[1 + k] / 2 * fade * fade;
        }
    }
}

void srfsc_sampler_init(srfsc_sampler *sampler, size_t longest_span, srfsc_arena *arena)
{
    const size_t symbols = SRFSC_SAMPLER_LEAD + longest_span;
    srfsc_blanker_init(&sampler->blanker, 2 * symbols, arena);
    for (size_t k = 0; k < 2; k++) {
        sampler->phase[k] = srfsc_take_planes(arena, symbols);
        sampler->banks[k] = srfsc_take_floats(arena, 4 * reach_of(k) * FRACTIONS);
        if (!arena->has_failed)
            design_bank(sampler->banks[k], k);
    }
}

void srfsc_sampler_load(srfsc_sampler *sampler, const float *samples, size_t span, double frequency,
                        srfsc_dc dc)
{
    const size_t count = SRFSC_SAMPLER_LEAD + span;
    const srfsc_planes all = sampler->blanker.samples;
    srfsc_prepare(&sampler->blanker, samples - (size_t)4 * SRFSC_SAMPLER_LEAD, 2 * count, dc);
    srfsc_turn(all, 2 * count, 1, -M_PI * frequency);
    srfsc_split(all.i, count, 0, (srfsc_planes){sampler->phase[0].i, sampler->phase[1].i});
    srfsc_split(all.q, count, 0, (srfsc_planes){sampler->phase[0].q, sampler->phase[1].q});
    for (size_t k = 0; k < 2; k++)
        srfsc_clear(srfsc_from(sampler->phase[k], (ptrdiff_t)count), SRFSC_MARGIN);
    sampler->loaded = count;
    sampler->dc_step = -2 * M_PI * frequency;

    sampler->is_sharp = false;
    srfsc_sample_symbols(sampler, (srfsc_timing){0}, 0, PROBE, all);
    sampler->is_sharp = srfsc_energy(all, PROBE) < CROWDED_SHARE * PROBE;
}

VECTORIZED static void filter(srfsc_planes even, srfsc_planes odd, const float *taps, size_t pairs,
                              srfsc_planes symbols)
{
    lanes i[PARTS] = {{0}}, q[PARTS] = {{0}};
    for (size_t k = 0; k < pairs; k++) {
#pragma GCC unroll 4
        for (size_t part = 0; part < PARTS; part++) {
            const size_t at = k + part * LANES;
            i[part] += AT(even.i + at) * taps[2 * k] + AT(odd.i + at) * taps[2 * k + 1];
            q[part] += AT(even.q + at) * taps[2 * k] + AT(odd.q + at) * taps[2 * k + 1];
        }
    }
#pragma GCC unroll 4
    for (size_t part = 0; part < PARTS; part++) {
        AT(symbols.i + part * LANES) = i[part];
        AT(symbols.q + part * LANES) = q[part];
    }
}

void srfsc_sample_symbols(const srfsc_sampler *sampler, srfsc_timing timing, ptrdiff_t first,
                          ptrdiff_t end, srfsc_planes symbols)
{
    const size_t reach = reach_of(sampler->is_sharp);
    const double limit = (double)(sampler->loaded + SRFSC_MARGIN);
    for (ptrdiff_t k = first; k < end; k += SRFSC_SAMPLER_STEP) {
        const double delay = timing.delay + timing.clock * ((double)k + SRFSC_SAMPLER_STEP / 2.0);
        /* Of the first tap, in symbols from the start of the margin. */
        const double place =
            (double)(k + SRFSC_MARGIN + SRFSC_SAMPLER_LEAD) - (double)reach + 0.5 + delay;
        if (!(place >= 0 && place < limit)) {
            srfsc_clear(srfsc_from(symbols, k), SRFSC_SAMPLER_STEP);
            continue;
        }
        const size_t fine = (size_t)(int64_t)(place * 2 * FRACTIONS + 0.5);
        const size_t sample = fine / FRACTIONS;
        filter(
            srfsc_from(sampler->phase[sample % 2], (ptrdiff_t)(sample / 2) - SRFSC_MARGIN),
            srfsc_from(sampler->phase[1 - sample % 2], (ptrdiff_t)(sample + 1) / 2 - SRFSC_MARGIN),
            sampler->banks[sampler->is_sharp] + 4 * reach * (fine % FRACTIONS), 2 * reach,
            srfsc_from(symbols, k));
        /* Where the samples end, a strong neighbour would splash into the band. */
        for (ptrdiff_t step = 0; sampler->is_sharp && step < SRFSC_SAMPLER_STEP; step++) {
            const double from = place + (double)step;
            if (from < SRFSC_MARGIN || from + 2 * SHARP_REACH > limit)
                srfsc_set(symbols, k + step, 0);
        }
    }
}

bool srfsc_is_blanked(const srfsc_sampler *sampler, srfsc_timing timing, size_t symbol)
{
    const double sample =
        2 * (SRFSC_SAMPLER_LEAD + timing.delay + (1 + timing.clock) * (double)symbol);
    if (!(sample >= 0 && sample + 1 < 2 * (double)sampler->loaded))
        return false;
    const uint8_t *marks = sampler->blanker.is_blanked + (int64_t)sample;
    return marks[0] || marks[1];
}
