/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the receiver says of its input: the right figure for each fault, and none without it. */
#include "air.h"

#include <math.h>
#include <stdlib.h>

static reception got;

static srfsc_receiver_counts see(srfsc_burst_options options, size_t frames, channel how)
{
    radio_link link = open_link(1024, 512, options);
    got = run_link(&link, frames, how);
    const srfsc_receiver_counts seen = *srfsc_receiver_summary(link.receiver);
    close_link(&link);
    return seen;
}

#define CHECK_NEAR(value, wanted, tolerance)                                                       \
    CHECK(fabs((value) - (wanted)) < (tolerance), "%g for %g", (double)(value), (double)(wanted))

static const srfsc_burst_options plain = {0};

static void test_a_clean_channel_has_no_faults(double snr_db)
{
    const srfsc_receiver_counts seen = see(plain, 60, (channel){.snr_db = snr_db, .gain_db = -20});
    CHECK_NEAR(seen.level_db, -20 + 10 * log10(744.0 / 766 + 2 * pow(10, -snr_db / 10)), 0.3);
    CHECK(seen.clipped < 0.003 && isnan(seen.adc_bits), "the converter");
    CHECK(isnan(seen.tone_db) && isnan(seen.energy_db) && !seen.is_swapped, "at %g dB", snr_db);
    CHECK(seen.equalized_bursts + seen.blanked_samples + seen.bursts_elsewhere +
                  seen.unread_preambles ==
              0,
          "at %g dB", snr_db);
    CHECK(got.last.echo_db == -INFINITY && got.last.echo_span == 0, "echoes");
    CHECK_NEAR(got.counts.sinr_db, got.counts.snr_db, 0.05);
}

static void test_interference(void)
{
    srfsc_receiver_counts seen = see(plain, 20, (channel){.snr_db = 15, .echoes = {{14, -7}}});
    CHECK(seen.equalized_bursts == 20, "%d equalized", (int)seen.equalized_bursts);
    CHECK_NEAR(seen.echo_db, -7, 0.5);
    CHECK_NEAR(seen.echo_span, 7, 1);

    const srfsc_burst_options fast = {.sample_rate = 5, .symbol_rate = 1, .frequency_shift = 0.25};
    seen = see(fast, 20, (channel){.snr_db = 20, .tone = 2, .tone_frequency = 0.22, .dc = 3});
    CHECK(got.counts.fer == 0, "the tone, or the shifted DC, cost frames");
    CHECK_NEAR(seen.tone_db, 6, 0.7);
    CHECK_NEAR(seen.tone_frequency, -0.03, 1e-4);

    seen = see(plain, 40, (channel){.snr_db = 15, .impulses = 15});
    CHECK_NEAR((double)seen.blanked_samples / (double)seen.samples, 24.0 / 1700, 0.002);
}

static void test_the_converter(void)
{
    /* I and Q each have a deviation of sqrt(0.97 / 2 + 0.1), times the gain. */
    srfsc_receiver_counts seen =
        see(plain, 20, (channel){.snr_db = 10, .gain_db = -40, .adc_bits = 8});
    CHECK_NEAR(seen.adc_bits, log2(8 * hypot(0.765 * 0.01 * 128, sqrt(1.0 / 12))), 0.1);
    CHECK(seen.clipped == 0, "a weak signal is not clipped");
    seen = see(plain, 20, (channel){.snr_db = 10, .gain_db = -20, .adc_bits = 12});
    CHECK_NEAR(seen.adc_bits, log2(8 * 0.0765 * 2048), 0.1);
    /* Mostly noise, with a deviation of 1. */
    seen = see(plain, 20, (channel){.snr_db = -20, .gain_db = -20, .adc_bits = 8});
    CHECK_NEAR(seen.clipped, erfc(sqrt(0.5)), 0.03);
    CHECK(seen.bursts == 0 && isnan(seen.energy_db), "noise has no band");
}

static void test_what_is_not_heard(void)
{
    const srfsc_burst_options wide = {.sample_rate = 8, .symbol_rate = 1};
    srfsc_receiver_counts seen = see(wide, 20, (channel){.snr_db = 10, .frequency = -0.3});
    CHECK(seen.bursts == 0 && seen.bursts_elsewhere > 0, "%d elsewhere",
          (int)seen.bursts_elsewhere);
    CHECK_NEAR(seen.elsewhere_frequency, -0.3, 1e-4);
    CHECK_NEAR(seen.energy_frequency, -0.3, 0.01);
    CHECK_NEAR(seen.energy_db, 10, 1.5);

    const srfsc_burst_options narrow = {.max_offset = 0.01F};
    seen = see(narrow, 40, (channel){.snr_db = 10, .frequency = 0.1});
    CHECK(seen.bursts == 0, "the search was not narrowed");
    CHECK_NEAR(seen.elsewhere_frequency, 0.1, 1e-4);

    radio_link link = open_link(1024, 512, plain);
    const recording air = send_frames(&link, 10);
    for (size_t n = 0; n < air.count; n++)
        air.samples[n] *= n % link.burst_samples < 150 ? 1.0F : 0.0F;
    pass_channel(&link, air, (channel){.snr_db = 10});
    receive_frames(&link, air, 10, 1000);
    CHECK(srfsc_receiver_summary(link.receiver)->unread_preambles == 10, "preambles alone");
    free(air.samples);
    close_link(&link);
}

/* Swapping mirrors a shifted signal, which takes a look elsewhere to find. */
static void test_swapped_and_shifted(void)
{
    const srfsc_burst_options shifted = {
        .sample_rate = 4, .symbol_rate = 1, .frequency_shift = 0.25};
    const srfsc_receiver_counts seen =
        see(shifted, 30, (channel){.snr_db = 8, .frequency = 0.01, .is_swapped = true});
    CHECK(seen.is_swapped && got.counts.missed <= 4 && got.counts.frame_errors <= 1,
          "%d missed, %d wrong", (int)got.counts.missed, (int)got.counts.frame_errors);
    CHECK_NEAR(got.last.frequency_offset, -0.01, 1e-4);
}

int main(void)
{
    seed_random(4);
    test_a_clean_channel_has_no_faults(3);
    test_a_clean_channel_has_no_faults(35);
    test_interference();
    test_the_converter();
    test_what_is_not_heard();
    test_swapped_and_shifted();
    return 0;
}
