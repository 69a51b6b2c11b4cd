/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * Packets of any length in frames of a fixed length, one byte for each bit. A frame's first bit is
 * 1 where a packet starts. The others carry, MSB first: a version byte, a length of two bytes, the
 * data, a CRC-32 (inverted), and zeros to fill the last frame. So a packet arrives whole or not at
 * all, with any code.
 *
 * @code
 * srfsc_packet_framer_push(framer, data, size, &error);
 * while (srfsc_packet_framer_next(framer, payload))
 *     srfsc_encode(encoder, payload, 1, codeword, &error);
 * @endcode
 */
#ifndef SRFSC_PACKET_FRAMER_H
#define SRFSC_PACKET_FRAMER_H

#include <srfsc/status.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SRFSC_PACKET_VERSION 1
#define SRFSC_MAX_PACKET 65535

/** Each serves one thread at a time. */
typedef struct srfsc_packet_framer srfsc_packet_framer;
typedef struct srfsc_packet_deframer srfsc_packet_deframer;

/**
 * Creates a framer.
 *
 * @param frame_bits A code's payload bits, at least 2.
 * @param[out] framer Receives the new object, for srfsc_packet_framer_destroy(); NULL after a
 *     failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for an option that is wrong or past a limit;
 *     SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_packet_framer_create(size_t frame_bits, srfsc_packet_framer **framer,
                                                  srfsc_error *error);

/**
 * Frees the framer, and all that it has lent.
 *
 * @param framer The framer, or NULL.
 */
SRFSC_API void srfsc_packet_framer_destroy(srfsc_packet_framer *framer);

/**
 * Copies a packet in, in place of what is left of the one before.
 *
 * @param framer The framer.
 * @param data Its bytes.
 * @param size Their count, from 0 to SRFSC_MAX_PACKET.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK, or SRFSC_ERROR_DATA for a packet that is too long.
 */
SRFSC_API srfsc_status srfsc_packet_framer_push(srfsc_packet_framer *framer, const uint8_t *data,
                                                size_t size, srfsc_error *error);

/**
 * Gives the packet's next frame.
 *
 * @param framer The framer.
 * @param[out] frame Receives frame_bits bytes, each 0 or 1.
 * @return False where no frame is left.
 */
SRFSC_API bool srfsc_packet_framer_next(srfsc_packet_framer *framer, uint8_t *frame);

/**
 * Creates a deframer.
 *
 * @param frame_bits A code's payload bits, at least 2.
 * @param[out] deframer Receives the new object, for srfsc_packet_deframer_destroy(); NULL after a
 *     failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for an option that is wrong or past a limit;
 *     SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_packet_deframer_create(size_t frame_bits,
                                                    srfsc_packet_deframer **deframer,
                                                    srfsc_error *error);

/**
 * Frees the deframer, and all that it has lent.
 *
 * @param deframer The deframer, or NULL.
 */
SRFSC_API void srfsc_packet_deframer_destroy(srfsc_packet_deframer *deframer);

/**
 * Takes the next frame.
 *
 * @param deframer The deframer.
 * @param frame frame_bits bytes, of which the low bits are taken.
 * @param[out] size Receives the length of a completed packet.
 * @return The packet that this frame completes, which the deframer owns until its next call; or
 *     NULL.
 */
SRFSC_API const uint8_t *srfsc_packet_deframer_push(srfsc_packet_deframer *deframer,
                                                    const uint8_t *frame, size_t *size);

/**
 * @param deframer The deframer.
 * @return The packets that began, and were incomplete, damaged or of another version.
 */
SRFSC_API uint64_t srfsc_packet_deframer_dropped(const srfsc_packet_deframer *deframer);

#ifdef __cplusplus
}
#endif
#endif
