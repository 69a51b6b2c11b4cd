/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Correlates by fast convolution, with a carrier offset in each lane. A match is the correlation's
 * power over the energy under the preamble: about 1 for noise, and at most the preamble's length.
 */
#include "modem/detector.h"

#include "common/common.h"

#include <math.h>
#include <string.h>

/* Noise passes the threshold about once in so many symbols. The header's CRC stops it. */
static const double FALSE_ALARM_SYMBOLS = 12000;
/* What matches have beyond this adds up, fading by a factor each symbol, so that echoes count. */
static const float ECHO_MATCH = 3;
static const float ECHO_MEMORY = 0.94F;
/* The sum of two neighbouring places has a little more than twice the noise. */
static const float BETWEEN = 0.47F;
/* Over the geometric mean of the bins. A narrow signal would match at every place. */
static const float TALLEST_BIN = 10;

enum {
    TAPER = 16, /* samples at each end, so that strong neighbours do not leak into the band */
    EDGE = 4,   /* places at each end that the taper spoils */
    ECHO_REACH = 12
};

static size_t end_place(const srfsc_detector *self)
{
    return self->back.size - self->preamble - EDGE;
}

void srfsc_detector_init(srfsc_detector *detector, const srfsc_air_format *format,
                         srfsc_arena *arena)
{
    const size_t size = 4 * format->layout.preamble;
    detector->preamble = format->layout.preamble;
    detector->tile_samples = 2 * size;
    srfsc_blanker_init(&detector->blanker, 2 * size, arena);
    srfsc_fourier_init(&detector->forward, 2 * size, arena);
    srfsc_fourier_init(&detector->back, size, arena);
    detector->tile_advance = 2 * (end_place(detector) - EDGE - ECHO_REACH);
    detector->spectrum[0] = srfsc_take_planes(arena, size);
    detector->spectrum[1] = srfsc_take_planes(arena, size);
    detector->pulse = srfsc_take_floats(arena, size);
    detector->reference = srfsc_take_planes(arena, size);
    detector->points = srfsc_take(arena, size * sizeof *detector->points);
    detector->weights = srfsc_take(arena, size * sizeof(lanes));
    detector->score = srfsc_take_floats(arena, size);
    detector->frequency = srfsc_take_floats(arena, size);
    if (arena->has_failed)
        return;
    srfsc_split(format->known, detector->preamble, 0, detector->reference);
    srfsc_transform(&detector->back, detector->reference);
    for (size_t k = 0; k < size; k++) {
        const float gain = srfsc_pulse_spectrum((float)srfsc_min(k, size - k) / (float)size);
        detector->pulse[k] = gain;
        detector->reference.i[k] *= gain;
        detector->reference.q[k] *= gain;
    }
}

/* The bits of a float are close to its logarithm, so their mean is close to a geometric mean. */
INLINE float geometric_mean(const float *powers, size_t reach, size_t size)
{
    if (reach == 0)
        return 0;
    uint64_t sum = 0;
    for (size_t k = 0; k < reach; k++) {
        uint32_t low, high;
        memcpy(&low, powers + k, sizeof low);
        memcpy(&high, powers + size - reach + k, sizeof high);
        sum += low + high;
    }
    const uint32_t bits = (uint32_t)(sum / (2 * reach));
    float mean;
    memcpy(&mean, &bits, sizeof mean);
    return mean;
}

INLINE void sort_bins(const float *restrict bins, const float *restrict powers, float limit,
                      size_t pairs, float *restrict even, float *restrict odd)
{
    for (size_t k = 0; k < pairs; k++) {
        even[k] = bins[2 * k] * sqrtf(limit / (powers[2 * k] > limit ? powers[2 * k] : limit));
        odd[k] = bins[2 * k + 1] *
                 sqrtf(limit / (powers[2 * k + 1] > limit ? powers[2 * k + 1] : limit));
    }
}

