/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Every instruction set gives the reference's bits, whatever the code, format, input or batch. */
#include "support/support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const formats[] = {"auto",  "auto",  "float",  "6,4,0",    "8,8,0",
                                      "7,5,1", "3,2,0", "12,9,3", "auto:6,4", "16,16,0"};

static float awkward_llr(size_t style)
{
    static const float extremes[] = {NAN, INFINITY, -INFINITY, 0.0F, -0.0F, 1e38F, -1e38F, 1e-42F};
    switch (style) {
    case 0: /* ties everywhere */
        return (float)random_below(3) - 1;
    case 1:
        return (float)random_below(9) - 4;
    case 2: /* saturated */
        return random_below(2) ? 127 : -128;
    case 3:
        return (float)random_below(256) - 128;
    case 4:
        return random_below(8) == 0 ? extremes[random_below(COUNT_OF(extremes))]
                                    : (float)random_below(1000) / 32 - 15;
    case 5: /* agreeing, so that sums grow until they saturate */
        return (float)random_below(4000) / 32 - 20;
    default:
        return (float)random_below(1 << 20) * 0x1p-15F - 14;
    }
}

static srfsc_code *random_code(size_t length)
{
    srfsc_code_options options = {.length = length,
                                  .order = (srfsc_order)random_below(2),
                                  .systematic = (int)random_below(2)};
    if (random_below(3) == 0) {
        options.payload_bits = 1 + random_below(length);
        options.construction = length > 4096 || random_below(4) == 0 ? "bhattacharyya" : NULL;
        options.crc = options.payload_bits + 11 <= length && random_below(2) ? "crc11" : NULL;
        return make_code(options);
    }
    uint8_t *frozen = test_allocate(length, 1);
    uint8_t *values = test_allocate(length, 1);
    random_frozen_mask(frozen, length);
    random_bits(values, length);
    options.frozen_values = values;
    if (random_below(4) == 0)
        for (size_t i = 0; i < length; i++)
            options.frozen_value_count += frozen[i];
    srfsc_code *code = make_code_from_mask(frozen, options);
    free(frozen);
    free(values);
    return code;
}

static srfsc_decoder_options random_options(void)
{
    return (srfsc_decoder_options){
        .quantization = formats[random_below(COUNT_OF(formats))],
        .scale = random_below(6) == 0 ? 0.7F : 0,
        .processing_elements = random_below(3) == 0 ? 1U << random_below(10) : 0,
        .nodes = (srfsc_node_set)(random_below(5) % 3),
        .selection = random_below(5) == 0 ? SRFSC_SELECT_CORRELATION : SRFSC_SELECT_MAGNITUDE,
        .positive_is_one = (int)random_below(2),
        .packed_output = random_below(4) == 0,
    };
}

/* Both outputs sit in one buffer: the results for floats, then those for bytes. */
static uint8_t *decode_both(const srfsc_code *code, srfsc_decoder_options options,
                            const float *floats, const int8_t *bytes, size_t frames, size_t *size)
{
    srfsc_decoder *decoder = make_decoder(code, options);
    const size_t half = frames * srfsc_decoder_output_size(decoder);
    uint8_t *out = test_allocate(2, half);
    CHECK_OK(srfsc_decode_i8(decoder, bytes, frames, out + half, NULL, &last_error));
    CHECK_OK(srfsc_decode_f32(decoder, floats, frames, out, NULL, &last_error));
    srfsc_decoder_destroy(decoder);
    *size = 2 * half;
    return out;
}

static size_t compare(srfsc_code *code, srfsc_decoder_options options, size_t frames)
{
    const size_t length = srfsc_code_length(code);
    /* One element too many, to start off any alignment and still end at the buffer's end. */
    float *floats = test_allocate(frames * length + 1, sizeof *floats);
    int8_t *bytes = test_allocate(frames * length + 1, 1);
    for (size_t frame = 0; frame < frames; frame++) {
        const size_t style = random_below(8);
        for (size_t i = frame * length + 1; i <= (frame + 1) * length; i++) {
            floats[i] = awkward_llr(style);
            bytes[i] = (int8_t)(fabsf(floats[i]) <= 128 ? floats[i] : -128);
        }
    }
    size_t size = 0;
    size_t compared = 0;
    options.backend = "reference";
    options.isa = "scalar";
    uint8_t *expected = decode_both(code, options, floats + 1, bytes + 1, frames, &size);
    options.backend = "cpu";
    for (size_t i = 0; i < vector_isa_count(); i++) {
        options.isa = vector_isa(i);
        uint8_t *out = decode_both(code, options, floats + 1, bytes + 1, frames, &size);
        CHECK(memcmp(out, expected, size) == 0, "%s, %s, N = %zu, K = %zu, %zu frames", options.isa,
              options.quantization, length, srfsc_code_payload_bits(code), frames);
        free(out);
        compared++;
    }
    free(expected);
    free(floats);
    free(bytes);
    srfsc_code_destroy(code);
    return compared;
}

/* An argument multiplies the count of trials. */
int main(int argc, char **argv)
{
    const size_t effort = argc > 1 ? strtoul(argv[1], NULL, 10) : 1;
    size_t compared = 0;
    for (unsigned stages = 1; stages <= 20; stages++) {
        const size_t trials = stages <= 8 ? 280 : stages <= 10 ? 70 : stages <= 13 ? 6 : 1;
        for (size_t trial = 0; trial < trials * effort; trial++) {
            const size_t frames = stages <= 10   ? 1 + trial * 3 % 140
                                  : stages <= 13 ? 35
                                                 : 1 + (stages < 18);
            seed_random((uint64_t)stages << 32 | trial);
            srfsc_code *code = random_code((size_t)1 << stages);
            compared += compare(code, random_options(), frames);
        }
    }
    /* Every 5G code, for the straight-line subtrees that single frames take. */
    for (size_t bits = 1; bits <= 1024; bits++)
        for (unsigned elements = 0; elements <= 64; elements += 64)
            compared += compare(
                make_code((srfsc_code_options){.length = 1024, .payload_bits = bits}),
                (srfsc_decoder_options){.quantization = elements > 0 ? "6,4,0" : "auto"}, 5);
    printf("%zu comparisons, up to %s\n", compared, srfsc_isa_best());
    return compared > 0 ? 0 : TEST_SKIPPED;
}
