/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/smoother.h"

#include "modem/planes.h"

#include <math.h>

enum {
    MODELS = 16,
    HALVES = MODELS / LANES,
    ONE_BITS = 0x3F800000,
    MANTISSA_BITS = 23
};

/* The variances that a block adds: to the value, as by phase noise or a step of the gain, and to
 * its slope, as by drift or fading. */
static const float VALUE_WANDER[MODELS] = {1e-5F, 2e-4F, 1e-3F, 4e-3F,  1.5e-2F, 6e-2F,
                                           1e-5F, 1e-5F, 1e-5F, 1e-5F,  1e-5F,   1e-5F,
                                           2e-4F, 1e-3F, 4e-3F, 1.5e-2F};
static const float SLOPE_WANDER[MODELS] = {1e-10F, 1e-10F, 1e-10F, 1e-8F, 1e-8F, 1e-7F,
                                           3e-8F,  5e-7F,  6e-6F,  6e-5F, 6e-4F, 6e-3F,
                                           3e-8F,  5e-7F,  6e-6F,  6e-5F};
/* The log-likelihood by which a model must beat the first. */
static const float STEADY_ODDS = 2.5F;
/* Blocks of wander that the slope has behind it at the start. */
static const float SLOPE_AGE = 20;

typedef struct bank {
    lanes value[2], slope[2];
    lanes value_variance, covariance, slope_variance;
    lanes misfit;
    /* The product of the innovations' variances, whose logarithm is taken once. */
    lanes mantissa;
    lane_bits exponent;
} bank;

INLINE void step_bank(bank *self, size_t half, float weight, float agility, const float *measured,
                      size_t channels)
{
    const lanes spread = 1 + self->value_variance * weight;
    const lanes kept = 1 / spread;
    const lanes gain = kept * weight;
    for (size_t channel = 0; channel < channels; channel++) {
        const lanes innovation = measured[channel] - self->value[channel];
        const lanes pull = innovation * gain;
        self->misfit += innovation * pull;
        self->slope[channel] += self->covariance * pull;
        self->value[channel] += self->value_variance * pull + self->slope[channel];
    }
    const lane_bits product = (lane_bits)(self->mantissa * spread);
    self->exponent += (product - ONE_BITS) >> MANTISSA_BITS;
    self->mantissa = (lanes)((product & ((1 << MANTISSA_BITS) - 1)) | ONE_BITS);

    const lanes slope_variance = self->slope_variance - self->covariance * self->covariance * gain;
    self->value_variance = (self->value_variance + 2 * self->covariance) * kept +
                           (slope_variance + AT(VALUE_WANDER + half * LANES) * agility);
    self->covariance = self->covariance * kept + slope_variance;
    self->slope_variance = slope_variance + AT(SLOPE_WANDER + half * LANES) * agility;
}

INLINE size_t run_banks(const srfsc_series *series, const float *first, const float *second,
                        size_t channels)
{
    const lanes zero = {0};
    bank banks[HALVES];
    for (size_t half = 0; half < HALVES; half++)
        banks[half] = (bank){.value = {zero + first[0], zero + second[0]},
                             .value_variance = zero + 1,
                             .slope_variance = series->slope_variance +
                                               SLOPE_AGE * AT(SLOPE_WANDER + half * LANES),
                             .mantissa = zero + 1};
    for (size_t block = 0; block < series->blocks; block++) {
        const float measured[2] = {first[block], second[block]};
#pragma GCC unroll 2
        for (size_t half = 0; half < HALVES; half++)
            step_bank(&banks[half], half, series->weights[block], series->agility[block], measured,
                      channels);
    }
    size_t best = 0;
    float least = INFINITY;
    for (size_t model = 0; model < MODELS; model++) {
        const bank *its = &banks[model / LANES];
        const size_t lane = model % LANES;
        const float spread = logf(its->mantissa[lane]) + (float)M_LN2 * (float)its->exponent[lane];
        const float cost =
            (its->misfit[lane] + (float)channels * spread) / 2 + (model > 0 ? STEADY_ODDS : 0);
        if (cost < least)
            least = cost, best = model;
    }
    return best;
}

VECTORIZED static size_t choose_model(const srfsc_series *series, const float *first,
                                      const float *second)
{
    return second != NULL ? run_banks(series, first, second, 2)
                          : run_banks(series, first, first, 1);
}

/* Forward with Kalman's filter, and back in the form of Bryson and Frazier, which inverts nothing.
 */
static void smooth_with(const srfsc_series *series, size_t model, float *values)
{
    double value = values[0], slope = 0, value_variance = 1, covariance = 0;
    double slope_variance = series->slope_variance + SLOPE_AGE * SLOPE_WANDER[model];
    for (size_t block = 0; block < series->blocks; block++) {
        const double weight = series->weights[block], agility = series->agility[block];
        const double kept = 1 / (1 + value_variance * weight);
        const double innovation = values[block] - value;
        series->steps[block] =
            (srfsc_smoother_step){value, innovation, value_variance, covariance, kept};
        const double pull = innovation * weight * kept;
        slope += covariance * pull;
        value += value_variance * pull + slope;
        slope_variance -= covariance * covariance * weight * kept;
        value_variance = (value_variance + 2 * covariance) * kept +
                         (slope_variance + VALUE_WANDER[model] * agility);
        covariance = covariance * kept + slope_variance;
        slope_variance += SLOPE_WANDER[model] * agility;
    }
    double by_value = 0, by_slope = 0;
    for (size_t block = series->blocks; block-- > 0;) {
        const srfsc_smoother_step *step = &series->steps[block];
        by_slope += by_value;
        by_value = step->kept * (by_value + series->weights[block] *
                                                (step->innovation - step->covariance * by_slope));
        values[block] =
            (float)(step->value + step->value_variance * by_value + step->covariance * by_slope);
    }
}

bool srfsc_smooth(const srfsc_series *series, float *first, float *second)
{
    const size_t model = choose_model(series, first, second);
    smooth_with(series, model, first);
    if (second != NULL)
        smooth_with(series, model, second);
    return model == 0;
}
