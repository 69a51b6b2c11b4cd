/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/support.h"

#include <math.h>
#include <srfsc/interval.h>

static void test_against_scipy(void)
{
    /* Quantiles of the beta distribution, from scipy.stats.beta.ppf. */
    static const struct {
        uint64_t errors, trials;
        double low, high;
    } cases[] = {
        {0, 1, 0, 0.975},
        {1, 1, 0.025, 1},
        {0, 1000, 0, 0.003682083897},
        {1, 10, 0.002528578544, 0.445016117},
        {5, 10, 0.1870860284, 0.8129139716},
        {100, 10000, 0.008143596568, 0.01214950489},
        {200, 1000000000000, 1.732408827e-10, 2.297219817e-10},
        {999, 1000, 0.9944410757, 0.9999746825},
        {100000, 1000000, 0.09941266987, 0.1005896482},
        {400000000, 10000000000, 0.03999615935, 0.04000384091},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const srfsc_interval got = srfsc_rate_interval(cases[i].errors, cases[i].trials, 0.95);
        const double allowed = 1e-3 * (cases[i].high - cases[i].low);
        CHECK(fabs(got.low - cases[i].low) < allowed && fabs(got.high - cases[i].high) < allowed,
              "case %zu: %.10g to %.10g", i, got.low, got.high);
    }
}

static bool is_unknown(srfsc_interval interval)
{
    return interval.low == 0 && interval.high == 1;
}

static void test_edges(void)
{
    CHECK(is_unknown(srfsc_rate_interval(0, 0, 0.95)), "no trials");
    CHECK(is_unknown(srfsc_rate_interval(2, 1, 0.95)), "too many errors");
    CHECK(is_unknown(srfsc_rate_interval(1, 9, NAN)), "no confidence");
    CHECK(is_unknown(srfsc_bit_rate_interval(0, 0, 0, 512, 0.95)), "no frames");
    CHECK(srfsc_bit_rate_interval(0, 0, 1000, 512, 0.95).high ==
              srfsc_rate_interval(0, 1000, 0.95).high,
          "without errors, only the frames bound the bits");
}

/* One frame in 50 fails, with 1 to 99 wrong bits. */
static void test_bunched_errors_are_covered(void)
{
    const double truth = 50.0 / 50 / 512;
    size_t covered = 0;
    for (size_t run = 0; run < 1000; run++) {
        uint64_t errors = 0;
        double squares = 0;
        for (size_t frame = 0; frame < 1500; frame++) {
            const uint64_t wrong = random_below(50) == 0 ? 1 + random_below(99) : 0;
            errors += wrong;
            squares += (double)(wrong * wrong);
        }
        const srfsc_interval got = srfsc_bit_rate_interval(errors, squares, 1500, 512, 0.95);
        covered += got.low <= truth && truth <= got.high;
    }
    CHECK(covered >= 935 && covered <= 990, "%zu of 1000", covered);
}

int main(void)
{
    seed_random(1);
    test_against_scipy();
    test_edges();
    test_bunched_errors_are_covered();
    return 0;
}
