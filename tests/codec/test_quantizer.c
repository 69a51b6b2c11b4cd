/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The quantizer's promises: any scale, erasures, certainty, outliers and exact Q formats. */
#include "codec/quantizer.h"
#include "support/support.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LENGTH = 1024,
    FRAMES = 40
};

static srfsc_kernels kernels;

static srfsc_quantizer make_quantizer(const char *text, srfsc_decoder_options options)
{
    srfsc_format format;
    srfsc_quantizer quantizer;
    CHECK_OK(srfsc_format_parse(text, &format, &last_error));
    srfsc_code *code =
        make_code((srfsc_code_options){.length = LENGTH, .payload_bits = LENGTH / 2});
    srfsc_quantizer_init(&quantizer, &kernels, code, &format, &options);
    srfsc_code_destroy(code);
    return quantizer;
}

static void test_paper_format_rounds_and_saturates(void)
{
    const float in[LENGTH] = {0.49F, 0.5F, 1.5F, -2.6F, 7.4F, 900, -900, NAN, INFINITY, -INFINITY};
    const int8_t want[] = {0, 0, 2, -3, 7, 7, -7, 0, 7, -7};
    int8_t out[LENGTH];
    const srfsc_quantizer quantizer = make_quantizer("6,4,0", (srfsc_decoder_options){0});
    srfsc_quantize_to_i8(&quantizer, (srfsc_llrs){.f32 = in}, out);
    CHECK(memcmp(out, want, sizeof want) == 0, "Q(6,4,0)");
}

static void check_bytes(const char *format, srfsc_decoder_options options, const int8_t *want)
{
    const int8_t in[LENGTH] = {-128, 127, 3, -9};
    int8_t out[LENGTH];
    const srfsc_quantizer quantizer = make_quantizer(format, options);
    srfsc_quantize_to_i8(&quantizer, (srfsc_llrs){.i8 = in}, out);
    CHECK(memcmp(out, want, 4) == 0, "%s: %d %d %d %d", format, out[0], out[1], out[2], out[3]);
}

static void test_bytes(void)
{
    check_bytes("auto", (srfsc_decoder_options){0}, (int8_t[]){-127, 127, 3, -9});
    check_bytes("auto", (srfsc_decoder_options){.positive_is_one = 1},
                (int8_t[]){127, -127, -3, 9});
    check_bytes("auto", (srfsc_decoder_options){.scale = 0.25F}, (int8_t[]){-32, 32, 1, -2});
    check_bytes("7,5,1", (srfsc_decoder_options){0}, (int8_t[]){-15, 15, 6, -15});
}

static void test_scale_ignores(float intruder, size_t one_in)
{
    float frame[LENGTH];
    for (size_t i = 0; i < LENGTH; i++)
        frame[i] = (float)(4 + 2.8 * random_normal());
    const srfsc_quantizer quantizer = make_quantizer("auto", (srfsc_decoder_options){0});
    const float before = srfsc_quantizer_scale(&quantizer, frame);
    for (size_t i = 0; i < LENGTH; i += one_in)
        frame[i] = intruder;
    const float ratio = srfsc_quantizer_scale(&quantizer, frame) / before;
    CHECK(ratio > 0.75F && ratio < 1.33F, "%g moved the scale by %g", intruder, ratio);
}

/* Frames far above the waterfall must survive a change of scale, erasures and known bits. */
static void test_decodes(const char *format, float scale, float known)
{
    srfsc_code *code = make_code((srfsc_code_options){.length = LENGTH, .payload_bits = 256});
    srfsc_encoder *encoder = make_encoder(code, (srfsc_encoder_options){0});
    srfsc_decoder *decoder = make_decoder(code, (srfsc_decoder_options){.quantization = format});
    for (size_t frame = 0; frame < FRAMES; frame++) {
        uint8_t payload[256];
        uint8_t decoded[256];
        uint8_t codeword[LENGTH];
        float llrs[LENGTH];
        noisy_frames(code, 6, 1, payload, llrs);
        CHECK_OK(srfsc_encode(encoder, payload, 1, codeword, &last_error));
        for (size_t i = 0; i < LENGTH; i++) {
            const size_t fate = random_below(10);
            llrs[i] = fate == 0   ? NAN
                      : fate == 1 ? (codeword[i] ? -known : known)
                                  : llrs[i] * scale;
        }
        CHECK_OK(srfsc_decode_f32(decoder, llrs, 1, decoded, NULL, &last_error));
        CHECK(memcmp(payload, decoded, sizeof payload) == 0, "%s, scale %g", format, scale);
    }
    srfsc_encoder_destroy(encoder);
    srfsc_decoder_destroy(decoder);
    srfsc_code_destroy(code);
}

int main(void)
{
    CHECK_OK(srfsc_kernels_init(&kernels, NULL, LENGTH, &last_error));
    test_paper_format_rounds_and_saturates();
    test_bytes();
    static const float intruders[] = {NAN, INFINITY, -INFINITY, 0, 1e30F, -1e4F, 1e-30F};
    for (size_t i = 0; i < COUNT_OF(intruders); i++) {
        test_scale_ignores(intruders[i], LENGTH);
        test_scale_ignores(intruders[i], 31);
        test_scale_ignores(intruders[i], 4);
    }
    static const char *const formats[] = {"auto", "float", "auto:6,4"};
    static const float scales[] = {1e-36F, 1e-3F, 1, 1e3F, 1e36F};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        for (size_t j = 0; j < COUNT_OF(scales); j++)
            test_decodes(formats[i], scales[j], INFINITY);
        test_decodes(formats[i], 1, 1e20F);
    }
    return 0;
}
