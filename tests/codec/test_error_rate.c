/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Frame error rates on BPSK and white noise against outside figures, and the default quantizer
 * against floating point. With the argument "long" it goes down to 4 dB and prints the figures of
 * docs/performance.md.
 */
#include "support/support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_CONTENDERS = 6,
    LLRS_PER_ROUND = 1 << 18
};

#define ALLOWED_LOSS_DB 0.05

typedef struct contender {
    srfsc_decoder_options options;
    float input_scale;
    bool handicapped; /* gets the same noise, but ALLOWED_LOSS_DB stronger */
    size_t errors;
} contender;

typedef struct point {
    size_t length;
    size_t payload_bits;
    double ebn0_db;
    size_t frames;
} point;

static void present(const contender *self, const float *llrs, const uint8_t *codewords, float mean,
                    size_t count, float *out)
{
    const float noise_gain = self->handicapped ? (float)pow(10, ALLOWED_LOSS_DB / 20) : 1;
    for (size_t i = 0; i < count; i++) {
        const float signal = (float)(1 - 2 * codewords[i]) * mean;
        out[i] = (signal + (llrs[i] - signal) * noise_gain) * self->input_scale;
    }
}

/* Every contender sees the same frames. */
static void count_errors(point at, contender *contenders, size_t count)
{
    const size_t bits = at.payload_bits;
    const size_t round = (LLRS_PER_ROUND - 1) / at.length + 1;
    const float mean = (float)(4 * pow(10, at.ebn0_db / 10) * (double)bits / (double)at.length);
    srfsc_code *code = make_code((srfsc_code_options){.length = at.length, .payload_bits = bits});
    srfsc_encoder *encoder = make_encoder(code, (srfsc_encoder_options){0});
    srfsc_decoder *decoders[MOST_CONTENDERS];
    for (size_t i = 0; i < count; i++)
        decoders[i] = make_decoder(code, contenders[i].options);
    uint8_t *sent = test_allocate(2 * round, bits);
    uint8_t *decoded = sent + round * bits;
    uint8_t *codewords = test_allocate(round, at.length);
    float *llrs = test_allocate(2 * round * at.length, sizeof *llrs);
    float *input = llrs + round * at.length;
    for (size_t done = 0; done < at.frames; done += round) {
        const size_t frames = at.frames - done < round ? at.frames - done : round;
        noisy_frames(code, at.ebn0_db, frames, sent, llrs);
        CHECK_OK(srfsc_encode(encoder, sent, frames, codewords, &last_error));
        for (size_t i = 0; i < count; i++) {
            present(&contenders[i], llrs, codewords, mean, frames * at.length, input);
            CHECK_OK(srfsc_decode_f32(decoders[i], input, frames, decoded, NULL, &last_error));
            for (size_t frame = 0; frame < frames; frame++)
                contenders[i].errors +=
                    memcmp(sent + frame * bits, decoded + frame * bits, bits) != 0;
        }
    }
    printf("(%zu,%zu) %.2f dB, %zu frames:", at.length, bits, at.ebn0_db, at.frames);
    for (size_t i = 0; i < count; i++) {
        printf(" %zu", contenders[i].errors);
        srfsc_decoder_destroy(decoders[i]);
    }
    printf("\n");
    fflush(stdout);
    srfsc_encoder_destroy(encoder);
    srfsc_code_destroy(code);
    free(sent);
    free(codewords);
    free(llrs);
}

/* Within 3.5 standard deviations, given that both counts are Poisson. */
static void check_agrees(size_t errors, size_t frames, double their_errors, double their_frames)
{
    const double ratio = (double)frames / their_frames;
    const double expected = their_errors * ratio;
    CHECK(fabs((double)errors - expected) <= 3.5 * sqrt(expected * (1 + ratio)),
          "%zu errors where %.0f were expected", errors, expected);
}

