/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The generator against NumPy, the transform against libm, and the samples against erfc. An
 * argument sets the count of samples. */
#include "sim/box_muller.h"
#include "sim/random.h"
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>

/* Outputs 9 and 99 of numpy.random.SFC64 from the state 11, 22, 33, 1. */
static const uint64_t NUMPY_OUTPUTS[] = {0x3F0581628A5AC7F9U, 0x7F761EF8AC0453FDU};

static void test_each_lane_is_sfc64(void)
{
    for (size_t lane = 0; lane < SRFSC_RANDOM_LANES; lane++) {
        srfsc_random random = {.counter = 1};
        random.a[lane / 4][lane % 4] = 11;
        random.b[lane / 4][lane % 4] = 22;
        random.c[lane / 4][lane % 4] = 33;
        uint64_t words[100][SRFSC_RANDOM_LANES];
        srfsc_random_bytes(&random, words, 7 * sizeof words[0]);
        srfsc_random_bytes(&random, words + 7, 93 * sizeof words[0]);
        CHECK(words[9][lane] == NUMPY_OUTPUTS[0] && words[99][lane] == NUMPY_OUTPUTS[1], "lane %zu",
              lane);
    }
}

/* The sample for 44 bits of radius, 18 of angle and 2 of sign. */
static void transform(uint64_t radius, uint32_t angle, uint32_t signs, double *x, double *y)
{
    const uint32_t first = (uint32_t)(radius >> 13) << 1 | (signs & 1);
    const uint32_t second = angle << 14 | (uint32_t)(radius & 0x1FFF) << 1 | signs >> 1;
    float unit_x, unit_y;
    srfsc_direction(first, second, &unit_x, &unit_y);
    *x = srfsc_rayleigh(first, second) * unit_x;
    *y = srfsc_rayleigh(first, second) * unit_y;
}

static void test_transform_against_libm(void)
{
    for (unsigned trial = 0; trial < 200000; trial++) {
        const uint64_t radius = trial == 0 ? (1ULL << 44) - 1 : random_word() >> (20 + trial % 44);
        const uint32_t angle = (uint32_t)random_below(1 << 18);
        double x, y;
        transform(radius, angle, trial / 44 % 4, &x, &y);
        const double square = -2 * log(((double)radius + 0.5) / 0x1p44);
        CHECK(fabs(x * x + y * y - square) < 3e-6 * square + 3e-7, "%g, not %g", x * x + y * y,
              square);
        const double turn = M_PI / 2 * (((angle ^ 1 << 17) + 0.5) / 0x1p18);
        CHECK(square < 1e-6 || fabs(atan2(fabs(y), fabs(x)) - turn) < 5e-6, "angle %u", angle);
    }
}

/* No run could sample these tails, so sum the chances of the inputs that reach them. */
static void test_far_tails_by_integration(void)
{
    enum {
        RADII = 1024,
        ANGLES = 1024
    };
    for (unsigned half_sigmas = 8; half_sigmas <= 14; half_sigmas++) {
        const double limit = half_sigmas / 2.0;
        const double reaching = 1.01 * exp(-limit * limit / 2);
        size_t beyond = 0;
        for (size_t r = 0; r < RADII; r++) {
            for (uint32_t a = 0; a < ANGLES; a++) {
                const double u = reaching * ((double)r + (double)random_below(1024) / 1024) / RADII;
                double x, y;
                transform((uint64_t)(u * 0x1p44), a << 8 | (uint32_t)random_below(256), 0, &x, &y);
                beyond += (x > limit) + (y > limit);
            }
        }
        const double chance = reaching * (double)beyond / (2.0 * RADII * ANGLES);
        const double expected = erfc(limit / M_SQRT2);
        CHECK(fabs(chance / expected - 1) < 0.005, "past %g: %g, not %g", limit, chance, expected);
    }
    double x, y;
    transform(0, 1 << 17, 1, &x, &y);
    CHECK(x < -7.89 && x > -7.91, "the farthest sample is %g", x);
}

