/* SPDX-License-Identifier: GPL-3.0-or-later */
/* For streams, where dropping a frame would shift all that follow. */
#ifndef SRFSC_BLOCKS_LENIENT_ENCODER_H
#define SRFSC_BLOCKS_LENIENT_ENCODER_H

#include "blocks/codec.h"

#include <gnuradio/logger.h>

#include <utility>

namespace gr::srfsc
{

/* Encodes the low bit of a byte that is no bit, and says so once. */
class lenient_encoder : private frame_encoder
{
public:
    using frame_encoder::frame_encoder;
    using frame_encoder::input_size;
    using frame_encoder::output_size;

    void encode(const uint8_t *payloads, size_t frames, uint8_t *codewords, gr::logger &logger)
    {
        try {
            frame_encoder::encode(payloads, frames, codewords);
        } catch (const std::invalid_argument &fault) {
            if (!std::exchange(d_has_warned, true))
                logger.warn("{}. Only the low bit of each byte is encoded. Is the input packed?",
                            fault.what());
        }
    }

private:
    bool d_has_warned = false;
};

} // namespace gr::srfsc
#endif
