/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The back end "model" gives the bits of the reference and of the CPU, ties included. */
#include "support/support.h"

#include <stdlib.h>
#include <string.h>

static void decode(const srfsc_code *code, srfsc_decoder_options options, const float *llrs,
                   size_t frames, uint8_t *payloads)
{
    srfsc_decoder *decoder = make_decoder(code, options);
    CHECK_OK(srfsc_decode_f32(decoder, llrs, frames, payloads, NULL, &last_error));
    srfsc_decoder_destroy(decoder);
}

/* Half of the frames are pure noise, weak or strong, which brings ties and saturation. */
static void compare(const srfsc_code *code, srfsc_decoder_options options, size_t frames)
{
    const size_t length = srfsc_code_length(code), size = frames * srfsc_code_payload_bits(code);
    float *llrs = test_allocate(frames * length, sizeof *llrs);
    uint8_t *model = test_allocate(size, 1), *other = test_allocate(size, 1);
    noisy_frames(code, 2.0, frames, other, llrs);
    for (size_t i = frames / 2 * length; i < frames * length; i++)
        llrs[i] = (float)(random_normal() * (i / length % 2 ? 1.5 : 20));
    options.backend = "model";
    decode(code, options, llrs, frames, model);
    if (options.quantization == NULL)
        options.quantization = "auto:6,4";
    const char *const backends[] = {"reference", "cpu"};
    for (size_t i = 0; i < COUNT_OF(backends); i++) {
        options.backend = backends[i];
        decode(code, options, llrs, frames, other);
        CHECK(memcmp(model, other, size) == 0, "%s differs: N = %zu, P = %u, %s", backends[i],
              length, options.processing_elements, options.quantization);
    }
    free(llrs);
    free(model);
    free(other);
}

static srfsc_decoder_options random_options(void)
{
    static const char *const formats[] = {"6,4,0", NULL, "4,4,0", "2,2,0", "8,6,1", "16,12,4"};
    return (srfsc_decoder_options){.quantization = formats[random_below(COUNT_OF(formats))],
                                   .processing_elements = 1U << random_below(10),
                                   .nodes =
                                       random_below(8) ? SRFSC_NODES_SR : SRFSC_NODES_FAST_SSC};
}

static void test_every_code_of_eight_bits(void)
{
    for (unsigned pattern = 0; pattern < 255; pattern++) {
        uint8_t frozen[8];
        for (unsigned i = 0; i < 8; i++)
            frozen[i] = pattern >> i & 1;
        srfsc_code *code = make_code_from_mask(frozen, (srfsc_code_options){.length = 8});
        for (unsigned lanes = 1; lanes <= 16; lanes *= 2)
            compare(code,
                    (srfsc_decoder_options){.quantization = "4,4,0", .processing_elements = lanes},
                    32);
        srfsc_code_destroy(code);
    }
}

static void test_random_codes(void)
{
    for (int round = 0; round < 600; round++) {
        uint8_t frozen[2048];
        srfsc_code_options options = {.length = (size_t)2 << random_below(11),
                                      .order = (srfsc_order)random_below(2)};
        random_frozen_mask(frozen, options.length);
        options.payload_bits = round % 2 ? 0 : 1 + random_below(options.length);
        srfsc_code *code = round % 2 ? make_code_from_mask(frozen, options) : make_code(options);
        compare(code, random_options(), 8);
        srfsc_code_destroy(code);
    }
}

static void check_refused(srfsc_decoder_options options, const char *words)
{
    srfsc_code *code = make_code((srfsc_code_options){.length = 64, .payload_bits = 32});
    srfsc_decoder *decoder = NULL;
    options.struct_size = sizeof options;
    options.backend = "model";
    CHECK_REFUSED(srfsc_decoder_create(code, &options, &decoder, &last_error), SRFSC_ERROR_ARGUMENT,
                  words);
    srfsc_code_destroy(code);
}

int main(void)
{
    seed_random(4);
    test_every_code_of_eight_bits();
    test_random_codes();
    check_refused((srfsc_decoder_options){.quantization = "float"}, "no floating point");
    check_refused((srfsc_decoder_options){.selection = SRFSC_SELECT_CORRELATION}, "by magnitude");
    check_refused((srfsc_decoder_options){.nodes = SRFSC_NODES_ALL}, "node set");
    check_refused((srfsc_decoder_options){.processing_elements = 48}, "power of two");
    return 0;
}
