/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/detector.h"

#include "common/common.h"
#include "common/vectorized.h"
#include "modem/samples.h"

#include <math.h>
#include <stdlib.h>

/* Noise passes the threshold at one place and offset in exp(11). The header's CRC stops it. */
static const double FALSE_ALARM_EXPONENT = 11;

enum {
    /* A peak beats so many places on each side. A strong header can be read from the lesser peak
     * beside the true one, which would then be lost. */
    PEAK_REACH = 4,
    MOST_SEGMENTS = SRFSC_SHORTEST_PREAMBLE * SRFSC_MAX_STRETCH / 2
};

/* Arrays with a value for each half symbol. */
enum plane {
    FILTERED_I,
    FILTERED_Q,
    SUM_I,
    SUM_Q,
    ENERGY,
    INPUT, /* and on: I and Q of each sample within a half symbol */
    PLANES = INPUT + SRFSC_MAX_SAMPLES_PER_SYMBOL
};

static size_t filtered_count(const srfsc_detector *self)
{
    return SRFSC_TILE + 2 * self->format->layout.preamble;
}

static size_t input_count(const srfsc_detector *self)
{
    return filtered_count(self) + (size_t)4 * SRFSC_DETECTOR_REACH;
}

static size_t plane_size(const srfsc_detector *self)
{
    return filtered_count(self) + (size_t)4 * LANES;
}

static float *plane(const srfsc_detector *self, size_t index)
{
    return self->scratch + index * plane_size(self);
}

/* In cycles a symbol: half a turn over the preamble. */
static double offset_spacing(const srfsc_detector *self)
{
    return 0.5 / (double)self->format->layout.preamble;
}

srfsc_status srfsc_detector_init(srfsc_detector *detector, const srfsc_air_format *format,
                                 float max_offset, srfsc_error *error)
{
    const size_t half = format->samples_per_symbol / 2;
    const double per_symbol = max_offset * (double)format->samples_per_symbol;
    detector->format = format;
    detector->tile_samples = input_count(detector) * half;
    detector->tile_advance = (SRFSC_TILE - 2 * PEAK_REACH) * half;
    detector->segment = per_symbol <= 0.025 ? 8 : per_symbol <= 0.05 ? 4 : 2;
    detector->offsets = (size_t)lround(per_symbol / offset_spacing(detector));
    detector->threshold = (float)-expm1(-FALSE_ALARM_EXPONENT / (double)format->layout.preamble);
    srfsc_design_pulse(format->samples_per_symbol, SRFSC_DETECTOR_REACH, 0, detector->taps);

    const size_t segments = format->layout.preamble / detector->segment;
    detector->turns = srfsc_allocate(2 * sizeof(float) * segments * (detector->offsets + 1));
    detector->scratch = srfsc_allocate(sizeof(float) * PLANES * plane_size(detector));
    if (detector->turns == NULL || detector->scratch == NULL)
        return SRFSC_NO_MEMORY(error, "a detector");
    float *turn = detector->turns;
    for (size_t offset = 0; offset <= detector->offsets; offset++) {
        for (size_t symbol = 0; symbol < format->layout.preamble; symbol += detector->segment) {
            const double angle = 2 * M_PI * offset_spacing(detector) * (double)(offset * symbol);
            *turn++ = (float)cos(angle);
            *turn++ = (float)sin(angle);
        }
    }
    return SRFSC_OK;
}

void srfsc_detector_release(srfsc_detector *detector)
{
    free(detector->turns);
    free(detector->scratch);
}

INLINE void split_samples(const float *restrict samples, size_t count, size_t stride,
                          float complex mean, float *restrict in_phase, float *restrict quadrature)
{
    for (size_t i = 0; i < count; i++) {
        in_phase[i] = samples[2 * stride * i] - crealf(mean);
        quadrature[i] = samples[2 * stride * i + 1] - cimagf(mean);
    }
}

/* The matched filter, at two outputs a symbol. Taking out the mean keeps precision under DC. */
VECTORIZED static void filter(const srfsc_detector *self, const float *samples)
{
    const size_t half = self->format->samples_per_symbol / 2;
    const float complex mean = srfsc_mean(samples, self->tile_samples);
    if (half == 1)
        split_samples(samples, input_count(self), 1, mean, plane(self, INPUT),
                      plane(self, INPUT + 1));
    for (size_t phase = 0; half > 1 && phase < half; phase++)
        split_samples(samples + 2 * phase, input_count(self), half, mean,
                      plane(self, INPUT + 2 * phase), plane(self, INPUT + 2 * phase + 1));
    for (size_t place = 0; place < filtered_count(self); place += LANES) {
        lanes i = {0};
        lanes q = {0};
        for (size_t phase = 0; phase < half; phase++) {
            const float *in_phase = plane(self, INPUT + 2 * phase) + place;
            const float *quadrature = in_phase + plane_size(self);
            for (size_t tap = 0; tap < (size_t)4 * SRFSC_DETECTOR_REACH; tap++) {
                i += self->taps[tap * half + phase] * *(const lanes *)(in_phase + tap);
                q += self->taps[tap * half + phase] * *(const lanes *)(quadrature + tap);
            }
        }
        *(lanes *)(plane(self, FILTERED_I) + place) = *(lanes *)(plane(self, SUM_I) + place) = i;
        *(lanes *)(plane(self, FILTERED_Q) + place) = *(lanes *)(plane(self, SUM_Q) + place) = q;
        *(lanes *)(plane(self, ENERGY) + place) = i * i + q * q;
    }
}

