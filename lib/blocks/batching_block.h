/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Room for batches in the buffers around a block, within what its user allows. */
#ifndef SRFSC_BLOCKS_BATCHING_BLOCK_H
#define SRFSC_BLOCKS_BATCHING_BLOCK_H

#include <gnuradio/block.h>

namespace gr::srfsc
{

/*
 * The scheduler sizes both buffers from a block's rate and output multiple. So the multiple is a
 * whole batch while it allocates, and one unit from start() on, so that nothing waits for a batch.
 */
class batching_block : virtual public gr::block
{
public:
    bool check_topology(int inputs, int outputs) override;
    bool start() override;

protected:
    /* For the constructor. Output comes in units of so many items. */
    void set_batch(size_t unit, size_t units);

private:
    long d_unit = 1;
    long d_units = 1;
    long d_users_limit = -1;
    long d_schedulers_limit = -1;
};

} // namespace gr::srfsc
#endif
