/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * Objects for the wrappers of GNU Radio's FEC API. Each serves one wrapper.
 */
#ifndef GNURADIO_SRFSC_FEC_H
#define GNURADIO_SRFSC_FEC_H

#include <gnuradio/fec/generic_decoder.h>
#include <gnuradio/fec/generic_encoder.h>
#include <gnuradio/srfsc/code.h>
#include <gnuradio/srfsc/options.h>

namespace gr::srfsc
{

/** The code that gr-fec's polar objects mean by these arguments: its codewords are bit-reversed. */
SRFSC_API code fec_code(size_t block_size, size_t num_info_bits,
                        const std::vector<uint32_t> &frozen_bit_positions,
                        const std::vector<uint8_t> &frozen_bit_values, bool systematic = false);

class SRFSC_API fec_encoder : public gr::fec::generic_encoder
{
public:
    using sptr = std::shared_ptr<fec_encoder>;
    static sptr make(const code &code, bool is_packed = false);
    /**
     * The packed async wrapper sizes its buffer by rate() and does not tell its MTU, so a long
     * packet cannot be padded safely there. After this call it can: the wrapper gets twice the
     * rate. Python makes the call for every encoder, and shows the true rate.
     */
    virtual void ask_for_padding_room() = 0;
    /** Coded bits over payload bits. */
    virtual double true_rate() const = 0;

protected:
    using generic_encoder::generic_encoder;
};

class SRFSC_API fec_decoder : public gr::fec::generic_decoder
{
public:
    using sptr = std::shared_ptr<fec_decoder>;
    static sptr make(const code &code, const decoder_options &options = {});

protected:
    using generic_decoder::generic_decoder;
};

} // namespace gr::srfsc
#endif
