/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The packets of docs/fpga.md. Sizes are in words of four bytes, unless they say otherwise. */
#ifndef SRFSC_PACKET_H
#define SRFSC_PACKET_H

#include "fpga/crc32.h"

#include <srfsc/fpga.h>

#define SRFSC_PACKET_OVERHEAD ((size_t)6)
#define SRFSC_PACKET_PAYLOAD ((size_t)352)
#define SRFSC_PACKET_BYTES (SRFSC_WORD * (SRFSC_PACKET_OVERHEAD + SRFSC_PACKET_PAYLOAD))
#define SRFSC_PACKETS_PER_CALL ((size_t)32) /* to the system */
#define SRFSC_DATAGRAM_ROOM ((size_t)1536)

enum {
    SRFSC_HELLO = 1,
    SRFSC_LOAD = 2,
    SRFSC_DECODE = 3,
    SRFSC_REPLY = 0x80, /* added to the type of the request */
    SRFSC_REFUSED = 0xFF
};

typedef struct srfsc_packet {
    uint8_t version;
    uint8_t type;
    bool is_last;
    uint32_t offset; /* of the payload in its message */
    uint32_t session;
    uint32_t sequence;
    size_t words;
    const uint8_t *payload;
} srfsc_packet;

/* Writes packets, and finds them in bytes that come in pieces of any size. */
typedef struct srfsc_wire {
    srfsc_crc32 crc;
    size_t start, end;
    uint8_t received[SRFSC_PACKETS_PER_CALL * SRFSC_DATAGRAM_ROOM];
} srfsc_wire;

void srfsc_wire_init(srfsc_wire *self);
/* Returns the count of bytes. */
size_t srfsc_wire_write(const srfsc_wire *self, const srfsc_packet *packet, uint8_t *bytes);
/* Where to receive into, after which the caller adds the count to self->end. */
uint8_t *srfsc_wire_room(srfsc_wire *self, size_t *capacity);
/* The next intact packet, valid until srfsc_wire_room. False if there is none yet. */
bool srfsc_wire_read(srfsc_wire *self, srfsc_packet *packet);
/* Stops waiting for the rest of a packet. */
void srfsc_wire_give_up(srfsc_wire *self);

#endif
