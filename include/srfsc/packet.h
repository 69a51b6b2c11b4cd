/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Packets of any length in frames of a fixed length, a byte a bit. A frame's first bit is 1 where a
 * packet starts. The others carry, MSB first: a version byte, a length of two bytes, the data, a
 * CRC-32 (inverted), and zeros to fill the last frame. So a packet arrives whole or not at all,
 * with any code.
 */
#ifndef SRFSC_PACKET_FRAMER_H
#define SRFSC_PACKET_FRAMER_H

#include <srfsc/status.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SRFSC_PACKET_VERSION 1
#define SRFSC_MAX_PACKET 65535

/* Each serves one thread at a time. */
typedef struct srfsc_packet_framer srfsc_packet_framer;
typedef struct srfsc_packet_deframer srfsc_packet_deframer;

/* frame_bits is a code's payload bits, at least 2. */
SRFSC_API srfsc_status srfsc_packet_framer_create(size_t frame_bits, srfsc_packet_framer **framer,
                                                  srfsc_error *error);
SRFSC_API void srfsc_packet_framer_destroy(srfsc_packet_framer *framer);
/* Copies a packet in, in place of what is left of the one before. */
SRFSC_API srfsc_status srfsc_packet_framer_push(srfsc_packet_framer *framer, const uint8_t *data,
                                                size_t size, srfsc_error *error);
/* Writes the packet's next frame. False where there is none. */
SRFSC_API bool srfsc_packet_framer_next(srfsc_packet_framer *framer, uint8_t *frame);

SRFSC_API srfsc_status srfsc_packet_deframer_create(size_t frame_bits,
                                                    srfsc_packet_deframer **deframer,
                                                    srfsc_error *error);
SRFSC_API void srfsc_packet_deframer_destroy(srfsc_packet_deframer *deframer);
/* The packet that this frame completes, valid until the next call, or else NULL. */
SRFSC_API const uint8_t *srfsc_packet_deframer_push(srfsc_packet_deframer *deframer,
                                                    const uint8_t *frame, size_t *size);
/* Packets that began, and were incomplete, damaged or of another version. */
SRFSC_API uint64_t srfsc_packet_deframer_dropped(const srfsc_packet_deframer *deframer);

#ifdef __cplusplus
}
#endif
#endif
