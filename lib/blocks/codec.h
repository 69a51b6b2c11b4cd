/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The C encoder and decoder as C++ objects, for the blocks and the Python package. */
#ifndef SRFSC_BLOCKS_CODEC_H
#define SRFSC_BLOCKS_CODEC_H

#include "blocks/settings.h"

#include <srfsc/cache.h>

namespace gr::srfsc
{

/* What may change from frame to frame in NR. A size of 0 means the code's own. */
struct frame_format {
    size_t payload_bits = 0;
    size_t coded_bits = 0;
    std::optional<uint16_t> rnti;
};

class SRFSC_API frame_encoder
{
public:
    frame_encoder(const code &code, const encoder_options &options);

    /* For the frames that follow. After it throws, call it again before anything else. */
    void select(const frame_format &format);
    size_t input_size() const { return srfsc_encoder_input_size(d_handle); }
    size_t output_size() const { return srfsc_encoder_output_size(d_handle); }
    /* Throws std::invalid_argument at a byte that is no bit, after encoding from the low bits. */
    void encode(const uint8_t *payloads, size_t frames, uint8_t *codewords);

private:
    owned<srfsc_cache> d_cache;
    srfsc_encoder *d_handle = nullptr;
};

class SRFSC_API frame_decoder
{
public:
    frame_decoder(const code &code, const decoder_options &options);

    /* For the frames that follow. After it throws, call it again before anything else. */
    void select(const frame_format &format);
    size_t input_size() const { return srfsc_decoder_input_size(d_handle); }
    size_t output_size() const { return srfsc_decoder_output_size(d_handle); }
    size_t preferred_batch() const { return srfsc_decoder_preferred_batch(d_handle); }
    std::string description() const { return srfsc_decoder_description(d_handle); }
    const srfsc_decoder_options &settings() const
    {
        return *srfsc_settings_decoder(d_settings.get());
    }
    /* What seems to be wrong with the input: once, and otherwise NULL. */
    const char *take_warning();
    /* A device that fails throws std::runtime_error, or logs that the CPU takes over. */
    void decode(const float *llrs, size_t frames, uint8_t *payloads, srfsc_frame_report *reports);
    void decode(const int8_t *llrs, size_t frames, uint8_t *payloads, srfsc_frame_report *reports);

private:
    void announce_fallback();

    owned<srfsc_settings> d_settings;
    owned<srfsc_cache> d_cache;
    srfsc_decoder *d_handle = nullptr;
    bool d_has_warned = false;
    bool d_has_announced = false;
};

} // namespace gr::srfsc
#endif
