/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The modem on streams that are damaged, foreign or no signal at all. */
#include "air.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void cut_out(recording *air, size_t from, size_t to)
{
    memmove(air->samples + from, air->samples + to, (air->count - to) * sizeof *air->samples);
    air->count -= to - from;
}

/* A cut starts in the payload or the guard of one burst, and ends in or before a later one. */
static void test_counts_are_exact_after_cuts(radio_link *link)
{
    const size_t size = link->burst_samples;
    for (int round = 0; round < 20; round++) {
        recording air = send_frames(link, 40);
        pass_channel(link, air, (channel){.snr_db = 12, .frequency = 0.002, .dc = 1});
        uint64_t missed = 0;
        uint64_t wrong = 0;
        for (size_t frame = 32; frame > 0; frame -= 8) {
            const bool spoils_first = random_below(2);
            const bool spoils_last = random_below(2);
            const size_t last = frame + 2 + random_below(4);
            cut_out(&air, frame * size + (spoils_first ? 450 + random_below(200) : size - 4),
                    last * size + (spoils_last ? 200 + random_below(1000) : 0));
            wrong += spoils_first;
            missed += last - frame - 1 + spoils_last;
        }
        const srfsc_meter_counts got = receive_frames(link, air, 0, 1000).counts;
        CHECK(got.frames == 40 && got.missed == missed && got.frame_errors == wrong,
              "%d frames, %d missed for %d, %d wrong for %d", (int)got.frames, (int)got.missed,
              (int)missed, (int)got.frame_errors, (int)wrong);
        free(air.samples);
    }
}

static void test_first_and_last_frames_need_no_margin(radio_link *link)
{
    recording air = send_frames(link, 3);
    pass_channel(link, air, (channel){.snr_db = 12, .dc = 2});
    air.count -= 2 * (size_t)(12 + 10) - 12;
    cut_out(&air, 0, 12);
    CHECK(receive_frames(link, air, 3, 500).counts.fer == 0, "from first to last symbol");
    air.count -= 900;
    const srfsc_meter_counts got = receive_frames(link, air, 3, 500).counts;
    CHECK(got.missed == 1 && got.frame_errors == 0, "a file that ends in a payload");
    free(air.samples);
}

static void test_gain_may_jump_between_bursts(radio_link *link)
{
    const recording air = send_frames(link, 60);
    for (size_t frame = 0; frame < 60; frame++)
        pass_channel(link,
                     (recording){air.samples + frame * link->burst_samples, link->burst_samples},
                     (channel){.snr_db = 8, .gain_db = frame % 2 ? -40 : 30});
    CHECK(receive_frames(link, air, 60, 5000).counts.fer == 0, "70 dB up and down");
    free(air.samples);
}

static void test_no_signal_gives_no_frames(radio_link *link)
{
    const recording air = {test_allocate(400000, sizeof(float complex)), 400000};
    for (int kind = 0; kind < 6; kind++) {
        const srfsc_receiver_counts before = *srfsc_receiver_summary(link->receiver);
        for (size_t n = 0; n < air.count; n++) {
            const double time = (double)n;
            const double complex choices[] = {0,
                                              0.3 - 0.7 * I,
                                              cexp(0.013 * time * I),
                                              cexp(4e-6 * time * time * I),
                                              n % 997 == 0,
                                              0};
            air.samples[n] = (float complex)choices[kind];
        }
        if (kind == 5)
            pass_channel(link, air, (channel){.snr_db = 0, .dc = 10});
        CHECK(receive_frames(link, air, 0, 5000).counts.frames == 0, "kind %d", kind);
        const srfsc_receiver_counts *after = srfsc_receiver_summary(link->receiver);
        CHECK(after->other_links + after->other_versions == 0, "kind %d", kind);
        const uint64_t detections = after->detections - before.detections;
        CHECK(detections < air.count / 5000, "kind %d triggers %d times", kind, (int)detections);
    }
    free(air.samples);
}

