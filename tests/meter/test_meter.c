/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/support.h"

#include <math.h>
#include <srfsc/meter.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    LENGTH = 128,
    BITS = 40
};

static srfsc_code *code;
static srfsc_meter *meter;
static srfsc_burst_report report;

static void start(srfsc_meter_options options)
{
    options.struct_size = sizeof options;
    srfsc_meter_destroy(meter);
    CHECK_OK(srfsc_meter_create(code, &options, &meter, &last_error));
    report = (srfsc_burst_report){.snr_db = 5, .ebn0_db = 7};
}

static void arrive(uint32_t number, size_t wrong_bits, bool crc_failed)
{
    uint8_t payload[BITS];
    srfsc_test_payload(0, number, payload, BITS);
    for (size_t i = 0; i < wrong_bits; i++)
        payload[i] ^= 1;
    report.header.frame_number = number % SRFSC_FRAME_NUMBERS;
    srfsc_meter_count(meter, &report, payload, crc_failed);
}

static void arrive_all(uint32_t first, uint32_t end)
{
    for (uint32_t number = first; number < end; number++)
        arrive(number, 0, false);
}

static void check(uint64_t frames, uint64_t missed, uint64_t repeats, uint64_t restarts)
{
    const srfsc_meter_counts got = srfsc_meter_total(meter);
    CHECK(got.frames == frames && got.missed == missed && got.repeats == repeats &&
              got.restarts == restarts,
          "%d frames for %d, %d missed, %d repeats, %d restarts", (int)got.frames, (int)frames,
          (int)got.missed, (int)got.repeats, (int)got.restarts);
}

static void test_numbers(void)
{
    start((srfsc_meter_options){0});
    arrive_all(5000, 5010); /* a late start */
    check(10, 0, 0, 0);
    arrive_all(5013, 5020);
    arrive_all(5015, 5021);
    check(21, 3, 5, 0);
    report.header.run++; /* a restart whose first two frames are lost */
    arrive_all(2, 100);
    check(121, 5, 5, 1);
    arrive_all(1, 10); /* a recording that is played again */
    arrive_all(0, 10);
    check(141, 6, 5, 3);
    report.header.run++; /* another transmitter, long on the air, whose numbers wrap around */
    arrive_all(SRFSC_FRAME_NUMBERS - 5, SRFSC_FRAME_NUMBERS - 1);
    arrive_all(SRFSC_FRAME_NUMBERS, SRFSC_FRAME_NUMBERS + 5);
    check(151, 7, 5, 4);
    CHECK(srfsc_meter_total(meter).frame_errors == 0, "payloads must wrap around too");
}

static void test_limit(void)
{
    start((srfsc_meter_options){.max_frames = 10});
    CHECK(isnan(srfsc_meter_total(meter).fer), "no frames, no rate");
    arrive_all(0, 4);
    arrive_all(50, 60);
    check(10, 6, 0, 0);
    CHECK(srfsc_meter_is_full(meter), "not full");
    start((srfsc_meter_options){.max_frames = 10});
    srfsc_meter_miss_rest(meter);
    check(10, 10, 0, 0);
    CHECK(srfsc_meter_curve(meter, NULL, 0) == 0, "a point without an SNR");
}

static void test_errors(void)
{
    start((srfsc_meter_options){0});
    arrive_all(0, 96);
    srfsc_meter_counts got = srfsc_meter_total(meter);
    CHECK(got.fer == 0 && fabs(got.fer_interval.high - 0.03770) < 1e-4, "the bound without errors");
    arrive(96, 3, true);
    arrive(97, 2, false);
    arrive(99, 0, true);
    got = srfsc_meter_total(meter);
    CHECK(got.frame_errors == 3 && got.undetected == 1 && got.bit_errors == 5,
          "the kinds of error");
    CHECK(got.fer == 0.04 && got.ber == 5.0 / (99 * BITS) && !got.is_inverted, "the rates");
    start((srfsc_meter_options){.seed = 1});
    arrive_all(0, 200);
    got = srfsc_meter_total(meter);
    CHECK(got.fer == 1 && fabs(got.ber - 0.5) < 0.03 && !got.is_inverted, "another seed");
}

static void check_inversion_is_named(srfsc_code_options options)
{
    options.length = LENGTH;
    options.payload_bits = BITS;
    srfsc_code_destroy(code);
    code = make_code(options);
    srfsc_encoder *encoder = make_encoder(code, (srfsc_encoder_options){0});
    srfsc_decoder *decoder = make_decoder(code, (srfsc_decoder_options){0});
    start((srfsc_meter_options){0});
    for (uint32_t number = 0; number < 20; number++) {
        uint8_t payload[BITS], codeword[LENGTH];
        float llrs[LENGTH];
        srfsc_frame_report decoded;
        srfsc_test_payload(0, number, payload, BITS);
        CHECK_OK(srfsc_encode(encoder, payload, 1, codeword, &last_error));
        for (size_t i = 0; i < LENGTH; i++)
            llrs[i] = (codeword[i] ^ (number >= 10)) ? -1 : 1;
        CHECK_OK(srfsc_decode_f32(decoder, llrs, 1, payload, &decoded, &last_error));
        report.header.frame_number = number;
        srfsc_meter_count(meter, &report, payload, decoded.crc >= SRFSC_CRC_FAILED);
        CHECK(srfsc_meter_total(meter).is_inverted == (number >= 17), "at frame %u", number);
    }
    srfsc_encoder_destroy(encoder);
    srfsc_decoder_destroy(decoder);
}

