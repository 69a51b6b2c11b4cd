/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <gnuradio/srfsc/fec.h>

#include "blocks/lenient_encoder.h"

namespace gr::srfsc
{
namespace
{

class fec_encoder_impl : public fec_encoder
{
public:
    fec_encoder_impl(const code &code, bool is_packed)
        : fec_encoder("srfsc_fec_encoder"), d_encoder(code, {is_packed, is_packed}),
          d_rate(1 / code.rate()), d_is_packed(is_packed)
    {
    }

    void generic_work(void *in, void *out) override
    {
        d_encoder.encode(static_cast<uint8_t *>(in), 1, static_cast<uint8_t *>(out), *d_logger);
    }

    double rate() override { return d_rate; }
    int get_input_size() override { return int(d_encoder.input_size()); }
    int get_output_size() override { return int(d_encoder.output_size()); }
    const char *get_input_conversion() override { return d_is_packed ? "pack" : "none"; }
    const char *get_output_conversion() override { return d_is_packed ? "packed_bits" : "none"; }
    /* False tells the wrappers that the size is fixed. */
    bool set_frame_size(unsigned) override { return false; }

private:
    lenient_encoder d_encoder;
    const double d_rate;
    const bool d_is_packed;
};

class fec_decoder_impl : public fec_decoder
{
public:
    fec_decoder_impl(const code &code, const decoder_options &options)
        : fec_decoder("srfsc_fec_decoder"), d_decoder(code, options), d_rate(code.rate())
    {
    }

    void generic_work(void *in, void *out) override
    {
        d_decoder.decode(static_cast<float *>(in), 1, static_cast<uint8_t *>(out), nullptr);
    }

    double rate() override { return d_rate; }
    int get_input_size() override { return int(d_decoder.input_size()); }
    int get_output_size() override { return int(d_decoder.output_size()); }
    bool set_frame_size(unsigned) override { return false; }

private:
    frame_decoder d_decoder;
    const double d_rate;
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
    if (options.packed_output)
        throw std::invalid_argument("in the FEC API the wrapper does the packing, not the decoder");
    return std::make_shared<fec_decoder_impl>(code, options);
}

} // namespace gr::srfsc
