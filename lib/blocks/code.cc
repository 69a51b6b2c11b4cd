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
    const owned<srfsc_settings> settings = settings_of(options.by_name, SRFSC_OF_NR_CODE);
    /* The sizes go past the table, since the standard's rules explain their limits better. */
    srfsc_nr_options c = *srfsc_settings_nr(settings.get());
    c.link = c.link != nullptr ? c.link : options.link.c_str();
    c.payload_bits = c.payload_bits != 0 ? c.payload_bits : options.payload_bits;
    c.coded_bits = c.coded_bits != 0 ? c.coded_bits : options.coded_bits;
    c.rnti = c.rnti != 0 ? c.rnti : options.rnti;
    d_handle = create(srfsc_code_create_nr, srfsc_code_destroy, &c);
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
