/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "codec/framer.h"

#include "codec/picks.h"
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

static size_t rank_of(const srfsc_framing *framing, size_t message_bit)
{
    return framing->message_ranks != NULL ? framing->message_ranks[message_bit] : message_bit;
}

/* The framer's buffers have room for whole vectors, which spares the kernels their remainders. */
static size_t in_whole_vectors(size_t bits)
{
    return (bits + SRFSC_VECTOR_LENGTH - 1) / SRFSC_VECTOR_LENGTH * SRFSC_VECTOR_LENGTH;
}

static void write_message(srfsc_framer *self, const uint8_t *payload, size_t block, uint16_t rnti)
{
    const srfsc_code *code = self->code;
    const srfsc_framing *framing = &code->framing;
    const share part = share_of(code, block);
    if (part.count < framing->data_bits)
        memset(self->message, 0, framing->data_bits);
    memcpy(self->message + part.in_block, payload + part.in_payload, part.count);
    if (code->scrambles_payload)
        srfsc_bch_scramble(&code->scrambler, self->message);
    if (code->crc == NULL)
        return;
    self->kernels.pack(self->message, in_whole_vectors(framing->data_bits), self->packed);
    const uint32_t check =
        srfsc_crc_of(code->crc, self->packed, framing->data_bits) ^ framing->crc_offset ^ rnti;
    const uint32_t packed_check = __builtin_bswap32(check << (32 - code->crc->width));
    self->kernels.unpack((const uint8_t *)&packed_check, 32, self->message + framing->data_bits);
}

/* The bits above the lowest in any byte of the message, whose padding is 0. */
static uint8_t stray_bits(const srfsc_framer *self)
{
    uint64_t seen = 0;
    for (size_t i = 0; i < self->code->framing.data_bits; i += sizeof seen) {
        uint64_t bytes;
        memcpy(&bytes, self->message + i, sizeof bytes);
        seen |= bytes;
    }
    return (seen & ~UINT64_C(0x0101010101010101)) != 0 ? 2 : 0;
}

const uint8_t *srfsc_framer_encode(srfsc_framer *self, const uint8_t *payload, size_t block,
                                   uint16_t rnti)
{
    const srfsc_code *code = self->code;
    const srfsc_framing *framing = &code->framing;
    if (code->crc == NULL && framing->message_ranks == NULL)
        return payload;
    write_message(self, payload, block, rnti);
    if (framing->message_ranks == NULL)
        return self->message;
    self->kernels.pack(self->message, in_whole_vectors(message_bits(code)), self->packed);
    self->kernels.pick(&self->interleaver, self->packed, self->information);
    for (size_t i = 0; i < framing->parity_bits; i++)
        self->information[framing->parity[i].rank] =
            parity_value(&framing->parity[i], self->information);
    self->information[0] |= stray_bits(self); /* for the mapping to notice */
    return self->information;
}

uint32_t srfsc_framer_syndrome(srfsc_framer *self, const uint8_t *information, size_t block)
{
    const srfsc_framing *framing = &self->code->framing;
    const uint32_t syndrome =
        self->kernels.add_columns(&self->columns, information) ^ framing->crc_offset;
    if (self->is_plain)
        return syndrome;
    const share part = share_of(self->code, block);
    bool broken = part.in_block > 0 && information[rank_of(framing, 0)] != 0;
    for (size_t i = part.in_block + part.count; i < framing->data_bits; i++)
        broken |= information[rank_of(framing, i)] != 0;
    return syndrome | (broken ? BROKEN_FRAMING : 0);
}

void srfsc_framer_decode(srfsc_framer *self, const uint8_t *information, size_t block,
                         uint8_t *payload)
{
    const srfsc_code *code = self->code;
    if (self->deinterleaver.count > 0) {
        self->kernels.pack(information, in_whole_vectors(code->information_bits), self->packed);
        self->kernels.pick(&self->deinterleaver, self->packed, payload);
    } else {
        const share part = share_of(code, block);
        memcpy(payload + part.in_payload, information + part.in_block, part.count);
    }
    if (code->scrambles_payload)
        srfsc_bch_unscramble(&code->scrambler, payload);
}

static void add_to_column(srfsc_columns *columns, size_t rank, uint32_t value)
{
    for (size_t plane = 0; plane < columns->planes; plane++)
        columns->bytes[plane * columns->stride + rank] ^= (uint8_t)(value >> 8 * plane);
}

/* The syndrome is the message's remainder, so each bit adds the remainder of its own power. */
static bool find_columns(srfsc_columns *columns, const srfsc_code *code)
{
    const srfsc_framing *framing = &code->framing;
    const unsigned width = code->crc->width;
    *columns = (srfsc_columns){.count = code->information_bits,
                               .planes = width + framing->parity_bits <= 16 ? 2 : 4,
                               .stride = in_whole_vectors(code->information_bits)};
    columns->bytes = srfsc_allocate(columns->planes * columns->stride);
    if (columns->bytes == NULL)
        return false;
    uint32_t power = 1U << (32 - width);
    for (size_t i = message_bits(code); i-- > 0;) {
        add_to_column(columns, rank_of(framing, i), power >> (32 - width));
        power = srfsc_crc_shift(power, code->crc->generator, 1);
    }
    for (size_t i = 0; i < framing->parity_bits; i++)
        for (uint32_t left = framing->parity[i].covers | 1U << framing->parity[i].rank; left != 0;
             left &= left - 1)
            add_to_column(columns, (size_t)__builtin_ctz(left), 1U << (width + i));
    return true;
}

/* A code that interleaves has one block, and no zeros before its payload. */
static bool plan_interleavers(srfsc_framer *self)
{
    const srfsc_code *code = self->code;
    const uint16_t *ranks = code->framing.message_ranks;
    uint32_t *sources = srfsc_allocate(code->information_bits * sizeof *sources);
    if (sources == NULL)
        return false;
    for (uint32_t i = 0; i < message_bits(code); i++)
        sources[ranks[i]] = i;
    const bool has_first = srfsc_picks_init(&self->interleaver, sources, code->information_bits);
    for (size_t i = 0; i < code->payload_bits; i++)
        sources[i] = ranks[i];
    const bool has_both =
        has_first && srfsc_picks_init(&self->deinterleaver, sources, code->payload_bits);
    free(sources);
    return has_both;
}

srfsc_status srfsc_framer_init(srfsc_framer *self, const srfsc_code *code, const char *isa,
                               srfsc_error *error)
{
    const srfsc_framing *framing = &code->framing;
    const size_t room = code->information_bits + SRFSC_VECTOR_LENGTH;
    *self = (srfsc_framer){.code = code,
                           .message = srfsc_allocate(room),
                           .information = srfsc_allocate(room),
                           .packed = srfsc_allocate(room / 8 + SRFSC_PICKS_OVERREAD),
                           .is_plain = framing->message_ranks == NULL && framing->blocks == 1 &&
                                       framing->data_bits == code->payload_bits};
    if (self->message == NULL || self->information == NULL || self->packed == NULL ||
        (code->crc != NULL && !find_columns(&self->columns, code)) ||
        (framing->message_ranks != NULL && !plan_interleavers(self)))
        return SRFSC_NO_MEMORY(error, "the framing");
    return srfsc_kernels_init(&self->kernels, isa, code->length, error);
}

void srfsc_framer_release(srfsc_framer *self)
{
    free(self->message);
    free(self->information);
    free(self->packed);
    free(self->columns.bytes);
    srfsc_picks_release(&self->interleaver);
    srfsc_picks_release(&self->deinterleaver);
}