/* Three powers, 1 dB apart, whose single SNRs overlap. Ten frames are lost after each. */
static void test_curve(void)
{
    start((srfsc_meter_options){0});
    for (uint32_t number = 0; number < 1500; number++) {
        const uint32_t step = number / 500;
        report.header.step = step;
        report.snr_db = (float)(4.0 - step + (number % 500 ? 0.3 * random_normal() : 0));
        if (number % 500 < 490)
            arrive(number, number % 500 < step, false);
    }
    srfsc_meter_counts points[4];
    CHECK(srfsc_meter_curve(meter, points, 4) == 3, "three points");
    const uint64_t missed[] = {10, 10, 0};
    for (size_t i = 0; i < 3; i++)
        CHECK(fabs(points[i].snr_db - 2 - (double)i) < 0.05 && points[i].frame_errors == 2 - i &&
                  points[i].missed == missed[i] && points[i].frames == 490 + missed[i],
              "point %zu", i);
}

static void check_only_point(uint64_t frames, uint64_t missed)
{
    srfsc_meter_counts point;
    CHECK(srfsc_meter_curve(meter, &point, 1) == 1, "one point");
    CHECK(point.frames == frames && point.missed == missed, "%d frames, %d missed",
          (int)point.frames, (int)point.missed);
}

static void test_frames_before_the_first_are_in_no_point(void)
{
    const uint32_t firsts[] = {300, 293, 5000};
    for (size_t i = 0; i < COUNT_OF(firsts); i++) {
        start((srfsc_meter_options){.max_frames = 900});
        arrive_all(firsts[i], firsts[i] + 600);
        srfsc_meter_miss_rest(meter);
        srfsc_meter_miss_rest(meter);
        check(900, 300, 0, 0);
        const uint64_t at_the_end = firsts[i] == 293 ? 7 : 0;
        check_only_point(600 + at_the_end, at_the_end);
    }
}

static void test_unheard_steps_are_in_no_point(void)
{
    start((srfsc_meter_options){.max_frames = 1000});
    const uint32_t heard[] = {0, 2, 5, 7, 8, 11};
    for (size_t i = 0; i < COUNT_OF(heard); i++) {
        report.header.step = heard[i] % SRFSC_STEPS;
        arrive_all(100 * heard[i] + (heard[i] == 8 ? 3 : 0), 100 * heard[i] + 100);
    }
    check(1000, 503, 0, 0);
    check_only_point(500, 3);
}

static void test_csv(void)
{
    char path[] = "meter-XXXXXX";
    close(mkstemp(path));
    start((srfsc_meter_options){0});
    arrive(0, 4, true);
    arrive(3, 0, false);
    char leftover[64];
    snprintf(leftover, sizeof leftover, "%s.%ld.0.part", path, (long)getpid());
    CHECK(link(path, leftover) == 0, "no leftover draft");
    CHECK_OK(srfsc_meter_write_csv(meter, path, "=cmd(\"a\",1)", &last_error));
    CHECK(remove(leftover) == 0, "another's draft was taken");
    char text[500] = "";
    FILE *file = fopen(path, "r");
    CHECK(file != NULL && fread(text, 1, sizeof text - 1, file) > 0, "no file");
    fclose(file);
    remove(path);
    CHECK(strstr(text, "\nsrfsc-link-1,\"'=cmd(\"\"a\"\",1)\",5.000,7.000,4,2,1,0,4,0.75,0.19412,"),
          "%s", text);
    CHECK_REFUSED(srfsc_meter_write_csv(meter, ".", NULL, &last_error), SRFSC_ERROR_ARGUMENT,
                  "regular");
    CHECK_REFUSED(srfsc_meter_write_csv(meter, "absent/a.csv", NULL, &last_error),
                  SRFSC_ERROR_SYSTEM, "absent/a.csv");
}

static void check_overflows(uint64_t losses, uint64_t total_lost, uint64_t curve_lost)
{
    srfsc_meter_counts point;
    const srfsc_meter_counts got = srfsc_meter_total(meter);
    CHECK(srfsc_meter_curve(meter, &point, 1) == 1, "the points");
    CHECK(got.overflow_losses == losses && got.missed + got.frame_errors == total_lost &&
              point.missed + point.frame_errors == curve_lost,
          "%d laid to overflows, %d lost, %d on the curve", (int)got.overflow_losses,
          (int)(got.missed + got.frame_errors), (int)(point.missed + point.frame_errors));
}

static void test_overflows(void)
{
    start((srfsc_meter_options){0});
    arrive_all(0, 10);
    report.overflows++; /* within frame 10 */
    arrive(10, 3, false);
    arrive_all(14, 20);
    check_overflows(4, 4, 0);
    arrive(20, 1, false); /* the channel's own */
    arrive_all(22, 30);
    check_overflows(4, 6, 2);
    report.overflows++; /* between two bursts */
    arrive_all(32, 40);
    check_overflows(6, 8, 2);
    srfsc_meter_note_overflow(meter); /* early, and good for one gap */
    arrive_all(40, 50);
    arrive(50, 2, false);
    arrive_all(53, 60);
    arrive_all(61, 70);
    check_overflows(9, 12, 3);
    srfsc_meter_note_overflow(meter); /* one that cost nothing */
    arrive_all(70, 5000);
    arrive_all(5001, 5010);
    check_overflows(9, 13, 4);
}

int main(void)
{
    seed_random(1);
    check_inversion_is_named((srfsc_code_options){0});
    check_inversion_is_named((srfsc_code_options){.systematic = 1});
    check_inversion_is_named((srfsc_code_options){.crc = "crc11"});
    test_numbers();
    test_overflows();
    test_limit();
    test_errors();
    test_curve();
    test_frames_before_the_first_are_in_no_point();
    test_unheard_steps_are_in_no_point();
    test_csv();
    srfsc_meter_destroy(meter);
    srfsc_code_destroy(code);
    return 0;
}
