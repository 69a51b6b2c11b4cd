/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/support.h"

#include <srfsc/packet.h>
#include <stdlib.h>
#include <string.h>

static uint8_t data[SRFSC_MAX_PACKET + 1];

typedef enum fault {
    NONE,
    LOST_FRAME,
    WRONG_BIT
} fault;

/* Whether the packet arrived. A fault strikes its first frame, or else its second. */
static bool carry(srfsc_packet_framer *framer, srfsc_packet_deframer *deframer, size_t frame_bits,
                  size_t size, fault kind, size_t struck)
{
    for (size_t i = 0; i < size; i++)
        data[i] = (uint8_t)random_word();
    CHECK_OK(srfsc_packet_framer_push(framer, data, size, &last_error));
    uint8_t *frame = test_allocate(frame_bits, 1);
    bool has_arrived = false;
    size_t count = 0;
    for (; srfsc_packet_framer_next(framer, frame); count++) {
        CHECK(!has_arrived, "a frame too many");
        if (count == struck && kind == LOST_FRAME)
            continue;
        if (count == struck && kind == WRONG_BIT)
            frame[random_below(frame_bits)] ^= 1;
        size_t got = 0;
        const uint8_t *packet = srfsc_packet_deframer_push(deframer, frame, &got);
        has_arrived = packet != NULL;
        CHECK(!has_arrived || (got == size && memcmp(packet, data, size) == 0), "it changed");
    }
    CHECK(count == (8 * (size + 7) + frame_bits - 2) / (frame_bits - 1), "%zu frames", count);
    free(frame);
    return has_arrived;
}

static void check_frame_size(size_t frame_bits)
{
    srfsc_packet_framer *framer = NULL;
    srfsc_packet_deframer *deframer = NULL;
    CHECK_OK(srfsc_packet_framer_create(frame_bits, &framer, &last_error));
    CHECK_OK(srfsc_packet_deframer_create(frame_bits, &deframer, &last_error));
    for (size_t size = 0; size < 140; size++)
        CHECK(carry(framer, deframer, frame_bits, size, NONE, 0), "%zu bytes", size);
    CHECK(carry(framer, deframer, frame_bits, SRFSC_MAX_PACKET, NONE, 0), "the longest");
    CHECK(!carry(framer, deframer, frame_bits, 500, LOST_FRAME, 1), "a lost frame");
    CHECK(carry(framer, deframer, frame_bits, 9, NONE, 0), "after a loss");
    CHECK(srfsc_packet_deframer_dropped(deframer) == 1, "the count of dropped packets");
    for (size_t round = 0; round < 100; round++) {
        CHECK(!carry(framer, deframer, frame_bits, 500, 1 + round % 2, random_below(2)), "a fault");
        CHECK(carry(framer, deframer, frame_bits, random_below(99), NONE, 0), "after a fault");
    }
    CHECK_REFUSED(srfsc_packet_framer_push(framer, data, sizeof data, &last_error),
                  SRFSC_ERROR_DATA, "65535");
    srfsc_packet_framer_destroy(framer);
    srfsc_packet_deframer_destroy(deframer);
}

int main(void)
{
    seed_random(1);
    const size_t sizes[] = {2, 9, 12, 57, 512, 1001};
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        check_frame_size(sizes[i]);
    srfsc_packet_framer *framer = NULL;
    CHECK_REFUSED(srfsc_packet_framer_create(1, &framer, &last_error), SRFSC_ERROR_ARGUMENT,
                  "at least 2");
    CHECK_REFUSED(srfsc_packet_framer_create(9, NULL, &last_error), SRFSC_ERROR_ARGUMENT, "NULL");
    CHECK_REFUSED(srfsc_packet_deframer_create(9, NULL, &last_error), SRFSC_ERROR_ARGUMENT, "NULL");
    return 0;
}
