/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <gnuradio/srfsc/code.h>

#include "blocks/settings.h"

#include <gnuradio/logger.h>
#include <srfsc/nr.h>

namespace gr::srfsc
{

code::code(const code_options &options) : code(quiet_code(options))
{
    if (!warning().empty())
        gr::logger("srfsc_code").warn("{}", warning());
}

code::code(const nr_options &options)
{
    const srfsc_nr_options c{sizeof c, options.link.c_str(), options.payload_bits,
                             options.coded_bits, options.rnti};
    srfsc_code *made = nullptr;
    srfsc_error error;
    check(srfsc_code_create_nr(&c, &made, &error), error);
    d_handle.reset(made, srfsc_code_destroy);
}

std::string code::nr_link() const
{
    const char *link = srfsc_code_nr_link(handle());
    return link != nullptr ? link : "";
}

double code::rate() const
{
    return double(payload_bits()) / double(coded_bits());
}

std::vector<uint32_t> code::frozen_positions() const
{
    const uint8_t *frozen = srfsc_code_frozen_mask(handle());
    std::vector<uint32_t> positions;
    for (uint32_t i = 0; i < length(); i++)
        if (frozen[i])
            positions.push_back(i);
    return positions;
}

std::string code::warning() const
{
    const char *text = srfsc_code_warning(handle());
    return text != nullptr ? text : "";
}

} // namespace gr::srfsc
