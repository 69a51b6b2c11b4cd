/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * Blocks for a live link. Bits go a byte each. The tag "burst" starts a frame: a dictionary with
 * "frame_number", and after the receiver also "run", "step", "snr_db", "sinr_db", "ebn0_db",
 * "level_db", "frequency_offset", "echo_db", "echo_span", "swapped", "overflows" and "position".
 * Set options by name: later releases append more.
 */
#ifndef GNURADIO_SRFSC_LINK_H
#define GNURADIO_SRFSC_LINK_H

#include <gnuradio/block.h>
#include <gnuradio/srfsc/code.h>
#include <srfsc/meter.h>

namespace gr::srfsc
{

/** As in srfsc_burst_options. Both ends need the same modulation and symbol rate. */
struct burst_options {
    std::string modulation = "qpsk"; /**< or "bpsk", "16qam" */
    unsigned samples_per_symbol = 2; /**< or 4, 6, 8 */
    double sample_rate = 0;
    double symbol_rate = 0; /**< if not 0, it and sample_rate replace samples_per_symbol */
    double ppm = 0;
    double frequency_shift = 0;
};

/** Codewords to samples. Each burst has the tags "tx_sob", "tx_eob" and a length tag. */
class SRFSC_API burst_transmitter : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<burst_transmitter>;
    struct options : burst_options {
        float amplitude = 0.25F; /**< root mean square */
        uint32_t gap = 0;        /**< more silent samples at the end of each burst */
        std::string length_tag = "packet_len";
        int run = -1; /**< tells this start from the last one; -1: random */
        /** Gains on the amplitude, each for sweep_frames frames, over and over. */
        std::vector<float> sweep_db;
        uint64_t sweep_frames = 1000;
    };
    static sptr make(const code &code, const options &options);

    virtual void set_amplitude(float amplitude) = 0;
    virtual srfsc_burst_layout layout() const = 0;
};

/** Samples to true LLRs. The message port "symbols" gives each payload's symbols as a PDU. The
 * tag "overflow", or "rx_time" after the first sample, says that the radio dropped samples. */
class SRFSC_API burst_receiver : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<burst_receiver>;
    struct options : burst_options {
        float max_offset = 0;     /**< as in srfsc_burst_options */
        int positive_is = 1;      /**< the bit that a positive LLR stands for */
        bool low_latency = false; /**< ask for no larger buffers; a radio then overflows sooner */
    };
    static sptr make(const code &code, const options &options);

    virtual srfsc_receiver_counts status() const = 0;
    /** All zeros before the first. */
    virtual srfsc_burst_report last_burst() const = 0;
};

/** Symbols to true LLRs. */
class SRFSC_API soft_demapper : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<soft_demapper>;
    struct options {
        std::string modulation = "qpsk";
        std::vector<gr_complex> points; /**< by label, MSB first; if any, they replace modulation */
        float noise_variance = 1;       /**< N0: of I and Q together */
        int positive_is = 1;
    };
    static sptr make(const options &options);

    virtual void set_noise_variance(float noise_variance) = 0;
};

/** The points of a gr::digital::constellation by label, through its symbol map if it applies one.
 */
template <class Constellation> std::vector<gr_complex> points_by_label(Constellation &shape)
{
    if (shape.dimensionality() != 1)
        throw std::invalid_argument("the constellation must have one point for each symbol");
    std::vector<gr_complex> points = shape.points();
    if (!shape.apply_pre_diff_code())
        return points;
    std::vector<gr_complex> mapped;
    for (const int index : shape.pre_diff_code()) {
        if (index < 0 || size_t(index) >= points.size())
            throw std::invalid_argument("the constellation's symbol map is out of range");
        mapped.push_back(points[index]);
    }
    return mapped;
}

/** The points of "bpsk", "qpsk" or "16qam", by label. */
SRFSC_API std::vector<gr_complex> constellation(const std::string &modulation);

/** Payloads that follow from the seed and the frame number. */
class SRFSC_API test_source : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<test_source>;
    struct options {
        uint64_t seed = 0;
        uint64_t frames = 0; /**< 0: no end */
    };
    static sptr make(const code &code, const options &options);
};

/** Counts errors in a test source's decoded payloads. Its optional output has a float for each
 * frame that was sent: 1 if missed or wrong, else 0. The port "status" publishes the total. */
class SRFSC_API fer_meter : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<fer_meter>;
    struct options {
        uint64_t seed = 0;
        uint64_t frames = 0; /**< ends the stream after so many; 0: never */
        double snr_step_db = 0.5;
        std::string csv_file;
        std::string label;
        double interval = 1; /**< seconds between messages and saves, while frames arrive */
    };
    static sptr make(const code &code, const options &options);

    virtual srfsc_meter_counts status() const = 0;
    virtual std::vector<srfsc_meter_counts> curve() const = 0;
    /** Counts what is short of `frames` as missed. */
    virtual void miss_rest() = 0;
    /** As srfsc_meter_note_overflow(). */
    virtual void note_overflow() = 0;
    /** Writes the CSV file now, if there is one. A failure throws std::runtime_error. */
    virtual void save() = 0;
};

/** PDUs of up to 65535 bytes, on the port "in", to payloads. Metadata do not travel. */
class SRFSC_API packet_framer : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<packet_framer>;
    static sptr make(const code &code);

    /** These were logged and dropped. */
    virtual uint64_t malformed_pdus() const = 0;
};

/** Payloads to PDUs on the port "out", with the "burst" tag of their last frame as metadata. */
class SRFSC_API packet_deframer : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<packet_deframer>;
    static sptr make(const code &code);

    /** These began, and were incomplete or damaged. */
    virtual uint64_t dropped_packets() const = 0;
};

} // namespace gr::srfsc
#endif