static void check_count(const char *what, double place, uint64_t count, double expected)
{
    CHECK(fabs((double)count - expected) < 4.5 * sqrt(expected) + 1, "%s %g: %llu, not %.1f", what,
          place, (unsigned long long)count, expected);
}

static void test_sampled_distribution(double samples)
{
    enum {
        CHUNK = 1 << 12,
        MIDDLE = 32 /* bins of a quarter sigma on each side */
    };
    uint64_t bins[2 * MIDDLE] = {0};
    const uint64_t chunks = (uint64_t)(samples / CHUNK);
    for (uint64_t chunk = 0; chunk < chunks; chunk++) {
        srfsc_random random;
        srfsc_random_seed(&random, chunk);
        float noise[CHUNK] = {0};
        srfsc_random_add_noise(&random, 4, noise, CHUNK);
        for (size_t i = 0; i < CHUNK; i++)
            bins[(int)(noise[i] + MIDDLE)]++;
    }
    const double half = (double)chunks * CHUNK / 2;
    uint64_t beyond = 0;
    for (size_t bin = MIDDLE; bin-- > 0;) {
        const double edge = (double)bin / 4;
        const double expected = half * (erfc(edge / M_SQRT2) - erfc((edge + 0.25) / M_SQRT2));
        check_count("above", edge, bins[MIDDLE + bin], expected);
        check_count("below", -edge, bins[MIDDLE - 1 - bin], expected);
        beyond += bins[MIDDLE + bin] + bins[MIDDLE - 1 - bin];
        if (bin % 4 == 0 && bin >= 16)
            printf("past %g sigma: %llu, and %.1f expected\n", edge, (unsigned long long)beyond,
                   2 * half * erfc(edge / M_SQRT2));
    }
}

/* The lags are those of the halves of a word, of lanes, of steps, and of a Box-Muller pair. */
static void test_samples_are_unrelated(void)
{
    enum {
        COUNT = 1 << 20
    };
    static const size_t lags[] = {1, 2, 8, 16, 32, 512, 1024};
    float *noise = test_allocate(COUNT + 1024, sizeof *noise);
    srfsc_random random;
    srfsc_random_seed(&random, 0);
    srfsc_random_add_noise(&random, 1, noise, COUNT + 1024);
    for (size_t which = 0; which < COUNT_OF(lags); which++) {
        double values = 0, powers = 0;
        for (size_t i = 0; i < COUNT; i++) {
            const double a = noise[i], b = noise[i + lags[which]];
            values += a * b;
            powers += (a * a - 1) * (b * b - 1) / 2;
        }
        CHECK(fabs(values) < 4.5 * sqrt(COUNT) && fabs(powers) < 4.5 * sqrt(COUNT), "lag %zu",
              lags[which]);
    }
    free(noise);
}

static void test_vector_loops_equal_single_pairs(size_t count)
{
    srfsc_random random;
    srfsc_random_seed(&random, count);
    srfsc_random copy = random;
    uint32_t words[1024];
    srfsc_random_bytes(&copy, words, sizeof words);
    float *noise = test_allocate(count, sizeof *noise);
    srfsc_random_add_noise(&random, 1, noise, count);
    const size_t pairs = count / 2;
    for (size_t i = 0; i < pairs; i++) {
        float x, y;
        srfsc_direction(words[i], words[pairs + i], &x, &y);
        const float radius = srfsc_rayleigh(words[i], words[pairs + i]);
        CHECK(noise[i] == radius * x && noise[pairs + i] == radius * y, "%zu of %zu", i, count);
    }
    CHECK(noise[count - 1] != 0, "the last of %zu has no noise", count);
    free(noise);
}

int main(int argc, char **argv)
{
    test_each_lane_is_sfc64();
    test_transform_against_libm();
    test_far_tails_by_integration();
    test_sampled_distribution(argc > 1 ? strtod(argv[1], NULL) : 5e7);
    test_samples_are_unrelated();
    for (size_t count = 1; count <= 1024; count += count < 40 ? 1 : 123)
        test_vector_loops_equal_single_pairs(count);
    return 0;
}
