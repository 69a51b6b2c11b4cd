/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * What a decoding block has counted.
 */
#ifndef GNURADIO_SRFSC_DECODER_STATUS_H
#define GNURADIO_SRFSC_DECODER_STATUS_H

#include <cstdint>
#include <string>

namespace gr::srfsc
{

/** A snapshot of a decoding block, counted from its creation. Any thread may ask for one. */
struct decoder_status {
    uint64_t frames = 0;
    uint64_t crc_failures = 0;
    uint64_t crc_inverted = 0; /**< failures that would pass with the opposite LLR sign */
    uint64_t cycles = 0;       /**< the sum of the frames' latencies on a hardware back end */
    double decode_seconds = 0; /**< spent decoding, without the waits for input and output */
    std::string description;   /**< as in "cpu (avx2), auto" */
    std::string error;         /**< why the block stopped, or empty */

    uint64_t fallback_frames = 0; /**< decoded by the CPU in place of a failed device */
    uint64_t resent_frames = 0;   /**< sent to the device more than once */
    uint64_t checked_frames = 0;  /**< compared with the model */

    std::string warning;    /**< what seems to be wrong with the input, or empty */
    uint64_t corrected = 0; /**< received signs, with the option count_corrections */
};

} // namespace gr::srfsc
#endif
