/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <gnuradio/srfsc/fec.h>

#include "blocks/lenient_encoder.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace gr::srfsc
{
namespace
{

/* The input of generic_work() is const from GNU Radio 3.10.11 on. */
template <class Base, class Input> Input input_of(void (Base::*)(Input, void *));
using fec_input = decltype(input_of(&gr::fec::generic_encoder::generic_work));

/* Rounded up, since the wrappers truncate its products to size their buffers. */
double ratio_of(size_t output, size_t input)
{
    const double ratio = double(output) / double(input);
    return std::fma(ratio, double(input), -double(output)) < 0 ? std::nextafter(ratio, INFINITY)
                                                               : ratio;
}

/* Logs each size once, and a few sizes at most. */
class size_log
{
public:
    bool is_news(size_t size) { return d_sizes.size() < 8 && d_sizes.insert(size).second; }

private:
    std::set<size_t> d_sizes;
};

class fec_encoder_impl : public fec_encoder
{
public:
    fec_encoder_impl(const code &code, bool is_packed)
        : fec_encoder("srfsc_fec_encoder"), d_encoder(code, {is_packed, is_packed}),
          d_rate(ratio_of(code.coded_bits(), code.payload_bits())), d_is_packed(is_packed),
          d_frame(d_encoder.input_size()), d_packet(d_frame)
    {
    }

    void generic_work(fec_input input, void *output) override
    {
        const auto *in = static_cast<const uint8_t *>(input);
        auto *out = static_cast<uint8_t *>(output);
        const size_t whole = std::min(d_packet / d_frame, d_frames);
        d_encoder.encode(in, whole, out, *d_logger);
        if (whole < d_frames) {
            std::vector<uint8_t> padded(in + whole * d_frame, in + d_packet);
            padded.resize(d_frame);
            d_encoder.encode(padded.data(), 1, out + whole * d_encoder.output_size(), *d_logger);
        }
        if (d_packet != d_frame && d_log.is_news(d_packet))
            log_size();
    }

    /* The tagged wrapper asks right after a size; only the packed async one asks at other times. */
    double rate() override
    {
        if (std::exchange(d_was_just_sized, false))
            return d_rate;
        d_has_tight_buffer = !d_asks_for_room;
        return d_asks_for_room ? 2 * d_rate : d_rate;
    }

    bool set_frame_size(unsigned size) override
    {
        d_was_just_sized = true;
        d_largest = std::max<size_t>(d_largest, size);
        /* Packed input may be counted in bits or in bytes, so it stays at one frame. */
        d_packet = d_is_packed && size == 8 * d_frame ? d_frame : size;
        d_frames = d_is_packed ? 1 : std::max<size_t>((d_packet + d_frame - 1) / d_frame, 1);
        if (d_has_tight_buffer && d_frames > 1 && d_frames * d_frame > d_largest)
            d_frames--;
        return !d_is_packed;
    }

    int get_input_size() override { return int(d_is_packed ? d_frame : d_frames * d_frame); }

    int get_output_size() override
    {
        d_was_just_sized = false;
        return int(d_frames * d_encoder.output_size());
    }

    const char *get_input_conversion() override { return d_is_packed ? "pack" : "none"; }
    const char *get_output_conversion() override { return d_is_packed ? "packed_bits" : "none"; }
    void ask_for_padding_room() override { d_asks_for_room = true; }
    double true_rate() const override { return d_rate; }

private:
    void log_size()
    {
        const size_t room = d_frames * d_frame;
        if (d_packet > room)
            d_logger->error(
                "a packet of size {} is cut to {}: make it a multiple of the frame size "
                "{}, or use the SRFSC Packet Framer",
                d_packet, room, d_frame);
        else if (d_packet < room)
            d_logger->warn(
                "a packet of size {} is not a multiple of the frame size {}: it is padded "
                "with {} zeros, which the decoder gives back too",
                d_packet, d_frame, room - d_packet);
        else
            d_logger->info("a packet of size {} is sent as {} frames of size {}", d_packet,
                           d_frames, d_frame);
    }

    lenient_encoder d_encoder;
    const double d_rate;
    const bool d_is_packed;
    const size_t d_frame; /* input items, as are the next two */
    size_t d_packet;
    size_t d_largest = 0;
    size_t d_frames = 1;
    bool d_was_just_sized = false;
    bool d_asks_for_room = false;
    bool d_has_tight_buffer = false;
    size_log d_log;
};

/* The wrappers tell a packet's size in payload bits: its LLRs times the rate, rounded. */
class fec_decoder_impl : public fec_decoder
{
public:
    fec_decoder_impl(const code &code, const decoder_options &options)
        : fec_decoder("srfsc_fec_decoder"), d_decoder(code, options),
          d_rate(ratio_of(code.payload_bits(), code.coded_bits())), d_frame(code.payload_bits()),
          d_packet(d_frame)
    {
        if (d_decoder.settings().packed_output != 0)
            throw std::invalid_argument(
                "in the FEC API the wrapper does the packing, not the decoder");
    }

    void generic_work(fec_input input, void *output) override
    {
        const auto *in = static_cast<const float *>(input);
        auto *out = static_cast<uint8_t *>(output);
        const size_t whole = d_packet / d_frame;
        const size_t rest = output_size() - whole * d_frame;
        d_decoder.decode(in, whole, out, nullptr);
        if (rest > 0)
            decode_cut_frame(in + whole * d_decoder.input_size(), rest, out + whole * d_frame);
        if (const char *warning = d_decoder.take_warning())
            d_logger->warn("{}", warning);
        if (d_packet % d_frame != 0 && d_log.is_news(d_packet))
            d_logger->warn(
                "a packet of about {:.0f} LLRs is not a multiple of the codeword size {}: {}",
                double(d_packet) / d_rate, d_decoder.input_size(),
                rest > 0 ? "its last bits are decoded from part of a codeword, and may be wrong"
                         : "the surplus is left out");
    }

    double rate() override
    {
        d_is_tagged = d_is_tagged.value_or(false);
        return d_rate;
    }

    /* The tagged wrapper gives a size before it asks for the rate, and the async one after. */
    bool set_frame_size(unsigned size) override
    {
        d_is_tagged = d_is_tagged.value_or(true);
        d_packet = size;
        return true;
    }

    int get_input_size() override { return int(std::lround(double(output_size()) / d_rate)); }
    int get_output_size() override { return int(output_size()); }

private:
    /* The async wrapper publishes as many bits as it announced, whatever is written. */
    size_t output_size() const
    {
        return d_is_tagged == true && d_packet > d_frame ? d_packet - d_packet % d_frame : d_packet;
    }

    void decode_cut_frame(const float *llrs, size_t bits, uint8_t *out)
    {
        std::vector<float> erased(llrs, llrs + size_t((double(bits) - 0.5) / d_rate));
        std::vector<uint8_t> payload(d_frame);
        erased.resize(d_decoder.input_size());
        d_decoder.decode(erased.data(), 1, payload.data(), nullptr);
        std::copy_n(payload.begin(), bits, out);
    }

    frame_decoder d_decoder;
    const double d_rate;
    const size_t d_frame; /* payload bits, as is the next */
    size_t d_packet;
    std::optional<bool> d_is_tagged;
    size_log d_log;
};

} // namespace

code fec_code(size_t block_size, size_t num_info_bits,
              const std::vector<uint32_t> &frozen_bit_positions,
              const std::vector<uint8_t> &frozen_bit_values, bool systematic)
{
    code_options options;
    options.length = block_size;
    options.payload_bits = num_info_bits;
    options.frozen_positions = frozen_bit_positions;
    options.frozen_values = frozen_bit_values;
    options.order = "bit-reversed";
    options.systematic = systematic;
    return code(options);
}

fec_encoder::sptr fec_encoder::make(const code &code, bool is_packed)
{
    /* The wrappers pack the stream without regard to frames. */
    if (is_packed && (code.payload_bits() % 8 != 0 || code.coded_bits() % 8 != 0))
        throw std::invalid_argument("packed frames must be whole bytes in the FEC API, and K = " +
                                    std::to_string(code.payload_bits()) +
                                    " or its codeword is not");
    return std::make_shared<fec_encoder_impl>(code, is_packed);
}

fec_decoder::sptr fec_decoder::make(const code &code, const decoder_options &options)
{
    return std::make_shared<fec_decoder_impl>(code, options);
}

} // namespace gr::srfsc
