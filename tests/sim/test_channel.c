/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Uncoded error rates against the textbook's formulas, and LLRs against their own claims. */
#include "support/support.h"

#include <math.h>
#include <srfsc/simulator.h>
#include <stdlib.h>

/* The chance that noise exceeds `distance`, in symbols of energy 1. */
static double crossing(srfsc_fading fading, double distance, double esn0)
{
    const double snr = distance * distance * esn0;
    return fading == SRFSC_FADING_NONE ? erfc(sqrt(snr)) / 2 : (1 - sqrt(snr / (1 + snr))) / 2;
}

static double textbook_ber(const srfsc_channel_options *options, double esn0_db)
{
    const double esn0 = pow(10, esn0_db / 10);
    if (options->modulation != SRFSC_16QAM)
        return crossing(options->fading, sqrt(1.0 / options->modulation), esn0);
    const double level = sqrt(0.1);
    return (3 * crossing(options->fading, level, esn0) +
            2 * crossing(options->fading, 3 * level, esn0) -
            crossing(options->fading, 5 * level, esn0)) /
           4;
}

static void check_channel(srfsc_channel_options options, double esn0_db, size_t frame_bits)
{
    const size_t frames = 400000 / frame_bits;
    const size_t count = frames * frame_bits;
    uint8_t *bits = test_allocate(count, 1);
    float *llrs = test_allocate(count, sizeof *llrs);
    random_bits(bits, count);
    CHECK_OK(
        srfsc_channel_transmit(&options, esn0_db, bits, frame_bits, frames, llrs, &last_error));
    double errors = 0, claimed = 0;
    for (size_t i = 0; i < count; i++) {
        errors += (llrs[i] < 0) != bits[i];
        claimed += 1 / (1 + exp(fabs((double)llrs[i])));
    }
    const double expected = textbook_ber(&options, esn0_db) * (double)count;
    CHECK(fabs(errors - expected) < 5 * sqrt(expected) &&
              fabs(claimed - expected) < 5 * sqrt(expected),
          "%s, fading %d, %zu bits: %.0f errors, the LLRs say %.0f, theory %.0f",
          srfsc_modulation_name(options.modulation), (int)options.fading, frame_bits, errors,
          claimed, expected);
    free(bits);
    free(llrs);
}

static void test_error_rates(void)
{
    for (unsigned bits = SRFSC_BPSK; bits <= SRFSC_16QAM; bits *= 2) {
        for (unsigned fading = 0; fading < 2; fading++) {
            const srfsc_channel_options options = {sizeof options, (srfsc_modulation)bits,
                                                   (srfsc_fading)fading, bits + fading};
            const double esn0_db = 3.5 * bits + 5 * fading - 1;
            check_channel(options, esn0_db, 432);
            check_channel(options, esn0_db, 2049);
            if (bits != SRFSC_16QAM)
                check_channel(options, esn0_db, 3);
        }
    }
}

static void test_extreme_levels_stay_finite(void)
{
    uint8_t bits[1001];
    float llrs[1001];
    random_bits(bits, sizeof bits);
    for (unsigned i = 0; i < 12; i++) {
        const srfsc_channel_options options = {sizeof options, (srfsc_modulation)(1 << i % 3),
                                               (srfsc_fading)(i / 3 % 2), i};
        const double esn0_db = i < 6 ? SRFSC_MAX_ESN0_DB : -SRFSC_MAX_ESN0_DB;
        CHECK_OK(srfsc_channel_transmit(&options, esn0_db, bits, 143, 7, llrs, &last_error));
        for (size_t k = 0; k < sizeof bits; k++)
            CHECK(isfinite(llrs[k]) && (i >= 6 || (llrs[k] < 0) == bits[k]), "case %u", i);
    }
}

static void test_refusals(void)
{
    const uint8_t bit = 0;
    float llr;
    const srfsc_channel_options modulation = {sizeof modulation, .modulation = 3};
    const srfsc_channel_options fading = {sizeof fading, .fading = 2};
    CHECK_REFUSED(srfsc_channel_transmit(&modulation, 0, &bit, 1, 1, &llr, &last_error),
                  SRFSC_ERROR_ARGUMENT, "modulation");
    CHECK_REFUSED(srfsc_channel_transmit(&fading, 0, &bit, 1, 1, &llr, &last_error),
                  SRFSC_ERROR_ARGUMENT, "fading");
    CHECK_REFUSED(srfsc_channel_transmit(NULL, NAN, &bit, 1, 1, &llr, &last_error),
                  SRFSC_ERROR_ARGUMENT, "Es/N0");
    CHECK_REFUSED(srfsc_channel_transmit(NULL, 0, NULL, 1, 1, &llr, &last_error),
                  SRFSC_ERROR_ARGUMENT, "NULL");
}

int main(void)
{
    test_error_rates();
    test_extreme_levels_stay_finite();
    test_refusals();
    return 0;
}
