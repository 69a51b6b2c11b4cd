/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * Blocks for streams of frames. Tags keep their relative place in the frame.
 */
#ifndef GNURADIO_SRFSC_STREAM_H
#define GNURADIO_SRFSC_STREAM_H

#include <gnuradio/block.h>
#include <gnuradio/srfsc/code.h>
#include <gnuradio/srfsc/decoder_status.h>
#include <gnuradio/srfsc/options.h>

namespace gr::srfsc
{

/** Payload bits to codewords. */
class SRFSC_API encoder : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<encoder>;
    struct options : encoder_options {
        std::string frame_tag; /**< a tag with this key starts a frame; empty: none does */
    };
    static sptr make(const code &code, const options &options);

    /** Items of the incomplete frames that frame tags cut off. */
    virtual uint64_t dropped_items() const = 0;
};

/** LLRs to payload bits. A frame whose CRC fails starts with the tag "crc_failed". */
class SRFSC_API decoder : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<decoder>;
    struct options : decoder_options {
        std::string llr_type = "f32"; /**< or "i8" */
        std::string frame_tag;        /**< a tag with this key starts a frame; empty: none does */
        bool low_latency = false;     /**< ask for no larger buffers, at some cost in speed */
    };
    static sptr make(const code &code, const options &options);

    virtual decoder_status status() const = 0;
    /** LLRs of the incomplete frames that frame tags cut off. */
    virtual uint64_t dropped_items() const = 0;
};

/** The decoder on the cycle model of the core. Every frame starts with the tag "cycles". */
class SRFSC_API hardware_model : virtual public decoder
{
public:
    using sptr = std::shared_ptr<hardware_model>;
    struct options : decoder::options {
        options() { backend = "model"; }
        double clock_hz = 100e6;
    };
    static sptr make(const code &code, const options &options);

    virtual void set_clock_hz(double clock_hz) = 0;
    /** Payload bits per second with one frame in flight; 0 before the first frame. */
    virtual double throughput() const = 0;
};

} // namespace gr::srfsc
#endif
