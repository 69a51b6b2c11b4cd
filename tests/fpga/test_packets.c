/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The host's framing, which needs no device and so also runs cross-compiled. */
#include "common/common.h"
#include "fpga/packet.h"
#include "support/support.h"

#include <stdlib.h>
#include <string.h>

static srfsc_wire wire;

static uint32_t crc_bit_by_bit(const uint8_t *bytes, size_t size)
{
    uint32_t state = UINT32_MAX;
    for (size_t i = 0; i < 8 * size; i++)
        state = state >> 1 ^ ((state ^ bytes[i / 8] >> i % 8) & 1 ? 0xEDB88320 : 0);
    return ~state;
}

static void test_both_crcs_at_every_size(void)
{
    CHECK(crc_bit_by_bit((const uint8_t *)"123456789", 9) == 0xCBF43926, "the check value");
    srfsc_crc32 tables = wire.crc;
    tables.folds = false;
    srfsc_crc32 narrow = wire.crc;
    narrow.folds_widely = false;
    for (size_t size = 0; size <= SRFSC_PACKET_BYTES; size += SRFSC_WORD) {
        uint8_t *bytes = test_allocate(size + 1, 1);
        for (size_t i = 0; i <= size; i++)
            bytes[i] = (uint8_t)random_word();
        const uint32_t expected = crc_bit_by_bit(bytes + 1, size);
        CHECK(srfsc_crc32_of(&wire.crc, bytes + 1, size) == expected &&
                  srfsc_crc32_of(&narrow, bytes + 1, size) == expected &&
                  srfsc_crc32_of(&tables, bytes + 1, size) == expected,
              "%zu bytes", size);
        free(bytes);
    }
}

/* Before each packet stands the start of another. The last is the longest, and completes them. */
static size_t write_stream(const uint8_t *payload, uint8_t *stream)
{
    size_t size = 0;
    for (uint32_t words = 0; words <= SRFSC_PACKET_PAYLOAD; words++) {
        srfsc_packet packet = {.words = SRFSC_PACKET_PAYLOAD, .payload = payload};
        size += random_below(srfsc_wire_write(&wire, &packet, stream + size) - SRFSC_WORD);
        packet = (srfsc_packet){.sequence = words, .words = words, .payload = payload};
        size += srfsc_wire_write(&wire, &packet, stream + size);
    }
    return size;
}

static void test_a_stream_in_pieces(size_t longest_piece)
{
    uint8_t payload[SRFSC_PACKET_BYTES];
    for (size_t i = 0; i < sizeof payload; i++)
        payload[i] = (uint8_t)random_word();
    uint8_t *stream = test_allocate(2 * (SRFSC_PACKET_PAYLOAD + 1), SRFSC_PACKET_BYTES);
    const size_t size = write_stream(payload, stream);
    size_t found = 0;
    for (size_t done = 0, count = 0; done < size; done += count) {
        uint8_t *room = srfsc_wire_room(&wire, &count);
        count = srfsc_min(srfsc_min(count, size - done), 1 + random_below(longest_piece));
        memcpy(room, stream + done, count);
        wire.end += count;
        for (srfsc_packet packet; srfsc_wire_read(&wire, &packet); found++)
            CHECK(packet.sequence == found && packet.words == found &&
                      memcmp(packet.payload, payload, SRFSC_WORD * found) == 0,
                  "packet %zu", found);
    }
    CHECK(found == SRFSC_PACKET_PAYLOAD + 1, "%zu packets", found);
    free(stream);
}

int main(void)
{
    seed_random(1);
    srfsc_wire_init(&wire);
    test_both_crcs_at_every_size();
    test_a_stream_in_pieces(7);
    test_a_stream_in_pieces(50000);
    return 0;
}
