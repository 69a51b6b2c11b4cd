/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each fault of radios and channels, alone and mixed, with the default options. */
#include "air.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct trial {
    const char *name;
    const char *modulation;
    size_t length;
    size_t payload_bits;
    size_t frames;
    uint64_t most_lost;
    channel how;
} trial;

/* clang-format off */
static const trial trials[] = {
    {"far carrier, swapped", "qpsk", 1024, 512, 10, 0,
     {.snr_db = 4, .frequency = -0.124, .is_swapped = true}},
    {"far carrier, low rate", "bpsk", 512, 64, 6, 0, {.snr_db = -4, .frequency = 0.11}},
    {"an echo after 12 symbols", "qpsk", 1024, 512, 30, 0, {.snr_db = 7, .echoes = {{24, -1}}}},
    {"a later path is stronger", "16qam", 1024, 512, 30, 0,
     {.snr_db = 15, .echoes = {{23.4, 5}}, .frequency = 0.03}},
    {"six equal paths", "qpsk", 1024, 512, 30, 0,
     {.snr_db = 8, .frequency = -0.08, .is_swapped = true,
      .echoes = {{3.1, 0}, {8.5, 0}, {13, 0}, {19.7, 0}, {24, 0}}}},
    {"echoes at a high SNR", "16qam", 1024, 896, 30, 0,
     {.snr_db = 27, .echoes = {{1.7, -2}, {6.2, -8}}}},
    {"echoes and a drifting clock", "qpsk", 16384, 8192, 4, 0,
     {.snr_db = 7, .clock = 1.5e-4, .echoes = {{4.4, -3}}}},
    {"echoes at a low rate", "qpsk", 8192, 1024, 6, 0,
     {.snr_db = -1, .clock = -5e-5, .echoes = {{2, -3}}}},
    {"fading", "qpsk", 16384, 8192, 6, 0, {.snr_db = 16, .doppler = 3e-4}},
    {"fading 16-QAM", "16qam", 1024, 512, 60, 2, {.snr_db = 27, .doppler = 3e-4}},
    {"phase noise", "qpsk", 1024, 512, 40, 0, {.snr_db = 6, .phase_noise = 1e-3}},
    {"steps of the gain", "16qam", 1024, 512, 40, 0, {.snr_db = 16, .step_db = 7}},
    {"a strong tone", "qpsk", 1024, 512, 30, 0,
     {.snr_db = 6, .tone = 5, .tone_frequency = -0.137, .dc = 20}},
    {"a tone beside DC", "qpsk", 1024, 512, 30, 1,
     {.snr_db = 7, .tone = 1, .tone_frequency = 0.002}},
    {"a weak tone", "16qam", 1024, 512, 60, 0,
     {.snr_db = 15, .tone = 0.3, .tone_frequency = 0.05}},
    {"a strong neighbour", "qpsk", 1024, 512, 30, 0,
     {.snr_db = 6, .neighbour = 80, .neighbour_frequency = -0.44}},
    /* The neighbour starts with the stream, and that click may spoil the first frame. */
    {"a neighbour and an echo", "qpsk", 1024, 512, 30, 1,
     {.snr_db = 8, .neighbour = 80, .neighbour_frequency = 0.44, .echoes = {{3, -4}}}},
    {"impulses", "16qam", 1024, 512, 40, 0, {.snr_db = 15, .impulses = 20}},
    {"all at once", "qpsk", 2048, 1024, 20, 0,
     {.snr_db = 9, .frequency = 0.07, .clock = 8e-5, .dc = 2, .phase_noise = 1e-4,
      .echoes = {{5.5, -4}, {17, -7}}, .tone = 1.5, .tone_frequency = 0.21, .impulses = 12,
      .is_swapped = true, .gain_db = -25, .adc_bits = 8}}};
/* clang-format on */

static void check_trial(const trial *t)
{
    radio_link link =
        open_link(t->length, t->payload_bits, (srfsc_burst_options){.modulation = t->modulation});
    const srfsc_meter_counts got = run_link(&link, t->frames, t->how).counts;
    printf("%s: %d missed, %d wrong, Es/N0 %.2f dB for %g, SINR %.2f dB\n", t->name,
           (int)got.missed, (int)got.frame_errors, got.snr_db, t->how.snr_db, got.sinr_db);
    CHECK(got.missed + got.frame_errors <= t->most_lost, "%s", t->name);
    /* Fading has no one Es/N0, and a step of the gain blurs it. */
    const double tolerance = t->how.doppler > 0 ? 3 : t->how.step_db != 0 ? 1 : 0.5;
    CHECK(fabs(got.snr_db - t->how.snr_db) < tolerance, "%s: Es/N0", t->name);
    close_link(&link);
}

/* The SINR foretells the errors, where Es/N0 does not. */
static void test_sinr_and_llrs_are_true_under_echoes(void)
{
    radio_link link = open_link(1024, 512, (srfsc_burst_options){0});
    const size_t frames = 100;
    const reception got = run_link(&link, frames, (channel){.snr_db = 5, .echoes = {{8, 0}}});
    const double wrong = got.wrong_signs / (1024.0 * (double)frames);
    const double foretold = erfc(sqrt(pow(10, got.counts.sinr_db / 10) / 2)) / 2;
    CHECK(got.counts.sinr_db < got.counts.snr_db - 1, "SINR %g", got.counts.sinr_db);
    CHECK(fabs(wrong / foretold - 1) < 0.12, "%g wrong, %g by the SINR", wrong, foretold);
    CHECK(fabs(got.wrong_signs / got.foretold_signs - 1) < 0.12, "the LLRs are not true");
    close_link(&link);
}

/* Bursts at random times, each from another transmitter, so that nothing can be predicted. */
static void check_lone_bursts(channel how, uint64_t most_missed)
{
    const size_t frames = 100;
    radio_link link = open_link(1024, 512, (srfsc_burst_options){0});
    const recording sent = send_frames(&link, frames);
    const size_t slot = link.burst_samples + 600;
    const recording air = {test_allocate(frames * slot, sizeof *air.samples), frames * slot};
    for (size_t frame = 0; frame < frames; frame++) {
        const recording part = {air.samples + frame * slot, slot};
        const size_t first = 100 + random_below(400);
        for (size_t n = 0; n < link.burst_samples; n++)
            part.samples[first + n] = sent.samples[frame * link.burst_samples + n];
        how.frequency = ((double)random_below(2001) - 1000) / 8000;
        how.delay = (double)random_below(100) / 100;
        how.is_swapped = random_below(2);
        pass_channel(&link, part, how);
    }
    const srfsc_meter_counts got = receive_frames(&link, air, frames, 5000).counts;
    CHECK(got.missed <= most_missed && got.frame_errors <= 2, "%d missed, %d wrong at %g dB",
          (int)got.missed, (int)got.frame_errors, how.snr_db);
    free(air.samples);
    free(sent.samples);
    close_link(&link);
}

int main(void)
{
    seed_random(3);
    for (size_t k = 0; k < COUNT_OF(trials); k++)
        check_trial(&trials[k]);
    test_sinr_and_llrs_are_true_under_echoes();
    check_lone_bursts((channel){.snr_db = 3.3}, 0);
    check_lone_bursts((channel){.snr_db = 9, .echoes = {{7, 0}, {15.5, 0}, {23, 0}}}, 1);
    return 0;
}