/* Sums over a preamble's length by doubling. A running sum would keep the rounding errors of a
 * strong burst, and hide a weak one after it. */
VECTORIZED static void sum_windows(const srfsc_detector *self, float *values)
{
    const size_t window = 2 * self->format->layout.preamble;
    for (size_t width = 2; width < window; width *= 2)
        for (size_t place = 0; place < SRFSC_TILE + window - 2 * width; place += LANES)
            *(lanes *)(values + place) += *(const lanes *)(values + place + width);
}

INLINE void correlate_segments(const srfsc_detector *self, size_t segment, size_t place,
                               lanes (*sums)[2])
{
    const float *in_phase = plane(self, FILTERED_I) + place;
    const float *quadrature = plane(self, FILTERED_Q) + place;
    const float *preamble = self->format->known;
    for (size_t first = 0; first < self->format->layout.preamble; first += segment, sums++) {
        lanes i = {0};
        lanes q = {0};
        for (size_t symbol = 0; symbol < segment; symbol++) {
            const size_t k = 2 * (first + symbol);
            i += preamble[k] * *(const lanes *)(in_phase + k);
            q += preamble[k] * *(const lanes *)(quadrature + k);
        }
        (*sums)[0] = i;
        (*sums)[1] = q;
    }
}

typedef int32_t lane_bits __attribute__((vector_size(sizeof(lanes))));

/* Without branches, which noise would make unpredictable. */
INLINE void keep_best(const lanes *power, float offset, lanes *best, lanes *best_offset)
{
    const lane_bits is_better = *power > *best;
    const lanes offsets = (lanes){0} + offset;
    *best = (lanes)((is_better & (lane_bits)*power) | (~is_better & (lane_bits)*best));
    *best_offset =
        (lanes)((is_better & (lane_bits)offsets) | (~is_better & (lane_bits)*best_offset));
}

/* Turns the segments' sums by each offset; an offset and its negative share their products. */
VECTORIZED static void correlate(srfsc_detector *self)
{
    const size_t segments = self->format->layout.preamble / self->segment;
    lanes sums[MOST_SEGMENTS][2];
    for (size_t place = 0; place < SRFSC_TILE; place += LANES) {
        if (self->segment == 8) /* the usual length, which then unrolls */
            correlate_segments(self, 8, place, sums);
        else
            correlate_segments(self, self->segment, place, sums);
        lanes best = {0};
        lanes best_offset = {0};
        const float *turn = self->turns;
        for (size_t offset = 0; offset <= self->offsets; offset++) {
            lanes i_cos = {0}, q_cos = {0}, i_sin = {0}, q_sin = {0};
#pragma GCC unroll 4
            for (size_t segment = 0; segment < segments; segment++, turn += 2) {
                i_cos += turn[0] * sums[segment][0];
                q_cos += turn[0] * sums[segment][1];
                i_sin += turn[1] * sums[segment][0];
                q_sin += turn[1] * sums[segment][1];
            }
            const lanes up = (i_cos + q_sin) * (i_cos + q_sin) + (q_cos - i_sin) * (q_cos - i_sin);
            const lanes down =
                (i_cos - q_sin) * (i_cos - q_sin) + (q_cos + i_sin) * (q_cos + i_sin);
            keep_best(&up, (float)offset, &best, &best_offset);
            keep_best(&down, -(float)offset, &best, &best_offset);
        }
        *(lanes *)(self->match + place) = best;
        *(lanes *)(self->offset + place) = best_offset;
    }
}

/* Divides by the energy about the window's own mean, where that is more than rounding error. */
VECTORIZED static void normalize(srfsc_detector *self)
{
    const float length = (float)self->format->layout.preamble;
    const float *i = plane(self, SUM_I);
    const float *q = plane(self, SUM_Q);
    const float *energy = plane(self, ENERGY);
    for (size_t place = 0; place < SRFSC_TILE; place++) {
        const float whole = length * energy[place];
        const float varying = whole - i[place] * i[place] - q[place] * q[place];
        const float share = self->match[place] / varying;
        self->match[place] = varying > 1e-5F * whole + 1e-35F ? share : 0;
    }
}

void srfsc_scan_tile(srfsc_detector *detector, const float *samples)
{
    filter(detector, samples);
    for (size_t index = SUM_I; index <= ENERGY; index++)
        sum_windows(detector, plane(detector, index));
    correlate(detector);
    normalize(detector);
}

static bool is_peak(const float *match)
{
    for (int away = 1; away <= PEAK_REACH; away++)
        if (!(*match > match[-away] && *match >= match[away]))
            return false;
    return true;
}

bool srfsc_next_candidate(const srfsc_detector *detector, size_t *place, srfsc_candidate *candidate)
{
    const float *match = detector->match;
    const double rate = (double)detector->format->samples_per_symbol;
    for (size_t at = *place < PEAK_REACH ? PEAK_REACH : *place + 1; at < SRFSC_TILE - PEAK_REACH;
         at++) {
        if (match[at] <= detector->threshold || !is_peak(match + at))
            continue;
        const double shift =
            srfsc_peak_shift(sqrtf(match[at - 1]), sqrtf(match[at]), sqrtf(match[at + 1]));
        candidate->position = ((double)at + shift + 2 * SRFSC_DETECTOR_REACH) * rate / 2;
        candidate->frequency = detector->offset[at] * offset_spacing(detector) / rate;
        *place = at;
        return true;
    }
    *place = SRFSC_TILE;
    return false;
}
