/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The modem on channels that it must cope with. */
#include "air.h"

#include <math.h>
#include <srfsc/constellation.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const modulations[] = {"bpsk", "qpsk", "16qam"};

static void check_all_arrive(size_t length, size_t payload_bits, srfsc_burst_options options,
                             size_t frames, channel how)
{
    radio_link link = open_link(length, payload_bits, options);
    const reception got = run_link(&link, frames, how);
    CHECK(got.counts.fer == 0, "(%zu,%zu) %s at %u: %d missed, %d wrong", length, payload_bits,
          options.modulation, options.samples_per_symbol, (int)got.counts.missed,
          (int)got.counts.frame_errors);
    CHECK(got.last.header.run == 2748 && got.last.header.step == 2, "the header changed");
    CHECK(fabs(got.last.frequency_offset - how.frequency) < 1e-4, "%g", got.last.frequency_offset);
    CHECK(fabs(got.last.level_db - how.gain_db) < 0.7, "level %g", got.last.level_db);
    CHECK(fabs(got.counts.snr_db - how.snr_db) < 1, "(%zu,%zu) %s at %u: SNR %g", length,
          payload_bits, options.modulation, options.samples_per_symbol, got.counts.snr_db);
    const double rate = options.samples_per_symbol;
    const double place = (double)((frames - 1) * link.burst_samples) + 6 * rate + how.delay;
    CHECK(fabs((double)got.last.position - place / (1 + how.clock)) < rate, "position");
    close_link(&link);
}

static void test_every_size_and_rate(void)
{
    for (size_t length = 2; length <= 4096; length *= 2) {
        for (size_t m = 0; m < COUNT_OF(modulations); m++) {
            const unsigned rate = 2 + 2 * (unsigned)random_below(4);
            const channel how = {.snr_db = 24,
                                 .frequency = ((double)random_below(41) - 20) / 1000 / rate,
                                 .clock = random_below(2) ? 5e-5 : -5e-5,
                                 .delay = (double)random_below(100) / 25,
                                 .gain_db = (double)random_below(241) - 120,
                                 .dc = (double)random_below(30)};
            check_all_arrive(
                length, 1 + random_below(length),
                (srfsc_burst_options){.modulation = modulations[m], .samples_per_symbol = rate}, 4,
                how);
        }
    }
}

static void test_hard_channels(void)
{
    srfsc_burst_options options = {.modulation = "qpsk", .samples_per_symbol = 2};
    check_all_arrive(
        1 << 17, 1 << 16, options, 2,
        (channel){.snr_db = 5, .frequency = 0.002, .clock = 1e-4, .phase_noise = 1e-5});
    check_all_arrive(1024, 512, options, 20, (channel){.snr_db = 10, .dc = 1000, .delay = 0.5});
    for (int i = -10; i <= 10; i++)
        check_all_arrive(1024, 512, options, 3,
                         (channel){.snr_db = 5, .frequency = 0.0125 * i, .dc = 1});
}

/* The same code and modulation with nothing to estimate. */
static double ideal_fer(radio_link *link, double snr_db, size_t frames)
{
    srfsc_modulation modulation = SRFSC_QPSK;
    CHECK_OK(srfsc_modulation_parse(link->options.modulation, &modulation, &last_error));
    const size_t payload_bits = srfsc_code_payload_bits(link->code);
    const float noise = (float)pow(10, -snr_db / 10);
    uint8_t sent[1024], codeword[1024], decoded[1024];
    float symbols[2048], llrs[1024];
    size_t errors = 0;
    for (size_t frame = 0; frame < frames; frame++) {
        random_bits(sent, payload_bits);
        CHECK_OK(srfsc_encode(link->encoder, sent, 1, codeword, &last_error));
        srfsc_map(modulation, codeword, 1024, symbols);
        for (size_t i = 0; i < 2048 / modulation; i++)
            symbols[i] += sqrtf(noise / 2) * (float)random_normal();
        srfsc_demap(modulation, symbols, NULL, noise, 1024, llrs);
        CHECK_OK(srfsc_decode_f32(link->decoder, llrs, 1, decoded, NULL, &last_error));
        errors += memcmp(sent, decoded, payload_bits) != 0;
    }
    return (double)errors / (double)frames;
}

