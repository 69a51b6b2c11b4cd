/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "fpga/packet.h"

#include <string.h>

#define MAGIC 0x46525380U
#define LAST_FLAG 0x80000000U
#define HEADER_BYTES (5 * SRFSC_WORD)

void srfsc_wire_init(srfsc_wire *self)
{
    self->start = self->end = 0;
    srfsc_crc32_init(&self->crc);
}

size_t srfsc_wire_write(const srfsc_wire *self, const srfsc_packet *packet, uint8_t *bytes)
{
    const uint32_t header[] = {
        MAGIC, packet->version | (uint32_t)packet->type << 8 | (uint32_t)packet->words << 16,
        packet->offset | (packet->is_last ? LAST_FLAG : 0), packet->session, packet->sequence};
    for (size_t i = 0; i < HEADER_BYTES / SRFSC_WORD; i++)
        srfsc_store_word(bytes + SRFSC_WORD * i, header[i]);
    memcpy(bytes + HEADER_BYTES, packet->payload, SRFSC_WORD * packet->words);
    const size_t checked = HEADER_BYTES + SRFSC_WORD * packet->words;
    srfsc_store_word(bytes + checked, srfsc_crc32_of(&self->crc, bytes, checked));
    return checked + SRFSC_WORD;
}

uint8_t *srfsc_wire_room(srfsc_wire *self, size_t *capacity)
{
    memmove(self->received, self->received + self->start, self->end - self->start);
    self->end -= self->start;
    self->start = 0;
    *capacity = sizeof self->received - self->end;
    return self->received + self->end;
}

bool srfsc_wire_read(srfsc_wire *self, srfsc_packet *packet)
{
    for (; self->end - self->start >= SRFSC_WORD * SRFSC_PACKET_OVERHEAD; self->start++) {
        const uint8_t *bytes = self->received + self->start;
        const size_t words = srfsc_load_word(bytes + 4) >> 16;
        if (srfsc_load_word(bytes) != MAGIC || words > SRFSC_PACKET_PAYLOAD)
            continue;
        const size_t checked = HEADER_BYTES + SRFSC_WORD * words;
        if (self->end - self->start < checked + SRFSC_WORD)
            return false;
        if (srfsc_load_word(bytes + checked) != srfsc_crc32_of(&self->crc, bytes, checked))
            continue;
        const uint32_t place = srfsc_load_word(bytes + 8);
        *packet = (srfsc_packet){.version = bytes[4],
                                 .type = bytes[5],
                                 .is_last = (place & LAST_FLAG) != 0,
                                 .offset = place & ~LAST_FLAG,
                                 .session = srfsc_load_word(bytes + 12),
                                 .sequence = srfsc_load_word(bytes + 16),
                                 .words = words,
                                 .payload = bytes + HEADER_BYTES};
        self->start += checked + SRFSC_WORD;
        return true;
    }
    return false;
}

void srfsc_wire_give_up(srfsc_wire *self)
{
    self->start += self->start < self->end;
}
