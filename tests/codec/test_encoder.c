/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The encoder against the generator matrix and long division, and back through the decoder. */
#include "support/support.h"

#include <stdlib.h>
#include <string.h>

enum {
    LONGEST = 1024,
    FRAMES = 3
};

static const struct {
    const char *name;
    size_t width;
    uint64_t generator;
} crcs[] = {{NULL, 0, 1},           {"crc6", 6, 0x61},         {"crc11", 11, 0xE21},
            {"crc16", 16, 0x11021}, {"crc24c", 24, 0x1B2B117}, {"crc32", 32, 0x104C11DB7}};

typedef struct trial {
    srfsc_code *code;
    size_t crc;
    uint8_t frozen[LONGEST];
    uint8_t frozen_values[LONGEST]; /* in ascending order of index */
} trial;

static void append_crc(uint8_t *bits, size_t count, size_t crc)
{
    const size_t width = crcs[crc].width;
    uint64_t remainder = 0;
    for (size_t i = 0; i < count + width; i++) {
        remainder = remainder << 1 | (i < count ? bits[i] : 0);
        remainder ^= (remainder >> width) * crcs[crc].generator;
    }
    for (size_t i = 0; i < width; i++)
        bits[count + i] = remainder >> (width - 1 - i) & 1;
}

static size_t mirrored(size_t index, size_t length)
{
    size_t result = 0;
    for (size_t digit = 1; digit < length; digit *= 2)
        result = 2 * result + (index & digit ? 1 : 0);
    return result;
}

static void check_codeword(const trial *self, const uint8_t *payload, const uint8_t *sent)
{
    const size_t length = srfsc_code_length(self->code);
    const bool reversed = srfsc_code_order(self->code) == SRFSC_ORDER_BIT_REVERSED;
    uint8_t information[LONGEST] = {0};
    uint8_t x[LONGEST] = {0};
    uint8_t u[LONGEST];
    memcpy(information, payload, srfsc_code_payload_bits(self->code));
    append_crc(information, srfsc_code_payload_bits(self->code), self->crc);
    for (size_t i = 0; i < length; i++)
        x[i] = sent[reversed ? mirrored(i, length) : i];
    multiply_by_generator(x, length, u);
    const uint8_t *carrier = srfsc_code_is_systematic(self->code) ? x : u;
    for (size_t i = 0, frozen = 0; i < length; i++)
        if (self->frozen[i])
            CHECK(u[i] == self->frozen_values[frozen++], "frozen bit %zu of %zu", i, length);
        else
            CHECK(carrier[i] == information[i - frozen], "information at %zu of %zu", i, length);
}

static void pack_frames(const uint8_t *bits, size_t frame_bits, uint8_t *packed)
{
    const size_t frame_bytes = (frame_bits + 7) / 8;
    memset(packed, 0, FRAMES * frame_bytes);
    for (size_t frame = 0; frame < FRAMES; frame++)
        for (size_t i = 0; i < frame_bits; i++)
            packed[frame * frame_bytes + i / 8] |= *bits++ << (7 - i % 8);
}

static void check_packed(const trial *self, const char *isa, const uint8_t *payloads,
                         const uint8_t *codewords)
{
    uint8_t in[FRAMES * LONGEST / 8];
    uint8_t want[FRAMES * LONGEST / 8];
    uint8_t got[FRAMES * LONGEST / 8];
    pack_frames(payloads, srfsc_code_payload_bits(self->code), in);
    pack_frames(codewords, srfsc_code_length(self->code), want);
    srfsc_encoder *encoder = make_encoder(
        self->code, (srfsc_encoder_options){.isa = isa, .packed_input = 1, .packed_output = 1});
    CHECK_OK(srfsc_encode(encoder, in, FRAMES, got, &last_error));
    CHECK(memcmp(want, got, FRAMES * srfsc_encoder_output_size(encoder)) == 0, "packed codewords");
    srfsc_encoder_destroy(encoder);

    int8_t llrs[FRAMES * LONGEST];
    srfsc_frame_report reports[FRAMES];
    for (size_t i = 0; i < FRAMES * srfsc_code_length(self->code); i++)
        llrs[i] = codewords[i] ? -9 : 9;
    srfsc_decoder *decoder =
        make_decoder(self->code, (srfsc_decoder_options){.isa = isa, .packed_output = 1});
    CHECK_OK(srfsc_decode_i8(decoder, llrs, FRAMES, got, reports, &last_error));
    CHECK(memcmp(in, got, FRAMES * srfsc_decoder_output_size(decoder)) == 0, "round trip");
    for (size_t frame = 0; frame < FRAMES; frame++)
        CHECK(reports[frame].crc == (self->crc > 0 ? SRFSC_CRC_PASSED : SRFSC_CRC_NONE), "CRC");
    srfsc_decoder_destroy(decoder);
}

static void check_random_code(size_t length, const char *isa)
{
    trial self = {.crc = random_below(COUNT_OF(crcs))};
    size_t frozen_count = 0;
    random_frozen_mask(self.frozen, length);
    for (size_t i = 0; i < length; i++)
        frozen_count += self.frozen[i];
    if (frozen_count + crcs[self.crc].width >= length)
        self.crc = 0;
    const size_t value_count = random_below(2) * random_below(frozen_count + 1);
    random_bits(self.frozen_values, value_count);
    self.code =
        make_code_from_mask(self.frozen, (srfsc_code_options){.length = length,
                                                              .frozen_values = self.frozen_values,
                                                              .frozen_value_count = value_count,
                                                              .crc = crcs[self.crc].name,
                                                              .order = (srfsc_order)random_below(2),
                                                              .systematic = (int)random_below(2)});
    const size_t payload_bits = srfsc_code_payload_bits(self.code);
    uint8_t *payloads = test_allocate(FRAMES, payload_bits);
    uint8_t *codewords = test_allocate(FRAMES, length);
    random_bits(payloads, FRAMES * payload_bits);
    srfsc_encoder *encoder = make_encoder(self.code, (srfsc_encoder_options){.isa = isa});
    CHECK_OK(srfsc_encode(encoder, payloads, FRAMES, codewords, &last_error));
    for (size_t frame = 0; frame < FRAMES; frame++)
        check_codeword(&self, payloads + frame * payload_bits, codewords + frame * length);
    check_packed(&self, isa, payloads, codewords);

    payloads[payload_bits] |= '0';
    CHECK_REFUSED(srfsc_encode(encoder, payloads, FRAMES, codewords, &last_error), SRFSC_ERROR_DATA,
                  "must be 0 or 1");
    payloads[payload_bits] &= 1;
    check_codeword(&self, payloads + payload_bits, codewords + length);
    srfsc_encoder_destroy(encoder);
    srfsc_code_destroy(self.code);
    free(payloads);
    free(codewords);
}

int main(void)
{
    for (size_t isa = 0; isa <= vector_isa_count(); isa++)
        for (size_t length = 2; length <= LONGEST; length *= 2)
            for (size_t i = 0; i < 60; i++)
                check_random_code(length, isa < vector_isa_count() ? vector_isa(isa) : "scalar");
    return 0;
}