VECTORIZED static void take_spectrum(srfsc_detector *self)
{
    const srfsc_planes tile = self->blanker.samples;
    const size_t size = self->tile_samples;
    for (size_t k = 0; k < TAPER; k++) {
        const float x = ((float)k + 0.5F) / TAPER;
        const float gain = x * x * (3 - 2 * x);
        tile.i[k] *= gain, tile.i[size - 1 - k] *= gain;
        tile.q[k] *= gain, tile.q[size - 1 - k] *= gain;
    }
    srfsc_transform(&self->forward, tile);
    float *powers = (float *)self->points;
    for (size_t k = 0; k < size; k += LANES)
        AT(powers + k) = AT(tile.i + k) * AT(tile.i + k) + AT(tile.q + k) * AT(tile.q + k);
    const float limit = TALLEST_BIN * geometric_mean(powers, size * 5 / 16, size) + 1e-9F;
    for (size_t from = 0; from < size; from += size / 2) {
        const size_t to = (size / 2 - from) / 2;
        sort_bins(tile.i + from, powers + from, limit, size / 4, self->spectrum[0].i + to,
                  self->spectrum[1].i + to);
        sort_bins(tile.q + from, powers + from, limit, size / 4, self->spectrum[0].q + to,
                  self->spectrum[1].q + to);
    }
}

/* The tile's bins from the one that is `shift` above point k of the shorter transform. */
INLINE srfsc_planes bins_at(const srfsc_detector *self, size_t k, ptrdiff_t shift)
{
    const size_t size = self->back.size;
    const size_t bin = (k < size / 2 ? k + size : k) + (size_t)shift;
    return srfsc_from(self->spectrum[bin % 2], (ptrdiff_t)(bin / 2));
}

/* Each lane takes a part of the searched band, and the next lies 2 * stride bins higher. */
VECTORIZED static void weigh(srfsc_detector *self, ptrdiff_t shift, size_t stride)
{
    srfsc_points *points = self->points;
    for (size_t k = 0; k < self->back.size; k++) {
        const srfsc_planes bins = bins_at(self, k, shift);
        srfsc_points *point = points + self->back.reversed[k];
        const float *i = bins.i, *q = bins.q;
        const size_t s = stride;
        /* With I and Q exchanged, the transform runs backwards. */
        point->q = self->pulse[k] *
                   (lanes){i[0], i[s], i[2 * s], i[3 * s], i[4 * s], i[5 * s], i[6 * s], i[7 * s]};
        point->i = self->pulse[k] *
                   (lanes){q[0], q[s], q[2 * s], q[3 * s], q[4 * s], q[5 * s], q[6 * s], q[7 * s]};
    }
    srfsc_transform_lanes(&self->back, points);
    lanes total = {0};
    for (size_t k = 0; k < self->back.size; k++) {
        const lanes power = points[k].i * points[k].i + points[k].q * points[k].q;
        points[k].i = total;
        total += power;
    }
    const lanes rounding = total * 1e-5F + 1e-9F;
    for (size_t k = EDGE; k < end_place(self); k++)
        self->weights[k] = 1 / (points[k + self->preamble].i - points[k].i + rounding);
}

/* Correlates at eight offsets, two bins apart, and returns a bit for each that passes. */
VECTORIZED static unsigned correlate(srfsc_detector *self, ptrdiff_t shift, size_t part,
                                     float threshold)
{
    srfsc_points *points = self->points;
    const srfsc_planes reference = self->reference;
    const uint32_t *reversed = self->back.reversed;
    const size_t half = self->back.size / 2;
    for (size_t run = 0; run < 4; run++) {
        const size_t first = run / 2 * half + run % 2;
        srfsc_planes bins = bins_at(self, first, shift);
        for (size_t k = first; k < first + half - 1; k += 2, bins = srfsc_from(bins, 1)) {
            const lanes i = AT(bins.i), q = AT(bins.q);
            const float cosine = reference.i[k], sine = reference.q[k];
            srfsc_points *point = points + reversed[k];
            point->q = i * cosine + q * sine;
            point->i = q * cosine - i * sine;
        }
    }
    srfsc_transform_lanes(&self->back, points);

    /* As keep_best, but it only gathers the signs of what is left of the threshold. */
    lanes twice_echoes = {0};
    lane_bits hits = {0};
    for (size_t k = EDGE, end = end_place(self); k < end; k++) {
        const lanes i = points[k].i, q = points[k].q;
        const lanes between_i = i + points[k + 1].i, between_q = q + points[k + 1].q;
        const float weight = self->weights[k][part];
        const lanes excess = (i * i + q * q) * weight - ECHO_MATCH;
        const lanes between = (between_i * between_i + between_q * between_q) * weight;
        twice_echoes =
            twice_echoes * ECHO_MEMORY + (excess + (lanes)((lane_bits)excess & INT32_MAX));
        hits |= (lane_bits)(threshold - ECHO_MATCH - excess) |
                (lane_bits)(threshold / BETWEEN - between) |
                (lane_bits)(2 * threshold - twice_echoes);
    }
    unsigned lanes_hit = 0;
    for (unsigned lane = 0; lane < LANES; lane++)
        lanes_hit |= (unsigned)(hits[lane] < 0) << lane;
    return lanes_hit;
}

