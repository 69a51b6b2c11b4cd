/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/soft_symbols.h"

#include "common/pattern.h"
#include "modem/levels.h"

#include <string.h>

enum {
    TRUST_SYMBOLS = 1024
};

void srfsc_soft_symbols_init(srfsc_soft_symbols *soft, srfsc_modulation modulation, size_t capacity,
                             srfsc_arena *arena)
{
    soft->modulation = modulation;
    soft->known = srfsc_take_planes(arena, capacity);
    soft->is_unknown = srfsc_take_floats(arena, capacity);
    soft->matched = srfsc_take_planes(arena, capacity);
    soft->strength = srfsc_take_floats(arena, capacity);
    soft->precision = srfsc_take_floats(arena, capacity);
    soft->means = srfsc_take_planes(arena, capacity);
    soft->energies = srfsc_take_floats(arena, capacity);
}

/* tanh to 2e-3, as a continued fraction that reaches 1 at the limit. */
INLINE float mean_sign(float half_llr)
{
    const float capped = half_llr < 3.6467F ? half_llr : 3.6467F;
    const float x = capped > -3.6467F ? capped : -3.6467F;
    const float square = x * x;
    return x * (945 + square * (105 + square)) / (945 + square * (420 + square * 15));
}

VECTORIZED static void expect_signs(const float *restrict matched, const float *restrict precision,
                                    const float *restrict known, const float *restrict is_unknown,
                                    float level, size_t count, float *restrict means,
                                    float *restrict energies)
{
    for (size_t k = 0; k < count; k++) {
        const float size = level * is_unknown[k];
        means[k] = known[k] + size * mean_sign(2 * level * matched[k] * precision[k]);
        energies[k] += known[k] * known[k] + size * size;
    }
}

/* One axis of 16-QAM, with the likelihoods of its levels taken relative to the likeliest. */
VECTORIZED static void expect_levels(const float *restrict matched, const float *restrict precision,
                                     const float *restrict strength, const float *restrict known,
                                     const float *restrict is_unknown, size_t count,
                                     float *restrict means, float *restrict energies)
{
    for (size_t k = 0; k < count; k++) {
        const float slope = 4 * QAM_LEVEL * fabsf(matched[k]) * precision[k];
        const float step = 8 * QAM_LEVEL * QAM_LEVEL * strength[k] * precision[k];
        const float lesser = decay(slope - step), mirror = decay(slope);
        const float outer = slope > step ? 1 : lesser, inner = slope > step ? lesser : 1;
        const float far_inner = inner * mirror, far_outer = outer * mirror * mirror * mirror;
        const float share = is_unknown[k] * QAM_LEVEL / (outer + inner + far_inner + far_outer);
        means[k] =
            known[k] + copysignf(share * (3 * (outer - far_outer) + inner - far_inner), matched[k]);
        energies[k] +=
            known[k] * known[k] + share * QAM_LEVEL * (9 * (outer + far_outer) + inner + far_inner);
    }
}

void srfsc_expect_symbols(const srfsc_soft_symbols *soft, size_t count)
{
    memset(soft->energies, 0, count * sizeof(float));
    for (int axis = 0; axis < 2; axis++) {
        const float *matched = axis ? soft->matched.q : soft->matched.i;
        const float *known = axis ? soft->known.q : soft->known.i;
        float *means = axis ? soft->means.q : soft->means.i;
        if (soft->modulation == SRFSC_16QAM)
            expect_levels(matched, soft->precision, soft->strength, known, soft->is_unknown, count,
                          means, soft->energies);
        else
            expect_signs(matched, soft->precision, known, soft->is_unknown,
                         soft->modulation == SRFSC_QPSK ? QPSK_LEVEL : (float)(1 - axis), count,
                         means, soft->energies);
    }
}

static float normal_value(uint64_t *state)
{
    const uint64_t word = srfsc_next_pattern_word(state);
    const double radius = sqrt(-2 * log(((double)(word >> 32) + 1) * 0x1p-32));
    return (float)(radius * cos(2 * M_PI * (double)(uint32_t)word * 0x1p-32));
}

/* The variance of a score is its information, so try both scores on made-up symbols. */
static srfsc_trust try_scores(const srfsc_soft_symbols *soft, const float *sent,
                              const float *unit_noise, float snr)
{
    const srfsc_planes y = soft->matched, s = soft->means;
    for (size_t k = 0; k < TRUST_SYMBOLS; k++) {
        y.i[k] = sent[2 * k] + unit_noise[2 * k] / sqrtf(2 * snr);
        y.q[k] = sent[2 * k + 1] + unit_noise[2 * k + 1] / sqrtf(2 * snr);
        soft->is_unknown[k] = soft->strength[k] = 1;
        soft->precision[k] = snr;
    }
    srfsc_expect_symbols(soft, TRUST_SYMBOLS);
    srfsc_trust trust = {0};
    for (size_t k = 0; k < TRUST_SYMBOLS - 1; k++) {
        const float turn = y.q[k] * s.i[k] - y.i[k] * s.q[k];
        const float late =
            y.i[k] * s.i[k + 1] + y.q[k] * s.q[k + 1] - y.i[k + 1] * s.i[k] - y.q[k + 1] * s.q[k];
        trust.phase += 2 * turn * turn * snr / TRUST_SYMBOLS;
        trust.delay += late * late * snr / TRUST_SYMBOLS;
    }
    return trust;
}

bool srfsc_measure_trust(srfsc_modulation modulation, srfsc_trust *table)
{
    uint8_t bits[SRFSC_16QAM * TRUST_SYMBOLS];
    float sent[2 * TRUST_SYMBOLS], unit_noise[2 * TRUST_SYMBOLS];
    srfsc_fill_pattern(0, bits, sizeof bits);
    srfsc_map(modulation, bits, (size_t)modulation * TRUST_SYMBOLS, sent);
    uint64_t state = 1;
    for (size_t k = 0; k < (size_t)2 * TRUST_SYMBOLS; k++)
        unit_noise[k] = normal_value(&state);
    srfsc_arena arena = {0};
    srfsc_soft_symbols soft;
    srfsc_soft_symbols_init(&soft, modulation, TRUST_SYMBOLS, &arena);
    for (int level = 0; level < SRFSC_TRUST_LEVELS && !arena.has_failed; level++)
        table[level] = try_scores(
            &soft, sent, unit_noise,
            ldexpf(1 + ((float)(level % 4) + 0.5F) / 4, level / 4 + SRFSC_LOWEST_OCTAVE));
    srfsc_arena_release(&arena);
    return !arena.has_failed;
}
