/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The public decoder: reports, batches, threads and refusals. */
#include "support/support.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LENGTH = 256,
    BITS = 100
};

static srfsc_crc_result crc_of_frame(srfsc_decoder *decoder, const float *llrs)
{
    uint8_t decoded[BITS];
    srfsc_frame_report report;
    CHECK_OK(srfsc_decode_f32(decoder, llrs, 1, decoded, &report, &last_error));
    return report.crc;
}

static void test_crc_results(int systematic)
{
    srfsc_code *code = make_code((srfsc_code_options){
        .length = LENGTH, .payload_bits = BITS, .crc = "crc24c", .systematic = systematic});
    srfsc_decoder *decoder = make_decoder(code, (srfsc_decoder_options){0});
    srfsc_decoder *inverted = make_decoder(code, (srfsc_decoder_options){.positive_is_one = 1});
    uint8_t sent[BITS];
    float llrs[LENGTH];
    noisy_frames(code, -10, 1, sent, llrs);
    CHECK(crc_of_frame(decoder, llrs) == SRFSC_CRC_FAILED, "noise");
    noisy_frames(code, 9, 1, sent, llrs);
    srfsc_code_destroy(code); /* the decoders keep it alive */
    CHECK(crc_of_frame(decoder, llrs) == SRFSC_CRC_PASSED, "a clean frame");
    CHECK(crc_of_frame(inverted, llrs) == SRFSC_CRC_INVERTED, "the wrong sign");
    for (size_t i = 0; i < LENGTH; i++)
        llrs[i] = i % 2 ? 0 : NAN;
    CHECK(crc_of_frame(decoder, llrs) == SRFSC_CRC_FAILED, "silence");
    for (size_t i = 0; i < LENGTH; i++)
        llrs[i] = 1;
    CHECK(crc_of_frame(decoder, llrs) == SRFSC_CRC_PASSED, "a payload of zeros");
    srfsc_decoder_destroy(decoder);
    srfsc_decoder_destroy(inverted);
}

static void test_a_frame_that_rounds_to_silence_fails(unsigned list_size, srfsc_crc_result expected)
{
    srfsc_code *code =
        make_code((srfsc_code_options){.length = LENGTH, .payload_bits = BITS, .crc = "crc24c"});
    srfsc_decoder *decoder = make_decoder(
        code, (srfsc_decoder_options){.quantization = "6,4,0", .list_size = list_size});
    uint8_t sent[BITS];
    float llrs[LENGTH];
    noisy_frames(code, 20, 1, sent, llrs);
    for (size_t i = 0; i < LENGTH; i++)
        llrs[i] = copysignf(0.4F, llrs[i]);
    CHECK(crc_of_frame(decoder, llrs) == expected, "a list of %u", list_size);
    srfsc_decoder_destroy(decoder);
    srfsc_code_destroy(code);
}

static void test_output_ignores_batches_and_threads(void)
{
    const size_t frames = 3001;
    srfsc_code *code =
        make_code((srfsc_code_options){.length = LENGTH, .payload_bits = BITS, .crc = "crc32"});
    uint8_t *sent = test_allocate(3 * frames, BITS);
    uint8_t *alone = sent + frames * BITS;
    uint8_t *together = alone + frames * BITS;
    float *llrs = test_allocate(frames * LENGTH, sizeof *llrs);
    srfsc_frame_report *reports = test_allocate(frames, sizeof *reports);
    noisy_frames(code, 2.5, frames, sent, llrs);
    for (size_t threads = 1; threads <= 4; threads++) {
        srfsc_decoder *decoder = make_decoder(code, (srfsc_decoder_options){.threads = threads});
        for (size_t i = 0; threads == 1 && i < frames; i++)
            CHECK_OK(srfsc_decode_f32(decoder, llrs + i * LENGTH, 1, alone + i * BITS, NULL,
                                      &last_error));
        memset(together, 2, frames * BITS);
        for (size_t done = 0, count = 0; done < frames; done += count) {
            count = done == 0 ? 2000 : random_below(frames - done + 1);
            CHECK_OK(srfsc_decode_f32(decoder, llrs + done * LENGTH, count, together + done * BITS,
                                      reports + done, &last_error));
        }
        CHECK(memcmp(alone, together, frames * BITS) == 0, "%zu threads", threads);
        size_t passed = 0;
        for (size_t i = 0; i < frames; i++) {
            passed += reports[i].crc == SRFSC_CRC_PASSED;
            CHECK(reports[i].crc != SRFSC_CRC_PASSED ||
                      memcmp(sent + i * BITS, together + i * BITS, BITS) == 0,
                  "frame %zu", i);
        }
        CHECK(passed > frames / 4 && passed < frames, "%zu passed", passed);
        srfsc_decoder_destroy(decoder);
    }
    srfsc_code_destroy(code);
    free(sent);
    free(llrs);
    free(reports);
}

static void test_refusals(void)
{
    static const struct {
        srfsc_decoder_options options;
        const char *words;
    } cases[] = {
        {{.backend = "gpu", .list_size = 8}, "unknown back end"},
        {{.quantization = "6,4"}, "unknown quantization"},
        {{.quantization = "6,4,0,"}, "unknown quantization"},
        {{.quantization = "-6,4,0"}, "unknown quantization"},
        {{.quantization = "4294967302,4,0"}, "unknown quantization"},
        {{.quantization = "4,6,0"}, "QC <= QI"},
        {{.quantization = "17,4,0"}, "<= 16"},
        {{.quantization = "6,4,4"}, "QF < QC"},
        {{.quantization = "auto:6,1"}, "2 <= QC"},
        {{.isa = "mmx"}, "instruction set"},
        {{.scale = -1}, "scale"},
        {{.scale = NAN}, "scale"},
        {{.processing_elements = 3}, "power of two"},
        {{.nodes = (srfsc_node_set)9}, "node set"},
        {{.selection = (srfsc_selection)9}, "selection"},
        {{.threads = 100000}, "threads"},
    };
    srfsc_code *code = make_code((srfsc_code_options){.length = LENGTH, .payload_bits = BITS});
    srfsc_decoder *decoder = NULL;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        srfsc_decoder_options options = cases[i].options;
        options.struct_size = sizeof options;
        CHECK_REFUSED(srfsc_decoder_create(code, &options, &decoder, &last_error),
                      SRFSC_ERROR_ARGUMENT, cases[i].words);
    }
    CHECK_OK(srfsc_decoder_create(code, NULL, &decoder, &last_error));
    CHECK_OK(srfsc_decode_f32(decoder, NULL, 0, NULL, NULL, &last_error));
    CHECK_REFUSED(srfsc_decode_i8(decoder, NULL, 1, NULL, NULL, &last_error), SRFSC_ERROR_ARGUMENT,
                  "NULL");
    srfsc_decoder_destroy(decoder);
    srfsc_code_destroy(code);
}

int main(void)
{
    test_crc_results(0);
    test_crc_results(1);
    test_a_frame_that_rounds_to_silence_fails(1, SRFSC_CRC_FAILED);
    test_a_frame_that_rounds_to_silence_fails(4, SRFSC_CRC_PASSED); /* with its own scale */
    test_output_ignores_batches_and_threads();
    test_refusals();
    return 0;
}
