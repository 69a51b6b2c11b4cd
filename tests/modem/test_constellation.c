/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/support.h"

#include <math.h>
#include <srfsc/constellation.h>
#include <stdlib.h>

static const srfsc_modulation modulations[] = {SRFSC_BPSK, SRFSC_QPSK, SRFSC_16QAM};

static void all_points(srfsc_modulation modulation, float *points)
{
    for (size_t label = 0; label < 1U << modulation; label++) {
        uint8_t bits[4];
        for (unsigned bit = 0; bit < modulation; bit++)
            bits[bit] = label >> (modulation - 1 - bit) & 1;
        srfsc_map(modulation, bits, modulation, points + 2 * label);
    }
}

static void test_labels_are_those_of_5g(void)
{
    static const int expected[32] = {1,  1, 1,  3, 3,  1, 3,  3, 1,  -1, 1,  -3, 3,  -1, 3,  -3,
                                     -1, 1, -1, 3, -3, 1, -3, 3, -1, -1, -1, -3, -3, -1, -3, -3};
    float points[32];
    all_points(SRFSC_16QAM, points);
    for (size_t i = 0; i < 32; i++)
        CHECK(fabs(points[i] * sqrt(10) - expected[i]) < 1e-6, "16-QAM value %zu", i);
    all_points(SRFSC_QPSK, points);
    CHECK(fabs(points[2] - sqrt(0.5)) < 1e-6 && points[3] == -points[2], "QPSK label 01");
    all_points(SRFSC_BPSK, points);
    CHECK(points[0] == 1 && points[1] == 0 && points[2] == -1, "BPSK");
}

static double llr_by_definition(srfsc_modulation modulation, const float *points,
                                const float *symbol, double amplitude, double variance, size_t bit)
{
    long double sums[2] = {0, 0};
    for (size_t label = 0; label < 1U << modulation; label++) {
        const double x = symbol[0] - amplitude * points[2 * label];
        const double y = symbol[1] - amplitude * points[2 * label + 1];
        sums[label >> (modulation - 1 - bit) & 1] += expl(-(x * x + y * y) / variance);
    }
    return (double)logl(sums[0] / sums[1]);
}

static void check_llrs(srfsc_modulation modulation, size_t bit_count, float variance, bool faded)
{
    const size_t count = srfsc_symbol_count(modulation, bit_count);
    uint8_t *bits = test_allocate(bit_count, 1);
    float *symbols = test_allocate(2 * count, sizeof(float));
    float *amplitudes = test_allocate(count, sizeof(float));
    float *llrs = test_allocate(bit_count, sizeof(float));
    float *general = test_allocate(count * modulation, sizeof(float));
    float points[32];
    all_points(modulation, points);
    random_bits(bits, bit_count);
    srfsc_map(modulation, bits, bit_count, symbols);
    srfsc_demap(modulation, symbols, NULL, 0.01F, bit_count, llrs);
    for (size_t i = 0; i < bit_count; i++)
        CHECK((llrs[i] < 0) == bits[i], "bit %zu of %zu", i, bit_count);
    for (size_t i = 0; i < count; i++)
        amplitudes[i] = faded ? (float)fabs(random_normal()) : 1;
    for (size_t i = 0; i < 2 * count; i++)
        symbols[i] = amplitudes[i / 2] * symbols[i] + sqrtf(variance / 2) * (float)random_normal();
    srfsc_demap(modulation, symbols, faded ? amplitudes : NULL, variance, bit_count, llrs);
    srfsc_demap_points(points, modulation, symbols, count, variance, general);
    for (size_t i = 0; i < bit_count; i++) {
        const size_t symbol = i / modulation;
        const double exact = llr_by_definition(modulation, points, symbols + 2 * symbol,
                                               amplitudes[symbol], variance, i % modulation);
        const double allowed = 1e-4 * (1 + fabs(exact));
        CHECK(fabs(llrs[i] - exact) < allowed, "%g, not %g", llrs[i], exact);
        CHECK(faded || fabs(general[i] - exact) < allowed, "%g, not %g", general[i], exact);
    }
    free(bits);
    free(symbols);
    free(amplitudes);
    free(llrs);
    free(general);
}

static void test_nan_is_an_erasure(srfsc_modulation modulation)
{
    const float symbol[2] = {NAN, NAN};
    float llrs[4];
    srfsc_demap(modulation, symbol, NULL, 1, modulation, llrs);
    for (size_t i = 0; i < modulation; i++)
        CHECK(isnan(llrs[i]), "%g", llrs[i]);
}

int main(void)
{
    seed_random(1);
    test_labels_are_those_of_5g();
    for (size_t m = 0; m < COUNT_OF(modulations); m++) {
        srfsc_modulation parsed = 0;
        CHECK_OK(
            srfsc_modulation_parse(srfsc_modulation_name(modulations[m]), &parsed, &last_error));
        CHECK(parsed == modulations[m], "parsed as %d", parsed);
        test_nan_is_an_erasure(modulations[m]);
        for (size_t bits = 1; bits < 150; bits++)
            check_llrs(modulations[m], bits, 0.02F * (float)(1U << bits % 9), random_below(2));
    }
    srfsc_modulation unused;
    CHECK_REFUSED(srfsc_modulation_parse("8psk", &unused, &last_error), SRFSC_ERROR_ARGUMENT,
                  "8psk");
    return 0;
}
