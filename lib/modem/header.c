/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/header.h"

#include "common/common.h"

#include <stdlib.h>

enum {
    VERSION_BITS = 3,
    SIGNATURE_BITS = 9,
    RUN_BITS = 12,
    STEP_BITS = 2,
    NUMBER_BITS = 24,
    HEADER_BITS = VERSION_BITS + SIGNATURE_BITS + RUN_BITS + STEP_BITS + NUMBER_BITS
};

srfsc_status srfsc_header_codec_init(srfsc_header_codec *codec, const srfsc_air_format *format,
                                     srfsc_error *error)
{
    const size_t length = 2 * format->layout.header;
    codec->format = format;
    codec->codeword = srfsc_allocate(length);
    codec->values = srfsc_allocate(length * sizeof(float));
    if (codec->codeword == NULL || codec->values == NULL)
        return SRFSC_NO_MEMORY(error, "a header");
    /* The 5G order is a table, so no release can change it; it ends at 1024, hence repetition. */
    const srfsc_code_options options = {.struct_size = sizeof options,
                                        .length = srfsc_min(length, 1024),
                                        .payload_bits = HEADER_BITS,
                                        .construction = "5g",
                                        .crc = "crc24c"};
    const srfsc_decoder_options exact = {.struct_size = sizeof exact, .quantization = "float"};
    srfsc_code *code = NULL;
    srfsc_status status = srfsc_code_create(&options, &code, error);
    if (status == SRFSC_OK)
        status = srfsc_encoder_create(code, NULL, &codec->encoder, error);
    if (status == SRFSC_OK)
        status = srfsc_decoder_create(code, &exact, &codec->decoder, error);
    srfsc_code_destroy(code);
    return status;
}

void srfsc_header_codec_release(srfsc_header_codec *codec)
{
    srfsc_encoder_destroy(codec->encoder);
    srfsc_decoder_destroy(codec->decoder);
    free(codec->codeword);
    free(codec->values);
}

static void put_field(uint8_t **bits, unsigned width, uint32_t value)
{
    while (width-- > 0)
        *(*bits)++ = value >> width & 1;
}

static uint32_t take_field(const uint8_t **bits, unsigned width)
{
    uint32_t value = 0;
    while (width-- > 0)
        value = value << 1 | *(*bits)++;
    return value;
}

void srfsc_write_header(srfsc_header_codec *codec, const srfsc_burst_header *header, float *burst)
{
    const srfsc_air_format *format = codec->format;
    uint8_t bits[HEADER_BITS];
    uint8_t *next = bits;
    put_field(&next, VERSION_BITS, SRFSC_AIR_VERSION);
    put_field(&next, SIGNATURE_BITS, format->signature);
    put_field(&next, RUN_BITS, header->run);
    put_field(&next, STEP_BITS, header->step);
    put_field(&next, NUMBER_BITS, header->frame_number);
    srfsc_encode(codec->encoder, bits, 1, codec->codeword, NULL);

    const size_t length = 2 * format->layout.header;
    const size_t coded = srfsc_encoder_output_size(codec->encoder);
    for (size_t i = length; i-- > 0;)
        codec->codeword[i] = codec->codeword[i & (coded - 1)] ^ format->scrambler[i];
    srfsc_map(SRFSC_QPSK, codec->codeword, length, codec->values);
    srfsc_spread_symbols(codec->values, format->layout.header, burst + 2 * format->layout.preamble);
}

srfsc_header_result srfsc_read_header(srfsc_header_codec *codec, const float *burst,
                                      srfsc_burst_header *header)
{
    const srfsc_air_format *format = codec->format;
    const size_t length = 2 * format->layout.header;
    const size_t coded = srfsc_decoder_input_size(codec->decoder);
    float *llrs = codec->values;
    srfsc_gather_symbols(burst + 2 * format->layout.preamble, format->layout.header, llrs);
    for (size_t i = 0; i < length; i++)
        llrs[i] *= (float)(1 - 2 * format->scrambler[i]);
    for (size_t i = coded; i < length; i++)
        llrs[i - coded] += llrs[i];

    uint8_t bits[HEADER_BITS];
    srfsc_frame_report report;
    if (srfsc_decode_f32(codec->decoder, llrs, 1, bits, &report, NULL) != SRFSC_OK ||
        report.crc != SRFSC_CRC_PASSED)
        return SRFSC_HEADER_UNREADABLE;
    const uint8_t *next = bits;
    const uint32_t version = take_field(&next, VERSION_BITS);
    /* Silence decodes to zeros, which pass the CRC, so no format has version 0. */
    if (version != SRFSC_AIR_VERSION)
        return version == 0 ? SRFSC_HEADER_UNREADABLE : SRFSC_HEADER_OTHER_VERSION;
    if (take_field(&next, SIGNATURE_BITS) != format->signature % (1U << SIGNATURE_BITS))
        return SRFSC_HEADER_OTHER_LINK;
    header->run = take_field(&next, RUN_BITS);
    header->step = take_field(&next, STEP_BITS);
    header->frame_number = take_field(&next, NUMBER_BITS);
    return SRFSC_HEADER_OURS;
}
