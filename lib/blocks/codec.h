/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The C encoder and decoder as C++ objects, for the blocks and the Python package. */
#ifndef SRFSC_BLOCKS_CODEC_H
#define SRFSC_BLOCKS_CODEC_H

#include <gnuradio/srfsc/code.h>
#include <gnuradio/srfsc/options.h>
#include <srfsc/decoder.h>
#include <srfsc/encoder.h>

#include <initializer_list>

namespace gr::srfsc
{

/* The index of value among names; throws, listing them, where it is none. */
int choose(const char *option, const std::string &value, std::initializer_list<const char *> names);

class SRFSC_API frame_encoder
{
public:
    frame_encoder(const code &code, const encoder_options &options);

    size_t input_size() const { return srfsc_encoder_input_size(d_handle.get()); }
    size_t output_size() const { return srfsc_encoder_output_size(d_handle.get()); }
    /* Throws std::invalid_argument at a byte that is no bit, after encoding from the low bits. */
    void encode(const uint8_t *payloads, size_t frames, uint8_t *codewords);

private:
    std::unique_ptr<srfsc_encoder, decltype(&srfsc_encoder_destroy)> d_handle;
};

class SRFSC_API frame_decoder
{
public:
    frame_decoder(const code &code, const decoder_options &options);

    size_t input_size() const { return srfsc_decoder_input_size(d_handle.get()); }
    size_t output_size() const { return srfsc_decoder_output_size(d_handle.get()); }
    size_t preferred_batch() const { return srfsc_decoder_preferred_batch(d_handle.get()); }
    std::string description() const { return srfsc_decoder_description(d_handle.get()); }
    /* A device that fails throws std::runtime_error. */
    void decode(const float *llrs, size_t frames, uint8_t *payloads, srfsc_frame_report *reports);
    void decode(const int8_t *llrs, size_t frames, uint8_t *payloads, srfsc_frame_report *reports);

private:
    std::unique_ptr<srfsc_decoder, decltype(&srfsc_decoder_destroy)> d_handle;
};

} // namespace gr::srfsc
#endif