/* The counts come from an independent NumPy model of the paper's decoder. */
static void test_against_model(void)
{
    static const struct {
        point at;
        double errors[4];
    } rows[] = {
        {{1024, 512, 2.0, 20000}, {2003, 1959, 1866, 2444}},
        {{1024, 512, 2.5, 40000}, {644, 634, 612, 786}},
        {{1024, 512, 3.0, 100000}, {161, 159, 156, 211}},
        {{1024, 256, 2.5, 50000}, {132, 130, 121, 199}},
        {{1024, 768, 3.5, 50000}, {1076, 1065, 1034, 1278}},
    };
    printf("Errors of Fast-SSC, SRFSC, SRFSC by correlation, Q(6,4,0)\n");
    for (size_t row = 0; row < COUNT_OF(rows); row++) {
        contender contenders[] = {
            {{.quantization = "float", .nodes = SRFSC_NODES_FAST_SSC}, 1, false, 0},
            {{.quantization = "float", .processing_elements = 64}, 1, false, 0},
            {{.quantization = "float",
              .processing_elements = 64,
              .selection = SRFSC_SELECT_CORRELATION},
             1,
             false,
             0},
            {{.quantization = "6,4,0"}, 1, false, 0},
        };
        const point at = rows[row].at;
        count_errors(at, contenders, COUNT_OF(contenders));
        for (size_t i = 0; i < COUNT_OF(contenders); i++)
            check_agrees(contenders[i].errors, at.frames, rows[row].errors[i], (double)at.frames);
    }
}

/* AFF3CT's published floating-point SC curve for the 5G (1024,512) code. */
static void test_against_aff3ct(bool is_long)
{
    static const struct {
        double ebn0_db;
        double errors;
        double frames;
    } curve[] = {{2.0, 1371, 13400},
                 {2.5, 501, 31983},
                 {3.0, 500, 323674},
                 {3.5, 500, 2700393},
                 {4.0, 500, 25834672}};
    printf("Errors of float, auto\n");
    for (size_t i = 0; i < (is_long ? COUNT_OF(curve) : 3); i++) {
        const point at = {1024, 512, curve[i].ebn0_db,
                          (size_t)(curve[i].frames / (is_long && i < 4 ? 1 : 3))};
        contender contenders[] = {{{.quantization = "float"}, 1, false, 0},
                                  {{.quantization = "auto"}, 1, false, 0}};
        count_errors(at, contenders, COUNT_OF(contenders));
        for (size_t j = 0; j < COUNT_OF(contenders); j++)
            check_agrees(contenders[j].errors, at.frames, curve[i].errors, curve[i].frames);
    }
}

static void test_default_quantizer(size_t effort)
{
    static const point points[] = {
        {1024, 512, 2.5, 20000}, {1024, 256, 2.0, 20000},  {1024, 768, 3.5, 20000},
        {1024, 960, 5.5, 10000}, {1024, 32, 1.5, 20000},   {128, 64, 3.0, 50000},
        {16, 8, 3.0, 200000},    {32768, 16384, 1.3, 800}, {32768, 29492, 4.0, 800},
        {32768, 2048, 0.3, 800}, {32768, 256, 0.5, 400},   {1024, 4, 4.0, 10000},
    };
    printf("Errors of float, float %g dB lower, auto at input scales 1e-3, 1, 1e3\n",
           ALLOWED_LOSS_DB);
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        contender contenders[] = {{{.quantization = "float"}, 1, false, 0},
                                  {{.quantization = "float"}, 1, true, 0},
                                  {{0}, 1e-3F, false, 0},
                                  {{0}, 1, false, 0},
                                  {{0}, 1e3F, false, 0}};
        point at = points[i];
        at.frames *= effort;
        count_errors(at, contenders, COUNT_OF(contenders));
        CHECK(contenders[0].errors >= 30, "too few errors to compare");
        for (size_t j = 2; j < COUNT_OF(contenders); j++)
            CHECK(contenders[j].errors <= contenders[1].errors, "scale %g",
                  contenders[j].input_scale);
    }
}

static void test_no_error_floor(size_t effort)
{
    static const point points[] = {
        {1024, 512, 6, 20000},   {1024, 512, 12, 5000},      {1024, 512, 40, 1000},
        {1024, 64, 7, 10000},    {32768, 16384, 2.8, 500},   {32768, 29492, 5.5, 500},
        {32768, 16384, 10, 100}, {1 << 20, 1 << 19, 1.7, 8},
    };
    printf("Errors of auto, far past the waterfall\n");
    for (size_t i = 0; i < COUNT_OF(points); i++) {
        contender automatic = {{0}, 1, false, 0};
        point at = points[i];
        at.frames *= effort;
        count_errors(at, &automatic, 1);
        CHECK(automatic.errors == 0, "an error floor");
    }
}

int main(int argc, char **argv)
{
    const bool is_long = argc > 1 && strcmp(argv[1], "long") == 0;
    test_against_model();
    test_against_aff3ct(is_long);
    test_default_quantizer(is_long ? 10 : 1);
    test_no_error_floor(is_long ? 20 : 1);
    return 0;
}
