/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A block's report and its MIB as dictionaries, which tags, messages and the log share. */
#ifndef SRFSC_BLOCKS_CELL_FIELDS_H
#define SRFSC_BLOCKS_CELL_FIELDS_H

#include <gnuradio/srfsc/cell.h>

namespace gr::srfsc
{

inline pmt::pmt_t ssb_key()
{
    static const pmt::pmt_t key = pmt::intern("ssb");
    return key;
}

pmt::pmt_t ssb_tag_of(const srfsc_ssb_report &report);
/* False if the tag names no cell. */
bool read_ssb_tag(const pmt::pmt_t &tag, srfsc_ssb_report &report);
/* Of a dictionary from describe(), with a version and the end of the line. */
std::string json_line_of(const pmt::pmt_t &fields);

} // namespace gr::srfsc
#endif
