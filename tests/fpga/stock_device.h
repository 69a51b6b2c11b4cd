/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A device that decodes nothing: to frames of N = 1024 it answers at once with stock codewords. */
#ifndef SRFSC_TEST_STOCK_DEVICE_H
#define SRFSC_TEST_STOCK_DEVICE_H

#include "fpga/packet.h"

#define STOCK_LENGTH ((size_t)1024)

/* The reply to a request of one packet, from a device like the Colorlight. Its codewords are 0. */
static inline srfsc_packet stock_reply(const uint8_t *request, size_t size)
{
    static const uint8_t description[16] = {10, 5, 6, 4, 2, 1, 0, 0, 0, 64};
    static const uint8_t results[SRFSC_PACKET_BYTES];
    const bool has_frames = request[5] == SRFSC_DECODE;
    const size_t result_words = size / (STOCK_LENGTH / 2) * (STOCK_LENGTH / 32 + 1);
    return (srfsc_packet){.version = SRFSC_FPGA_PROTOCOL_VERSION,
                          .type = SRFSC_REPLY + request[5],
                          .is_last = true,
                          .session = srfsc_load_word(request + 12),
                          .sequence = srfsc_load_word(request + 16),
                          .words = has_frames ? result_words : sizeof description / SRFSC_WORD,
                          .payload = has_frames ? results : description};
}

/* For bench_host.c: makes such a device ready, and returns its back end and how it is reached. */
const char *start_stock_device(const char **way);

#endif
