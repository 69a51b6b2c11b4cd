/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "blocks/batching_block.h"

#include <algorithm>

namespace gr::srfsc
{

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
    return true;
}

} // namespace gr::srfsc