/* A place scores by its own match, by that half a symbol later, or by the echoes up to it. */
static void keep_best(srfsc_detector *self, size_t lane, size_t part, float frequency,
                      float threshold)
{
    const srfsc_points *points = self->points;
    float echoes = 0;
    for (size_t k = EDGE; k < end_place(self); k++) {
        const float complex here = points[k].i[lane] + points[k].q[lane] * I;
        const float complex next = points[k + 1].i[lane] + points[k + 1].q[lane] * I;
        const float match = srfsc_norm(here) * self->weights[k][part];
        const float between = srfsc_norm(here + next) * self->weights[k][part] * BETWEEN;
        echoes = echoes * ECHO_MEMORY + srfsc_larger(match - ECHO_MATCH, 0);
        const float score = srfsc_larger(srfsc_larger(match, between), echoes);
        if (score > threshold && score > self->score[k]) {
            self->score[k] = score;
            self->frequency[k] = frequency;
        }
    }
}

void srfsc_scan_tile(srfsc_detector *detector, const float *samples, double centre, double reach)
{
    const double size = (double)detector->back.size;
    const double length = (double)detector->preamble;
    memset(detector->score, 0, detector->back.size * sizeof(float));
    srfsc_prepare(&detector->blanker, samples, detector->tile_samples, (srfsc_dc){0});
    if (detector->blanker.amplitude == 0)
        return;
    /* Offsets lie two bins apart, which is half a turn over the preamble. */
    const size_t groups = (size_t)fmax(ceil(reach * size / LANES - 1e-3), 1);
    const ptrdiff_t lowest =
        lrint(fmax(-0.3, fmin(centre, 0.3)) * size) - (ptrdiff_t)(groups * LANES) + 1;
    const double exponent = log(FALSE_ALARM_SYMBOLS * 2 * (double)(groups * LANES));
    const float threshold = (float)(-length * expm1(-exponent / length));
    take_spectrum(detector);
    weigh(detector, lowest + (ptrdiff_t)groups - 1, groups);
    for (size_t group = 0; group < groups; group++) {
        const ptrdiff_t shift = lowest + (ptrdiff_t)(group * 2 * LANES);
        const size_t part = (2 * group + 1) * LANES / (2 * groups);
        const unsigned lanes_hit = correlate(detector, shift, part, threshold);
        for (size_t lane = 0; lane < LANES; lane++)
            if (lanes_hit >> lane & 1)
                keep_best(detector, lane, part, (float)(((double)shift + 2 * (double)lane) / size),
                          threshold);
    }
}

static bool is_peak(const float *score)
{
    for (int away = 1; away <= ECHO_REACH; away++)
        if (!(*score > score[-away] && *score >= score[away]))
            return false;
    return true;
}

bool srfsc_next_candidate(const srfsc_detector *detector, size_t *place, srfsc_candidate *candidate)
{
    while (++*place < end_place(detector)) {
        if (detector->score[*place] > 0 && is_peak(detector->score + *place)) {
            *candidate = (srfsc_candidate){2 * *place, detector->frequency[*place]};
            return true;
        }
    }
    return false;
}
