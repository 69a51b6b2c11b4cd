/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * Blocks for PDUs of one or several frames, with the message ports "in" and "out". With an NR code,
 * the metadata "A", "E" and "rnti" replace the code's values for that PDU.
 */
#ifndef GNURADIO_SRFSC_PDU_H
#define GNURADIO_SRFSC_PDU_H

#include <gnuradio/block.h>
#include <gnuradio/srfsc/code.h>
#include <gnuradio/srfsc/decoder_status.h>
#include <gnuradio/srfsc/options.h>

namespace gr::srfsc
{

class SRFSC_API pdu_encoder : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<pdu_encoder>;
    struct options : encoder_options {
    };
    static sptr make(const code &code, const options &options);

    /** These were logged and dropped. */
    virtual uint64_t malformed_pdus() const = 0;
};

/** Takes float or int8 LLRs. Adds "crc_ok", "crc_failed", "cycles" and "rntis". */
class SRFSC_API pdu_decoder : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<pdu_decoder>;
    struct options : decoder_options {
        bool drop_failed = false; /**< publish no PDU in which a CRC failed */
    };
    static sptr make(const code &code, const options &options);

    virtual decoder_status status() const = 0;
    /** These were logged and dropped. */
    virtual uint64_t malformed_pdus() const = 0;
};

} // namespace gr::srfsc
#endif
