/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <srfsc/encoder.h>

#include "codec/mapping.h"
#include "common/common.h"

#include <stdlib.h>
#include <string.h>

struct srfsc_encoder {
    srfsc_mapping mapping;
    bool packed_input;
    bool packed_output;
    uint8_t *information; /* payload and CRC, a byte a bit */
    uint8_t *packed_payload;
    uint8_t *natural; /* the codeword on its way to bit-reversed order */
    uint8_t *reversed;
};

static const uint8_t *gather_information(srfsc_encoder *self, const uint8_t *payload)
{
    const srfsc_code *code = self->mapping.code;
    if (!self->packed_input && code->crc == NULL)
        return payload;
    if (self->packed_input) {
        self->mapping.kernels.unpack(payload, code->payload_bits, self->information);
    } else {
        memcpy(self->information, payload, code->payload_bits);
        self->mapping.kernels.pack(payload, code->payload_bits, self->packed_payload);
        payload = self->packed_payload;
    }
    if (code->crc != NULL) {
        uint32_t check = srfsc_crc_of(code->crc, payload, code->payload_bits);
        for (size_t i = code->information_bits; i-- > code->payload_bits; check >>= 1)
            self->information[i] = check & 1;
    }
    return self->information;
}

static void write_codeword(srfsc_encoder *self, uint8_t *out)
{
    const srfsc_code *code = self->mapping.code;
    const srfsc_kernels *kernels = &self->mapping.kernels;
    if (code->order == SRFSC_ORDER_BIT_REVERSED) {
        kernels->unpack(self->mapping.word, code->length, self->natural);
        kernels->reverse_bytes(self->natural, code->stages,
                               self->packed_output ? self->reversed : out);
        if (self->packed_output)
            kernels->pack(self->reversed, code->length, out);
    } else if (self->packed_output) {
        memcpy(out, self->mapping.word, srfsc_packed_size(code->length));
    } else {
        kernels->unpack(self->mapping.word, code->length, out);
    }
}

srfsc_status srfsc_encode(srfsc_encoder *self, const uint8_t *payloads, size_t frames,
                          uint8_t *codewords, srfsc_error *error)
{
    if (self == NULL || (frames > 0 && (payloads == NULL || codewords == NULL)))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the encoder or a buffer is NULL");
    const size_t input_size = srfsc_encoder_input_size(self);
    const size_t output_size = srfsc_encoder_output_size(self);
    bool clean = true;
    for (size_t frame = 0; frame < frames; frame++) {
        const uint8_t *information = gather_information(self, payloads + frame * input_size);
        clean &= srfsc_mapping_encode(&self->mapping, information);
        write_codeword(self, codewords + frame * output_size);
    }
    if (clean)
        return SRFSC_OK;
    size_t bad = 0;
    while (payloads[bad] <= 1)
        bad++;
    return SRFSC_FAIL(error, SRFSC_ERROR_DATA,
                      "input byte %zu is %u, but unpacked bits must be 0 or 1: is the input "
                      "packed, or text?",
                      bad, payloads[bad]);
}

static srfsc_status build(srfsc_encoder *self, const srfsc_code *code,
                          const srfsc_encoder_options *options, srfsc_error *error)
{
    self->packed_input = options->packed_input != 0;
    self->packed_output = options->packed_output != 0;
    self->information = srfsc_allocate(code->information_bits);
    self->packed_payload = srfsc_allocate(srfsc_packed_size(code->payload_bits));
    self->natural = srfsc_allocate(code->length);
    self->reversed = srfsc_allocate(code->length);
    if (self->information == NULL || self->packed_payload == NULL || self->natural == NULL ||
        self->reversed == NULL)
        return SRFSC_NO_MEMORY(error, "the encoder");
    return srfsc_mapping_init(&self->mapping, code, options->isa, error);
}

srfsc_status srfsc_encoder_create(const srfsc_code *code, const srfsc_encoder_options *given,
                                  srfsc_encoder **encoder, srfsc_error *error)
{
    if (code == NULL || encoder == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the code or the place for the encoder is NULL");
    *encoder = NULL;
    srfsc_encoder_options options;
    srfsc_status status = srfsc_read_options(given, &options, sizeof options, error);
    if (status != SRFSC_OK)
        return status;
    srfsc_encoder *made = calloc(1, sizeof *made);
    if (made == NULL)
        return SRFSC_NO_MEMORY(error, "the encoder");
    status = build(made, code, &options, error);
    if (status == SRFSC_OK)
        *encoder = made;
    else
        srfsc_encoder_destroy(made);
    return status;
}

void srfsc_encoder_destroy(srfsc_encoder *self)
{
    if (self == NULL)
        return;
    srfsc_mapping_release(&self->mapping);
    free(self->information);
    free(self->packed_payload);
    free(self->natural);
    free(self->reversed);
    free(self);
}

size_t srfsc_encoder_input_size(const srfsc_encoder *self)
{
    const size_t bits = self->mapping.code->payload_bits;
    return self->packed_input ? srfsc_packed_size(bits) : bits;
}

size_t srfsc_encoder_output_size(const srfsc_encoder *self)
{
    const size_t bits = self->mapping.code->length;
    return self->packed_output ? srfsc_packed_size(bits) : bits;
}
