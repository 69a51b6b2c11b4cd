/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "codec/framer.h"

#include "common/common.h"
#include "nr/bch.h"

#include <stdlib.h>
#include <string.h>

#define BROKEN_FRAMING 0x80000000U

/* The payload bits that a block carries; the rest of its data is padding. */
typedef struct share {
    size_t in_payload;
    size_t in_block;
    size_t count;
} share;

static share share_of(const srfsc_code *code, size_t block)
{
    const srfsc_framing *framing = &code->framing;
    share part = {0, framing->leading_zeros, 0};
    if (block > 0)
        part = (share){block * framing->data_bits - framing->leading_zeros, 0, 0};
    part.count =
        srfsc_min(framing->data_bits - part.in_block, code->payload_bits - part.in_payload);
    return part;
}

static size_t message_bits(const srfsc_code *code)
{
    return code->information_bits - code->framing.parity_bits;
}

static uint8_t parity_value(const srfsc_parity_bit *bit, const uint8_t *information)
{
    uint8_t value = 0;
    for (uint32_t left = bit->covers; left != 0; left &= left - 1)
        value ^= information[__builtin_ctz(left)];
    return value & 1;
}

static uint32_t crc_of_data(srfsc_framer *self, const uint8_t *message)
{
    const srfsc_framing *framing = &self->code->framing;
    self->kernels.pack(message, framing->data_bits, self->packed);
    return srfsc_crc_of(self->code->crc, self->packed, framing->data_bits) ^ framing->crc_offset;
}

const uint8_t *srfsc_framer_encode(srfsc_framer *self, const uint8_t *payload, size_t block,
                                   uint16_t rnti)
{
    const srfsc_code *code = self->code;
    const srfsc_framing *framing = &code->framing;
    const uint8_t *message = payload;
    if (code->crc != NULL) {
        const share part = share_of(code, block);
        memset(self->message, 0, framing->data_bits);
        memcpy(self->message + part.in_block, payload + part.in_payload, part.count);
        if (code->scrambles_payload)
            srfsc_bch_scramble(&code->scrambler, self->message);
        uint32_t check = crc_of_data(self, self->message) ^ rnti;
        for (size_t i = message_bits(code); i-- > framing->data_bits; check >>= 1)
            self->message[i] = check & 1;
        message = self->message;
    }
    if (framing->message_ranks == NULL)
        return message;
    for (size_t i = 0; i < message_bits(code); i++)
        self->information[framing->message_ranks[i]] = message[i];
    for (size_t i = 0; i < framing->parity_bits; i++)
        self->information[framing->parity[i].rank] =
            parity_value(&framing->parity[i], self->information);
    return self->information;
}

static const uint8_t *message_of(srfsc_framer *self, const uint8_t *information)
{
    const uint16_t *ranks = self->code->framing.message_ranks;
    if (ranks == NULL)
        return information;
    uint8_t *message = self->message;
    for (size_t i = message_bits(self->code); i-- > 0;)
        message[i] = information[ranks[i]];
    return message;
}

uint32_t srfsc_framer_syndrome(srfsc_framer *self, const uint8_t *information, size_t block)
{
    const srfsc_framing *framing = &self->code->framing;
    const uint8_t *message = message_of(self, information);
    const share part = share_of(self->code, block);
    bool broken = part.in_block > 0 && message[0] != 0;
    for (size_t i = part.in_block + part.count; i < framing->data_bits; i++)
        broken |= message[i] != 0;
    for (size_t i = 0; i < framing->parity_bits; i++)
        broken |=
            information[framing->parity[i].rank] != parity_value(&framing->parity[i], information);
    uint32_t received = 0;
    for (size_t i = framing->data_bits; i < message_bits(self->code); i++)
        received = received << 1 | message[i];
    return (received ^ crc_of_data(self, message)) | (broken ? BROKEN_FRAMING : 0);
}

void srfsc_framer_decode(srfsc_framer *self, const uint8_t *information, size_t block,
                         uint8_t *payload)
{
    const share part = share_of(self->code, block);
    memcpy(payload + part.in_payload, message_of(self, information) + part.in_block, part.count);
    if (self->code->scrambles_payload)
        srfsc_bch_unscramble(&self->code->scrambler, payload);
}

srfsc_status srfsc_framer_init(srfsc_framer *self, const srfsc_code *code, const char *isa,
                               srfsc_error *error)
{
    *self = (srfsc_framer){.code = code,
                           .message = srfsc_allocate(code->information_bits),
                           .information = srfsc_allocate(code->information_bits),
                           .packed = srfsc_allocate(srfsc_packed_size(code->information_bits))};
    if (self->message == NULL || self->information == NULL || self->packed == NULL)
        return SRFSC_NO_MEMORY(error, "the framing");
    return srfsc_kernels_init(&self->kernels, isa, code->length, error);
}

void srfsc_framer_release(srfsc_framer *self)
{
    free(self->message);
    free(self->information);
    free(self->packed);
}
