/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <srfsc/encoder.h>

#include "codec/framer.h"
#include "codec/mapping.h"
#include "codec/picks.h"
#include "common/common.h"

#include <stdlib.h>

struct srfsc_encoder {
    srfsc_mapping mapping;
    srfsc_framer framer;
    srfsc_picks matching; /* empty without rate matching */
    uint16_t rnti;
    bool packed_input;
    bool packed_output;
    /* Staging, a byte a bit. */
    uint8_t *payload;
    uint8_t *codeword;
    uint8_t *sent;
};

/* Writes the word in hand as it is sent, a byte a bit. */
static void send_block(srfsc_encoder *self, uint8_t *restrict sent)
{
    const srfsc_code *code = self->mapping.code;
    const srfsc_kernels *kernels = &self->mapping.kernels;
    if (self->matching.count > 0) {
        kernels->pick(&self->matching, self->mapping.word, sent);
    } else if (code->order == SRFSC_ORDER_BIT_REVERSED) {
        kernels->unpack(self->mapping.word, code->length, self->codeword);
        kernels->reverse_bytes(self->codeword, code->stages, sent);
    } else {
        kernels->unpack(self->mapping.word, code->length, sent);
    }
}

static bool encode_frame(srfsc_encoder *self, const uint8_t *payload, uint8_t *out)
{
    const srfsc_code *code = self->mapping.code;
    const srfsc_kernels *kernels = &self->mapping.kernels;
    if (self->packed_input) {
        kernels->unpack(payload, code->payload_bits, self->payload);
        payload = self->payload;
    }
    uint8_t *sent = self->packed_output ? self->sent : out;
    bool clean = true;
    sent[code->coded_bits - 1] = 0; /* two blocks leave the last of an odd count unused */
    for (size_t block = 0; block < code->framing.blocks; block++) {
        clean &= srfsc_mapping_encode(
            &self->mapping, srfsc_framer_encode(&self->framer, payload, block, self->rnti));
        send_block(self, sent + block * code->matching.sent_bits);
    }
    if (self->packed_output)
        kernels->pack(sent, code->coded_bits, out);
    return clean;
}

srfsc_status srfsc_encode(srfsc_encoder *self, const uint8_t *payloads, size_t frames,
                          uint8_t *codewords, srfsc_error *error)
{
    if (self == NULL || (frames > 0 && (payloads == NULL || codewords == NULL)))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the encoder or a buffer is NULL");
    const size_t input_size = srfsc_encoder_input_size(self);
    const size_t output_size = srfsc_encoder_output_size(self);
    bool clean = true;
    for (size_t frame = 0; frame < frames; frame++)
        clean &= encode_frame(self, payloads + frame * input_size, codewords + frame * output_size);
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
    self->rnti = code->framing.rnti;
    self->payload = srfsc_allocate(code->payload_bits);
    self->codeword = srfsc_allocate(code->length);
    self->sent = srfsc_allocate(code->coded_bits);
    if (self->payload == NULL || self->codeword == NULL || self->sent == NULL)
        return SRFSC_NO_MEMORY(error, "the encoder");
    if (code->matching.positions != NULL &&
        !srfsc_picks_init(&self->matching, code->matching.positions, code->matching.sent_bits))
        return SRFSC_NO_MEMORY(error, "the rate matching");
    const srfsc_status status = srfsc_mapping_init(&self->mapping, code, options->isa, error);
    return status != SRFSC_OK ? status
                              : srfsc_framer_init(&self->framer, code, options->isa, error);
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
    srfsc_framer_release(&self->framer);
    srfsc_picks_release(&self->matching);
    free(self->payload);
    free(self->codeword);
    free(self->sent);
    free(self);
}

srfsc_status srfsc_encoder_set_rnti(srfsc_encoder *self, uint16_t rnti, srfsc_error *error)
{
    const srfsc_status status = srfsc_check_rnti(self->mapping.code->framing.has_rnti, rnti, error);
    if (status == SRFSC_OK)
        self->rnti = rnti;
    return status;
}

size_t srfsc_encoder_input_size(const srfsc_encoder *self)
{
    const size_t bits = self->mapping.code->payload_bits;
    return self->packed_input ? srfsc_packed_size(bits) : bits;
}

size_t srfsc_encoder_output_size(const srfsc_encoder *self)
{
    const size_t bits = self->mapping.code->coded_bits;
    return self->packed_output ? srfsc_packed_size(bits) : bits;
}