/* Where about one frame in ten fails: the loss, the header's reach, and the truth of the LLRs. */
static void check_near_threshold(const char *modulation, size_t payload_bits, double snr_db)
{
    const size_t frames = 600;
    radio_link link =
        open_link(1024, payload_bits, (srfsc_burst_options){.modulation = modulation});
    const reception got = run_link(
        &link, frames,
        (channel){.snr_db = snr_db, .frequency = 0.002, .clock = 5e-5, .delay = 0.3, .dc = 3});
    const double ideal = ideal_fer(&link, snr_db - 0.4, frames);
    printf("%s K=%zu at %g dB: FER %.3f, %d missed, ideal 0.4 dB lower %.3f; SNR read as %.2f, "
           "signs wrong/foretold %.3f\n",
           modulation, payload_bits, snr_db, got.counts.fer, (int)got.counts.missed, ideal,
           got.counts.snr_db, got.wrong_signs / got.foretold_signs);
    CHECK(got.counts.fer > 0.02 && got.counts.fer < ideal, "the loss");
    CHECK(got.counts.missed * 20 < got.counts.frame_errors, "the header must outlive the payload");
    CHECK(fabs(got.counts.snr_db - snr_db) < 0.15, "the measured SNR");
    CHECK(fabs(got.wrong_signs / got.foretold_signs - 1) < 0.04, "the LLRs are not true");
    close_link(&link);
}

static void check_cuts_change_nothing(srfsc_burst_options options)
{
    radio_link link = open_link(256, 100, options);
    const recording air = send_frames(&link, 30);
    pass_channel(&link, air,
                 (channel){.snr_db = 6,
                           .frequency = -0.004,
                           .dc = 2,
                           .echoes = {{5, -4}},
                           .tone = 1,
                           .tone_frequency = 0.1,
                           .impulses = 9});
    const reception whole = receive_frames(&link, air, 30, air.count);
    CHECK(whole.counts.missed == 0, "%d missed", (int)whole.counts.missed);
    const size_t pieces[] = {1, 7, 1000, 8191};
    for (size_t i = 0; i < COUNT_OF(pieces); i++)
        CHECK(receive_frames(&link, air, 30, pieces[i]).llr_hash == whole.llr_hash, "by %zu",
              pieces[i]);
    free(air.samples);
    close_link(&link);
}

/* A live link must not wait for the next burst to deliver this one. */
static void check_burst_is_complete(size_t length, double rate)
{
    radio_link link = open_link(
        length, length,
        (srfsc_burst_options){.modulation = "16qam", .sample_rate = rate, .symbol_rate = 1});
    const recording air = send_frames(&link, 40);
    for (size_t frame = 0, done = 0; frame < 40; frame++) {
        size_t bursts = 0;
        while (done < (frame + 1) * link.burst_samples) {
            done += srfsc_receiver_push(link.receiver, (float *)(air.samples + done),
                                        (frame + 1) * link.burst_samples - done);
            for (const srfsc_burst *burst; (burst = srfsc_receiver_next(link.receiver)); bursts++)
                CHECK(burst->report.snr_db > 35, "without noise: %g dB", burst->report.snr_db);
        }
        CHECK(bursts == 1, "frame %zu of N = %zu", frame, length);
    }
    for (size_t i = 0; i < air.count; i++)
        CHECK(fmaxf(fabsf(crealf(air.samples[i])), fabsf(cimagf(air.samples[i]))) < 2.2, "a peak");
    free(air.samples);
    close_link(&link);
}

int main(void)
{
    seed_random(1);
    check_near_threshold("qpsk", 512, 2.0);
    check_near_threshold("qpsk", 416, 0.8);
    check_near_threshold("qpsk", 256, -1.6);
    check_near_threshold("bpsk", 512, -1.0);
    check_near_threshold("bpsk", 128, -7.7);
    check_near_threshold("16qam", 512, 7.6);
    test_every_size_and_rate();
    test_hard_channels();
    check_cuts_change_nothing((srfsc_burst_options){0});
    check_cuts_change_nothing(
        (srfsc_burst_options){.sample_rate = 3.3, .symbol_rate = 1, .frequency_shift = -0.2});
    check_burst_is_complete(2, 2);
    check_burst_is_complete(1024, 2);
    check_burst_is_complete(32768, 6);
    check_burst_is_complete(1024, 4.8);
    check_burst_is_complete(1024, 1.6);
    return 0;
}
