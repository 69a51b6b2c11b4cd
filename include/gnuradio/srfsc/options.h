/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * What every encoder and decoder takes.
 */
#ifndef GNURADIO_SRFSC_OPTIONS_H
#define GNURADIO_SRFSC_OPTIONS_H

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace gr::srfsc
{

/**
 * Any option of libsrfsc's table (srfsc/options.h), by its keyword and as text. It wins over the
 * field of that name, and options that are newer than release 0.1 are set only in this way:
 *
 * @code
 * options.by_name["frozen_order"] = "bit-reversed";
 * @endcode
 */
using named_options = std::map<std::string, std::string>;

/** Packed frames are MSB first, and each starts on a byte of its own. */
struct encoder_options {
    bool packed_input = false;
    bool packed_output = false;
    named_options by_name{};
};

/** As srfsc_decoder_options, but with GNU Radio's LLR sign. */
struct decoder_options {
    std::string backend = "cpu";
    std::string quantization = "auto";
    std::string isa = "auto";
    float scale = 0;
    unsigned processing_elements = 0;
    std::string nodes = "sr";            /**< or "all", "fast-ssc" */
    std::string selection = "magnitude"; /**< or "correlation" */
    int positive_is = 1;                 /**< the bit that a positive LLR stands for */
    bool packed_output = false;
    size_t threads = 1;
    unsigned list_size = 1;
    bool list_always = false;
    size_t list_checks = 0;
    std::vector<uint16_t> rntis; /**< for DCI: accept these in place of the code's own */
    bool any_rnti = false;
    named_options by_name{};
};

} // namespace gr::srfsc
#endif
