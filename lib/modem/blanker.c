/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/blanker.h"

#include "common/common.h"
#include "modem/samples.h"

#include <math.h>
#include <string.h>

enum {
    BLOCK = 16,
    SIDE = 15, /* blocks, whose median is the level on one side */
    SHORTEST_SIDE = 6,
    HOLE = 3, /* weak samples between strong ones that are blanked with them */
    DC_STRETCHES = 32
};

/* Powers over the level around them. Noise alone lifts one block in a million so far. */
static const float SUSPECT_BLOCK = 2.8F;
static const float CERTAIN_BLOCK = 30;
static const float STRONG_SAMPLE = 6;

void srfsc_blanker_init(srfsc_blanker *blanker, size_t capacity, srfsc_arena *arena)
{
    blanker->samples = srfsc_take_planes(arena, capacity);
    blanker->is_blanked = srfsc_take(arena, capacity);
    blanker->powers = srfsc_take_floats(arena, capacity / BLOCK);
}

/* Returns the highest. */
VECTORIZED static float measure_blocks(srfsc_planes samples, size_t blocks, float *powers)
{
    float highest = 0;
    for (size_t block = 0; block < blocks; block++) {
        const float *i = samples.i + block * BLOCK, *q = samples.q + block * BLOCK;
        const lanes sum = AT(i) * AT(i) + AT(q) * AT(q) +
                          (AT(i + LANES) * AT(i + LANES) + AT(q + LANES) * AT(q + LANES));
        powers[block] = LANE_SUM(sum) / BLOCK;
        highest = powers[block] > highest ? powers[block] : highest;
    }
    return highest;
}

/* 0 for too few to tell. */
static float median(const float *powers, size_t count)
{
    for (size_t k = 0; count >= SHORTEST_SIDE && k < count; k++) {
        size_t lower = 0;
        for (size_t other = 0; other < count; other++)
            lower += powers[other] < powers[k] || (powers[other] == powers[k] && other < k);
        if (lower == count / 2)
            return powers[k];
    }
    return 0;
}

/* A narrow signal swells and fades by itself, and blanking would spread it over ours. */
static bool is_wideband(srfsc_planes block, float power)
{
    return cabsf(srfsc_correlate(srfsc_from(block, 1), block, BLOCK - 1)) < 0.7F * BLOCK * power;
}

static void mark(srfsc_blanker *self, size_t first, size_t end, float limit)
{
    size_t latest = SIZE_MAX;
    for (size_t k = first; k < end; k++) {
        if (srfsc_norm(srfsc_value(self->samples, (ptrdiff_t)k)) <= limit)
            continue;
        const size_t from = latest != SIZE_MAX && k - latest <= HOLE + 1 ? latest : k;
        memset(self->is_blanked + from, 1, k + 1 - from);
        latest = k;
    }
}

/* Returns the mean power. An impulse stands out on both sides, unlike the start of a burst. */
static double blank(srfsc_blanker *self, size_t count)
{
    const size_t blocks = count / BLOCK + (count % BLOCK != 0);
    const float *powers = self->powers;
    srfsc_clear(srfsc_from(self->samples, (ptrdiff_t)count), BLOCK);
    const float highest = measure_blocks(self->samples, blocks, self->powers);
    const double mean = srfsc_sum(powers, blocks) * BLOCK / (double)count;
    self->blanked = 0;
    if (highest <= SUSPECT_BLOCK * mean)
        return mean;
    memset(self->is_blanked, 0, count);
    for (size_t block = 0; block < blocks; block++) {
        const size_t before = srfsc_min(block, SIDE), first = block * BLOCK;
        if (powers[block] <= SUSPECT_BLOCK * mean)
            continue;
        const float level = fmaxf(median(powers + block - before, before),
                                  median(powers + block + 1, srfsc_min(blocks - block - 1, SIDE)));
        if (powers[block] > CERTAIN_BLOCK * level ||
            (powers[block] > SUSPECT_BLOCK * level &&
             is_wideband(srfsc_from(self->samples, (ptrdiff_t)first), powers[block])))
            mark(self, first - srfsc_min(first, BLOCK), srfsc_min(first + (size_t)2 * BLOCK, count),
                 STRONG_SAMPLE * level);
    }
    for (size_t k = 0; k < count; k++)
        self->blanked += self->is_blanked[k];
    return mean;
}

/* The impulses were part of the mean, and the tallest may have hidden others. */
static float complex mean_of_rest(const srfsc_blanker *self, const float *samples, size_t count)
{
    double complex sum = 0;
    for (size_t k = 0; k < count; k++)
        if (!self->is_blanked[k])
            sum += *(const float complex *)(samples + 2 * k);
    return (float complex)(sum / fmax((double)(count - self->blanked), 1));
}

VECTORIZED static void shift_and_scale(float *values, size_t count, float offset, float factor)
{
    for (size_t k = 0; k < count; k++)
        values[k] = (values[k] + offset) * factor;
}

void srfsc_prepare(srfsc_blanker *blanker, const float *samples, size_t count, srfsc_dc dc)
{
    float complex mean = srfsc_mean(samples, count);
    srfsc_split(samples, count, mean, blanker->samples);
    double power = blank(blanker, count);
    if (blanker->blanked > 0) {
        mean = mean_of_rest(blanker, samples, count);
        srfsc_split(samples, count, mean, blanker->samples);
        blank(blanker, count);
        for (size_t k = 0; blanker->blanked > 0 && k < count; k++)
            if (blanker->is_blanked[k])
                srfsc_set(blanker->samples, (ptrdiff_t)k, 0);
        power = srfsc_energy(blanker->samples, count) / (double)count;
    }
    const bool agrees = srfsc_norm(mean - dc.value) * (double)count < 16 * power;
    dc.stretches = agrees ? dc.stretches + (dc.stretches < DC_STRETCHES) : 1;
    dc.value = dc.stretches > 1 ? dc.value + (mean - dc.value) / (float)dc.stretches : mean;
    blanker->dc = dc;
    /* Less than this is the rounding error of the DC, or would overflow. */
    const bool is_silent = !(power > 1e-12 * srfsc_norm(mean) + 1e-36);
    blanker->amplitude = is_silent ? 0 : sqrt(power);
    const float factor = is_silent ? 0 : (float)(1 / blanker->amplitude);
    shift_and_scale(blanker->samples.i, count, crealf(mean - dc.value), factor);
    shift_and_scale(blanker->samples.q, count, cimagf(mean - dc.value), factor);
}
