/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * Blocks for the broadcast channel of a 5G cell: cell_receiver, then a decoder of the code "bch",
 * then mib_reader. The tag "ssb" starts each block of LLRs: a dictionary with the fields of
 * srfsc_ssb_report. Set options by name: later releases append more.
 */
#ifndef GNURADIO_SRFSC_CELL_H
#define GNURADIO_SRFSC_CELL_H

#include <gnuradio/block.h>
#include <gnuradio/srfsc/code.h>
#include <srfsc/cell_table.h>

#include <cmath>

namespace gr::srfsc
{

/** Samples to LLRs. The message port "symbols" gives each block's symbols as a PDU. The tag
 * "overflow", or "rx_time" after the first sample, says that the radio dropped samples. */
class SRFSC_API cell_receiver : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<cell_receiver>;
    /** As in srfsc_cell_options. */
    struct options {
        double sample_rate = 0;
        double center_frequency = 0;
        double ssb_frequency = 0;
        unsigned subcarrier_spacing_khz = 0;
        std::string band;
        double max_ppm = 30;
        double search_span = 0;
        unsigned search_points = 0;
        int positive_is = 1; /**< the bit that a positive LLR stands for */
        /** The key of tags with a new centre, as in "rx_freq", or with a pair of that and a new
         * search span. Empty: none. */
        std::string frequency_tag;
    };
    static sptr make(const options &options);

    /** With a centre that leaves nothing to search, the block warns and waits for the next. */
    virtual void set_center_frequency(double center_frequency) = 0;
    virtual srfsc_cell_counts status() const = 0;
};

/** All steps of srfsc_band_next_step(). */
SRFSC_API std::vector<srfsc_band_step> band_steps(const std::string &band, double sample_rate,
                                                  unsigned subcarrier_spacing_khz = 0);

/** Decoded payloads to a table of cells. The port "mib" gives a dictionary for each block that was
 * decoded. Three optional outputs have a float for each block that is counted: 1 if it was lost,
 * else 0; its SNR in dB; and its cell ID. */
class SRFSC_API mib_reader : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<mib_reader>;
    struct options {
        std::string log_file; /**< gets each dictionary as a line of JSON */
        std::string csv_file;
        std::string label;
        double interval = 1; /**< seconds between saves of the curve, while blocks arrive */
    };
    /** The code must be "bch", without a cell ID. */
    static sptr make(const code &code, const options &options);

    virtual std::vector<srfsc_cell> cells() const = 0;
    /** Writes the CSV file now, if there is one. A failure throws std::runtime_error. */
    virtual void save() = 0;
    /** Why the log is incomplete or the input cannot be read; empty if all is well. */
    virtual std::string error() const = 0;
};

/** The fields by name, as the port "mib" gives them. */
SRFSC_API pmt::pmt_t describe(const srfsc_ssb_report &report, const srfsc_mib &mib);
SRFSC_API pmt::pmt_t describe(const srfsc_mib &mib);

/** A generated cell, for tests and examples. Never send it: it would disturb phones. */
class SRFSC_API cell_source : virtual public gr::block
{
public:
    using sptr = std::shared_ptr<cell_source>;
    /** As in srfsc_cell_generator_options. */
    struct options {
        double sample_rate = 3.84e6;
        double ssb_frequency = 1842.05e6;
        double center_frequency = 0;
        std::string pattern = "A";
        unsigned cell_id = 0;
        unsigned beams = 1;
        unsigned period_ms = 20;
        unsigned sfn = 0; /**< of the first block */
        double ppm = 0;
        double snr_db = HUGE_VAL; /**< infinite: no noise */
        uint64_t seed = 0;
    };
    static sptr make(const options &options);
};

} // namespace gr::srfsc
#endif
