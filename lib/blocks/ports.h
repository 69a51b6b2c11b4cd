/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The stream ports on one side of a block. */
#ifndef SRFSC_BLOCKS_PORTS_H
#define SRFSC_BLOCKS_PORTS_H

#include <gnuradio/io_signature.h>

namespace gr::srfsc
{

inline gr::io_signature::sptr ports(int least, int most, size_t item_size)
{
    return gr::io_signature::make(least, most, int(item_size));
}

inline gr::io_signature::sptr no_ports()
{
    return ports(0, 0, 0);
}

inline gr::io_signature::sptr one_port(size_t item_size)
{
    return ports(1, 1, item_size);
}

} // namespace gr::srfsc
#endif
