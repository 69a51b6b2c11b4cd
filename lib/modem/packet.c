/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <srfsc/packet.h>

#include "code/crc.h"
#include "common/common.h"

#include <stdlib.h>
#include <string.h>

enum {
    HEAD_BYTES = 3,
    CRC_BYTES = 4,
    MOST_BYTES = HEAD_BYTES + SRFSC_MAX_PACKET + CRC_BYTES
};

/* A packet as it travels, and how far it has come. */
typedef struct wrapped {
    size_t frame_bits;
    srfsc_crc *crc;
    size_t bits; /* 0: there is no packet */
    size_t done;
    uint8_t bytes[MOST_BYTES];
} wrapped;

struct srfsc_packet_framer {
    wrapped packet;
};

struct srfsc_packet_deframer {
    wrapped packet;
    uint64_t dropped;
};

/* An object of `size` bytes that starts with a wrapped packet. */
static srfsc_status create(size_t frame_bits, size_t size, void **object, srfsc_error *error)
{
    if (frame_bits < 2)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "packets need frames of at least 2 payload bits, not %zu", frame_bits);
    wrapped *packet = calloc(1, size);
    if (packet == NULL)
        return SRFSC_NO_MEMORY(error, "a packet");
    packet->frame_bits = frame_bits;
    const srfsc_status status = srfsc_crc_create("crc32", &packet->crc, error);
    if (status == SRFSC_OK)
        *object = packet;
    else
        free(packet);
    return status;
}

srfsc_status srfsc_packet_framer_create(size_t frame_bits, srfsc_packet_framer **framer,
                                        srfsc_error *error)
{
    if (framer == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the place for the framer is NULL");
    void *object = NULL;
    const srfsc_status status = create(frame_bits, sizeof **framer, &object, error);
    *framer = object;
    return status;
}

srfsc_status srfsc_packet_deframer_create(size_t frame_bits, srfsc_packet_deframer **deframer,
                                          srfsc_error *error)
{
    if (deframer == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the place for the deframer is NULL");
    void *object = NULL;
    const srfsc_status status = create(frame_bits, sizeof **deframer, &object, error);
    *deframer = object;
    return status;
}

void srfsc_packet_framer_destroy(srfsc_packet_framer *framer)
{
    if (framer != NULL)
        free(framer->packet.crc);
    free(framer);
}

void srfsc_packet_deframer_destroy(srfsc_packet_deframer *deframer)
{
    if (deframer != NULL)
        free(deframer->packet.crc);
    free(deframer);
}

srfsc_status srfsc_packet_framer_push(srfsc_packet_framer *framer, const uint8_t *data, size_t size,
                                      srfsc_error *error)
{
    if (size > SRFSC_MAX_PACKET)
        return SRFSC_FAIL(error, SRFSC_ERROR_DATA, "a packet has at most %d bytes, not %zu",
                          SRFSC_MAX_PACKET, size);
    wrapped *packet = &framer->packet;
    packet->bytes[0] = SRFSC_PACKET_VERSION;
    packet->bytes[1] = (uint8_t)(size >> 8);
    packet->bytes[2] = (uint8_t)size;
    if (size > 0)
        memcpy(packet->bytes + HEAD_BYTES, data, size);
    /* Inverted, so that a packet does not pass when zeros lengthen it. */
    const uint32_t crc = ~srfsc_crc_of(packet->crc, packet->bytes, 8 * (HEAD_BYTES + size));
    for (size_t i = 0; i < CRC_BYTES; i++)
        packet->bytes[HEAD_BYTES + size + i] = (uint8_t)(crc >> (24 - 8 * i));
    packet->bits = 8 * (HEAD_BYTES + size + CRC_BYTES);
    packet->done = 0;
    return SRFSC_OK;
}

bool srfsc_packet_framer_next(srfsc_packet_framer *framer, uint8_t *frame)
{
    wrapped *packet = &framer->packet;
    if (packet->done >= packet->bits)
        return false;
    frame[0] = packet->done == 0;
    for (size_t i = 1; i < packet->frame_bits; i++, packet->done++)
        frame[i] = packet->done < packet->bits &&
                   (packet->bytes[packet->done / 8] >> (7 - packet->done % 8) & 1);
    return true;
}

static bool is_sound(const wrapped *packet)
{
    const size_t checked = packet->bits / 8 - CRC_BYTES;
    uint32_t sent = 0;
    for (size_t i = 0; i < CRC_BYTES; i++)
        sent = sent << 8 | packet->bytes[checked + i];
    return packet->bytes[0] == SRFSC_PACKET_VERSION &&
           sent == ~srfsc_crc_of(packet->crc, packet->bytes, 8 * checked);
}

const uint8_t *srfsc_packet_deframer_push(srfsc_packet_deframer *deframer, const uint8_t *frame,
                                          size_t *size)
{
    wrapped *packet = &deframer->packet;
    if (frame[0] & 1) {
        deframer->dropped += packet->bits != 0;
        packet->bits = (size_t)8 * MOST_BYTES;
        packet->done = 0;
    }
    if (packet->bits == 0)
        return NULL;
    for (size_t i = 1; i < packet->frame_bits && packet->done < packet->bits; i++) {
        uint8_t *byte = &packet->bytes[packet->done++ / 8];
        *byte = (uint8_t)(*byte << 1 | (frame[i] & 1));
        if (packet->done == (size_t)8 * HEAD_BYTES)
            packet->bits =
                8 * (HEAD_BYTES + ((size_t)packet->bytes[1] << 8 | packet->bytes[2]) + CRC_BYTES);
    }
    if (packet->done < packet->bits)
        return NULL;
    const bool sound = is_sound(packet);
    *size = packet->bits / 8 - HEAD_BYTES - CRC_BYTES;
    packet->bits = 0;
    deframer->dropped += !sound;
    return sound ? packet->bytes + HEAD_BYTES : NULL;
}

uint64_t srfsc_packet_deframer_dropped(const srfsc_packet_deframer *deframer)
{
    return deframer->dropped;
}
