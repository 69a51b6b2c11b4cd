/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <srfsc/constellation.h>

#include "common/common.h"
#include "common/vectorized.h"
#include "modem/levels.h"

#include <math.h>
#include <string.h>

const char *srfsc_modulation_name(srfsc_modulation modulation)
{
    switch (modulation) {
    case SRFSC_BPSK:
        return "bpsk";
    case SRFSC_QPSK:
        return "qpsk";
    case SRFSC_16QAM:
        return "16qam";
    }
    return NULL;
}

srfsc_status srfsc_modulation_parse(const char *name, srfsc_modulation *modulation,
                                    srfsc_error *error)
{
    for (unsigned bits = SRFSC_BPSK; name != NULL && bits <= SRFSC_16QAM; bits *= 2) {
        if (strcmp(name, srfsc_modulation_name((srfsc_modulation)bits)) == 0) {
            *modulation = (srfsc_modulation)bits;
            return SRFSC_OK;
        }
    }
    return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                      "unknown modulation '%.40s': use bpsk, qpsk or 16qam", name ? name : "");
}

size_t srfsc_symbol_count(srfsc_modulation modulation, size_t bit_count)
{
    return (bit_count + modulation - 1) / modulation;
}

INLINE float sign_of(uint8_t bit)
{
    return (float)(1 - 2 * (bit & 1));
}

VECTORIZED static void map_whole(srfsc_modulation modulation, const uint8_t *restrict bits,
                                 size_t count, float *restrict symbols)
{
    if (modulation == SRFSC_BPSK) {
        for (size_t i = 0; i < count; i++) {
            symbols[2 * i] = sign_of(bits[i]);
            symbols[2 * i + 1] = 0;
        }
    } else if (modulation == SRFSC_QPSK) {
        for (size_t i = 0; i < 2 * count; i++)
            symbols[i] = QPSK_LEVEL * sign_of(bits[i]);
    } else {
        for (size_t i = 0; i < count; i++) {
            const uint8_t *label = bits + 4 * i;
            symbols[2 * i] = QAM_LEVEL * sign_of(label[0]) * (2 - sign_of(label[2]));
            symbols[2 * i + 1] = QAM_LEVEL * sign_of(label[1]) * (2 - sign_of(label[3]));
        }
    }
}

void srfsc_map(srfsc_modulation modulation, const uint8_t *bits, size_t bit_count, float *symbols)
{
    const size_t whole = bit_count / modulation;
    const size_t rest = bit_count % modulation;
    map_whole(modulation, bits, whole, symbols);
    if (rest != 0) {
        uint8_t last[SRFSC_16QAM] = {0};
        memcpy(last, bits + bit_count - rest, rest);
        map_whole(modulation, last, 1, symbols + 2 * whole);
    }
}

/* log(1 + exp(-|x|)) */
INLINE float log_correction(float x)
{
    const float e = decay(x);
    const float z = e / (2 + e);
    const float q = z * z;
    return z * (2 + q * (2.0F / 3 + q * (2.0F / 5 + q * (2.0F / 7 + q * (2.0F / 9)))));
}

/* On one axis of 16-QAM, slope is the log-likelihood ratio of level +1 to -1, and slope - step is
 * that of +3 to +1. */
INLINE float sign_llr(float slope, float step)
{
    const float size = fabsf(slope);
    const float outer = size - step;
    const float sum = size + (outer > 0 ? outer : 0);
    return copysignf(sum + log_correction(outer) - log_correction(size + step), slope);
}

INLINE float level_llr(float slope, float step)
{
    return step - fabsf(slope) + log_correction(slope) - log_correction(3 * slope);
}

INLINE void demap_loops(srfsc_modulation modulation, const float *restrict symbols,
                        const float *restrict amplitudes, bool faded, float factor, size_t count,
                        float *restrict llrs)
{
    if (modulation == SRFSC_BPSK) {
        for (size_t i = 0; i < count; i++)
            llrs[i] = factor * (faded ? amplitudes[i] : 1) * symbols[2 * i];
    } else if (modulation == SRFSC_QPSK) {
        for (size_t i = 0; i < count; i++) {
            const float weight = factor * QPSK_LEVEL * (faded ? amplitudes[i] : 1);
            llrs[2 * i] = weight * symbols[2 * i];
            llrs[2 * i + 1] = weight * symbols[2 * i + 1];
        }
    } else {
        for (size_t i = 0; i < count; i++) {
            const float level = QAM_LEVEL * (faded ? amplitudes[i] : 1);
            const float step = 2 * factor * level * level;
            const float in_phase = factor * level * symbols[2 * i];
            const float quadrature = factor * level * symbols[2 * i + 1];
            llrs[4 * i] = sign_llr(in_phase, step);
            llrs[4 * i + 1] = sign_llr(quadrature, step);
            llrs[4 * i + 2] = level_llr(in_phase, step);
            llrs[4 * i + 3] = level_llr(quadrature, step);
        }
    }
}

VECTORIZED static void demap_whole(srfsc_modulation modulation, const float *restrict symbols,
                                   const float *restrict amplitudes, float factor, size_t count,
                                   float *restrict llrs)
{
    if (amplitudes == NULL)
        demap_loops(modulation, symbols, NULL, false, factor, count, llrs);
    else
        demap_loops(modulation, symbols, amplitudes, true, factor, count, llrs);
}

void srfsc_demap(srfsc_modulation modulation, const float *symbols, const float *amplitudes,
                 float noise_variance, size_t bit_count, float *llrs)
{
    const size_t whole = bit_count / modulation;
    const size_t rest = bit_count % modulation;
    const float factor = 4 / noise_variance;
    demap_whole(modulation, symbols, amplitudes, factor, whole, llrs);
    if (rest != 0) {
        float last[SRFSC_16QAM];
        demap_whole(modulation, symbols + 2 * whole, amplitudes ? amplitudes + whole : NULL, factor,
                    1, last);
        memcpy(llrs + bit_count - rest, last, rest * sizeof *llrs);
    }
}

static float log_of_sum(float a, float b)
{
    return (a > b ? a : b) + log_correction(a - b);
}

void srfsc_demap_points(const float *points, unsigned bits_per_symbol, const float *symbols,
                        size_t symbol_count, float noise_variance, float *llrs)
{
    for (size_t i = 0; i < symbol_count; i++) {
        float sums[SRFSC_MAX_BITS_PER_SYMBOL][2];
        for (unsigned bit = 0; bit < bits_per_symbol; bit++)
            sums[bit][0] = sums[bit][1] = -INFINITY;
        for (size_t label = 0; label < (size_t)1 << bits_per_symbol; label++) {
            const float x = symbols[2 * i] - points[2 * label];
            const float y = symbols[2 * i + 1] - points[2 * label + 1];
            const float likelihood = -(x * x + y * y) / noise_variance;
            for (unsigned bit = 0; bit < bits_per_symbol; bit++) {
                float *sum = &sums[bit][label >> (bits_per_symbol - 1 - bit) & 1];
                *sum = log_of_sum(*sum, likelihood);
            }
        }
        for (unsigned bit = 0; bit < bits_per_symbol; bit++)
            *llrs++ = sums[bit][0] - sums[bit][1];
    }
}
