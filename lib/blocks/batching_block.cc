/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "blocks/batching_block.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/buffer.h>
#include <gnuradio/buffer_reader.h>

#include <algorithm>
#include <sys/mman.h>

namespace gr::srfsc
{

/* The first touch of each page of a large buffer would otherwise stall the first batches. */
static void map_pages(gr::buffer &buffer)
{
#ifdef MADV_POPULATE_WRITE
    /* A circular buffer is mapped twice. Where the kernel refuses, nothing is lost but time. */
    if (buffer.get_mapping_type() == gr::buffer_mapping_type::double_mapped)
        madvise(const_cast<char *>(buffer.base()), 2 * buffer.get_sizeof_item() * buffer.bufsize(),
                MADV_POPULATE_WRITE);
#else
    (void)buffer;
#endif
}

void batching_block::set_batch(size_t unit, size_t units)
{
    d_unit = long(unit);
    d_units = long(units);
    set_output_multiple(int(d_unit));
}

bool batching_block::check_topology(int, int)
{
    /* GNU Radio 3.10.5 notes the size that it allocated as if the user had asked for it. */
    if (max_output_buffer(0) != d_schedulers_limit)
        d_users_limit = max_output_buffer(0);
    /* The scheduler fills half a buffer at most, and would stall on less than a unit. */
    const long limit = d_users_limit > 0 ? std::max(d_users_limit, 2 * d_unit) : -1;
    if (limit > d_users_limit && d_schedulers_limit < 0)
        d_logger->warn("Max Output Buffer is raised to {} items, which is two frames", limit);
    if (is_set_max_noutput_items() && max_noutput_items() < d_unit)
        set_max_noutput_items(int(d_unit));
    set_max_output_buffer(0, limit);
    set_output_multiple(
        int(d_unit * (limit > 0 ? std::min(limit / (2 * d_unit), d_units) : d_units)));
    return true;
}

bool batching_block::start()
{
    d_schedulers_limit = max_output_buffer(0);
    set_output_multiple(int(d_unit));
    if (d_units > 1 && detail()) {
        map_pages(*detail()->input(0)->buffer());
        map_pages(*detail()->output(0));
    }
    return true;
}

} // namespace gr::srfsc
