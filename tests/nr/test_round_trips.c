/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every A of each link, over a spread of E. An argument multiplies the count of E for each A. */
#include "common/common.h"
#include "support/support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_PAYLOAD_BITS = 1706,
    MOST_CODED_BITS = 16385
};

static void check_round_trip(const srfsc_code *code, srfsc_encoder *encoder, srfsc_decoder *decoder,
                             float sign)
{
    static uint8_t codeword[MOST_CODED_BITS];
    static float floats[MOST_CODED_BITS];
    static int8_t bytes[MOST_CODED_BITS];
    uint8_t payload[MOST_PAYLOAD_BITS];
    uint8_t decoded[2][MOST_PAYLOAD_BITS];
    srfsc_frame_report reports[2];
    const size_t bits = srfsc_encoder_input_size(encoder);
    const size_t coded = srfsc_encoder_output_size(encoder);
    random_bits(payload, bits);
    CHECK_OK(srfsc_encode(encoder, payload, 1, codeword, &last_error));
    for (size_t k = 0; k < coded; k++) {
        floats[k] = (codeword[k] ? -sign : sign) * (float)(5 + random_below(10));
        bytes[k] = (int8_t)floats[k];
    }
    CHECK_OK(srfsc_decode_f32(decoder, floats, 1, decoded[0], &reports[0], &last_error));
    CHECK_OK(srfsc_decode_i8(decoder, bytes, 1, decoded[1], &reports[1], &last_error));
    for (size_t i = 0; i < 2; i++)
        CHECK(memcmp(payload, decoded[i], bits) == 0 &&
                  reports[i].crc ==
                      (srfsc_code_crc_bits(code) > 0 ? SRFSC_CRC_PASSED : SRFSC_CRC_NONE),
              "A = %zu, E = %zu, %s", bits, coded, srfsc_decoder_description(decoder));
}

static void check_code(srfsc_code *code)
{
    const int positive_is_one = (int)random_below(2);
    srfsc_encoder *encoder = make_encoder(code, (srfsc_encoder_options){0});
    srfsc_decoder *decoder =
        make_decoder(code, (srfsc_decoder_options){.positive_is_one = positive_is_one,
                                                   .list_size = (unsigned)random_below(3),
                                                   .list_always = 1});
    check_round_trip(code, encoder, decoder, positive_is_one ? -1 : 1);
    srfsc_encoder_destroy(encoder);
    srfsc_decoder_destroy(decoder);
    srfsc_code_destroy(code);
}

static size_t random_size(size_t least, size_t most)
{
    return (size_t)((double)least *
                        pow((double)most / (double)least, (double)random_below(1000) / 1000) +
                    0.5);
}

static size_t sweep(const char *link, size_t bits, size_t least, size_t most, size_t trials)
{
    const size_t rnti = link[0] == 'd' ? random_below(65536) : 0;
    for (size_t trial = 0; trial < trials; trial++)
        check_code(make_nr_code(link, bits,
                                trial == 0   ? least
                                : trial == 1 ? most
                                             : random_size(least, most),
                                rnti));
    const size_t outside[] = {least - 1, most + 1};
    for (size_t i = 0; i < COUNT_OF(outside); i++) {
        srfsc_code *code = NULL;
        const srfsc_nr_options options = {sizeof options, link, bits, outside[i], .rnti = 0};
        CHECK_REFUSED(srfsc_code_create_nr(&options, &code, &last_error), SRFSC_ERROR_ARGUMENT,
                      "a block must send");
    }
    return trials;
}

static void test_other_codes_take_any_length(size_t trials)
{
    static const char *const constructions[] = {"", "ga:2", "bhattacharyya", "rm"};
    for (size_t trial = 0; trial < trials; trial++) {
        const size_t coded = random_size(8, 5000);
        check_code(make_code((srfsc_code_options){
            .payload_bits = 1 + random_below(srfsc_min(coded, MOST_PAYLOAD_BITS)),
            .construction = constructions[trial % 4],
            .systematic = (int)random_below(2),
            .coded_bits = coded}));
    }
}

static void test_cache(void)
{
    srfsc_code *code = make_nr_code("dci", 40, 108, 17921);
    srfsc_cache *cache = NULL;
    srfsc_encoder *encoder = NULL;
    srfsc_decoder *decoder = NULL;
    srfsc_decoder *first = NULL;
    CHECK_OK(srfsc_cache_create(code, NULL, NULL, &cache, &last_error));
    CHECK_OK(srfsc_cache_decoder(cache, 0, 0, &first, &last_error));
    for (size_t trial = 0; trial < 1000; trial++) {
        const size_t coded = 100 + random_below((size_t)2 * SRFSC_CACHE_CAPACITY);
        CHECK_OK(srfsc_cache_encoder(cache, 30, coded, &encoder, &last_error));
        CHECK_OK(srfsc_cache_decoder(cache, 30, coded, &decoder, &last_error));
        CHECK(srfsc_decoder_input_size(decoder) == coded, "the wrong size");
        check_round_trip(code, encoder, decoder, 1);
        CHECK_OK(srfsc_encoder_set_rnti(encoder, 5, &last_error)); /* must not outlast the loan */
        CHECK_OK(srfsc_cache_decoder(cache, 40, 108, &decoder, &last_error));
        CHECK(decoder == first, "a size in steady use was compiled again");
    }
    CHECK_REFUSED(srfsc_cache_decoder(cache, 0, 20, &decoder, &last_error), SRFSC_ERROR_ARGUMENT,
                  "a block must send");
    srfsc_cache_destroy(cache);
    srfsc_code_destroy(code);
}

int main(int argc, char **argv)
{
    const size_t effort = argc > 1 ? strtoul(argv[1], NULL, 10) : 1;
    size_t sizes = 0;
    for (size_t bits = 1; bits <= 140; bits++)
        sizes += sweep("dci", bits, (bits < 12 ? 12 : bits) + 24, 8192, 12 * effort);
    for (size_t bits = 12; bits <= MOST_PAYLOAD_BITS; bits++) {
        const size_t least = bits <= 19    ? bits + 9
                             : bits < 1013 ? bits + 11
                                           : 2 * ((bits + 1) / 2 + 11);
        sizes += sweep("uci", bits, least, bits < 360 ? 8192 : MOST_CODED_BITS,
                       (bits <= 19 ? 100 : 4) * effort);
    }
    printf("%zu NR sizes\n", sizes);
    test_other_codes_take_any_length(600 * effort);
    test_cache();
    return 0;
}