static void test_bad_samples_do_no_lasting_harm(radio_link *link)
{
    const float values[] = {NAN, INFINITY, -FLT_MAX, 1e14F};
    const size_t size = link->burst_samples;
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        const recording air = send_frames(link, 10);
        pass_channel(link, air, (channel){.snr_db = 10, .frequency = 0.002});
        for (size_t n = 3 * size; n < 4 * size + size / 2; n++)
            air.samples[n] = values[i];
        const bool is_invalid = i < 3;
        if (is_invalid)
            air.samples[7 * size + 40] = air.samples[7 * size + 900] = values[i];
        const uint64_t before = srfsc_receiver_summary(link->receiver)->invalid_samples;
        const srfsc_meter_counts got = receive_frames(link, air, 10, 333).counts;
        CHECK(got.missed == 2 && got.frame_errors <= !is_invalid, "%g: %d missed, %d wrong",
              values[i], (int)got.missed, (int)got.frame_errors);
        const uint64_t invalid = srfsc_receiver_summary(link->receiver)->invalid_samples - before;
        CHECK(invalid == (is_invalid ? size + size / 2 + 2 : 0), "%d invalid", (int)invalid);
        free(air.samples);
    }
}

static void test_another_link_is_named(radio_link *link)
{
    radio_link other = open_link(1024, 513, (srfsc_burst_options){0});
    const recording air = send_frames(&other, 5);
    CHECK(receive_frames(link, air, 0, 5000).counts.frames == 0, "took another code's frames");
    CHECK(srfsc_receiver_summary(link->receiver)->other_links == 5, "did not count them");
    free(air.samples);
    close_link(&other);
}

/* Stations of different releases must keep hearing each other. A change needs a new version. */
static void test_air_format_is_frozen(radio_link *link)
{
    const srfsc_burst_layout *layout = srfsc_receiver_layout(link->receiver);
    CHECK(layout->preamble == 64 && layout->header == 128 && layout->pilots == 40 &&
              layout->payload == 512 && layout->samples == 1532,
          "the layout");
    const recording air = send_frames(link, 2);
    double sum = 0;
    for (size_t n = 0; n < air.count; n++)
        sum += creal(air.samples[n] * cexp(0.001 * (double)(n * n) * I));
    CHECK(SRFSC_AIR_VERSION == 1 && fabs(sum + 44.168) < 0.01, "%.3f", sum);
    free(air.samples);
}

static void check_refused(const srfsc_code *code, srfsc_burst_options options, const char *words)
{
    srfsc_transmitter *transmitter = NULL;
    srfsc_receiver *receiver = NULL;
    options.struct_size = sizeof options;
    CHECK_REFUSED(srfsc_transmitter_create(code, &options, &transmitter, &last_error),
                  SRFSC_ERROR_ARGUMENT, words);
    CHECK_REFUSED(srfsc_receiver_create(code, &options, &receiver, &last_error),
                  SRFSC_ERROR_ARGUMENT, words);
    CHECK(transmitter == NULL && receiver == NULL, "left an object");
}

int main(void)
{
    seed_random(2);
    radio_link link = open_link(1024, 512, (srfsc_burst_options){0});
    test_counts_are_exact_after_cuts(&link);
    test_first_and_last_frames_need_no_margin(&link);
    test_gain_may_jump_between_bursts(&link);
    test_no_signal_gives_no_frames(&link);
    test_bad_samples_do_no_lasting_harm(&link);
    test_another_link_is_named(&link);
    test_air_format_is_frozen(&link);
    check_refused(NULL, (srfsc_burst_options){0}, "NULL");
    check_refused(link.code, (srfsc_burst_options){.modulation = "fsk"}, "fsk");
    check_refused(link.code, (srfsc_burst_options){.samples_per_symbol = 3}, "2, 4, 6 or 8");
    check_refused(link.code, (srfsc_burst_options){.max_offset = 0.13F}, "0.125");
    check_refused(link.code, (srfsc_burst_options){.max_offset = NAN}, "carrier offset");
    check_refused(link.code, (srfsc_burst_options){.symbol_rate = 1e5}, "1.5 to 400 times");
    check_refused(link.code, (srfsc_burst_options){.sample_rate = -2, .symbol_rate = -1},
                  "1.5 to 400");
    check_refused(link.code, (srfsc_burst_options){.ppm = NAN}, "clock error");
    check_refused(link.code, (srfsc_burst_options){.frequency_shift = 0.17}, "at most 0.1625");
    close_link(&link);
    return 0;
}
