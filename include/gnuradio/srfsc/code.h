/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * The polar code that blocks share.
 */
#ifndef GNURADIO_SRFSC_CODE_H
#define GNURADIO_SRFSC_CODE_H

#include <gnuradio/srfsc/options.h>
#include <srfsc/code.h>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace gr::srfsc
{

/** As srfsc_code_options. Set fields by name: later releases append more. */
struct code_options {
    size_t length = 0;
    size_t payload_bits = 0;
    std::string construction;
    std::optional<std::vector<uint32_t>> frozen_positions;
    std::vector<uint8_t> frozen_values;
    std::string frozen_file;
    std::string frozen_file_format;
    std::string crc;
    std::string order = "natural"; /**< or "bit-reversed" */
    bool systematic = false;
    size_t coded_bits = 0;
    named_options by_name{};
};

/** As srfsc_nr_options. */
struct nr_options {
    std::string link;
    size_t payload_bits = 0;
    size_t coded_bits = 0;
    size_t rnti = 0;
    named_options by_name{};
};

/** Cheap to copy, and never changes. */
class SRFSC_API code
{
public:
    /** Here and in every block, a bad parameter throws std::invalid_argument. */
    explicit code(const code_options &options);
    explicit code(const nr_options &options);
    /** Takes over a handle from the C API. Unlike the others, this does not log warning(). */
    explicit code(srfsc_code *handle) : d_handle(handle, srfsc_code_destroy) {}

    const srfsc_code *handle() const { return d_handle.get(); }
    size_t length() const { return srfsc_code_length(handle()); }
    size_t coded_bits() const { return srfsc_code_coded_bits(handle()); }
    size_t payload_bits() const { return srfsc_code_payload_bits(handle()); }
    size_t crc_bits() const { return srfsc_code_crc_bits(handle()); }
    /** "uci", "dci", "bch", or empty for a code that is not NR. */
    std::string nr_link() const;
    /** Payload bits over coded bits. */
    double rate() const;
    /** In ascending order. */
    std::vector<uint32_t> frozen_positions() const;
    /** Why the code will probably not work, or empty. */
    std::string warning() const;

private:
    std::shared_ptr<srfsc_code> d_handle;
};

} // namespace gr::srfsc
#endif
