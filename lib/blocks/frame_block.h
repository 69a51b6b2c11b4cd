/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What stream blocks share: cutting frames and moving tags. */
#ifndef SRFSC_BLOCKS_FRAME_BLOCK_H
#define SRFSC_BLOCKS_FRAME_BLOCK_H

#include "blocks/batching_block.h"

#include <atomic>

namespace gr::srfsc
{

class frame_block : public batching_block
{
public:
    void forecast(int noutput_items, gr_vector_int &ninput_items_required) override;
    int general_work(int noutput_items, gr_vector_int &ninput_items,
                     gr_vector_const_void_star &input_items,
                     gr_vector_void_star &output_items) override;
    bool start() override;
    bool stop() override;

protected:
    explicit frame_block(const std::string &frame_tag);

    /* For the constructor. Sizes count items; output items are bytes. With a preferred batch of
     * 0, the buffers keep their usual size. */
    void set_frame_sizes(size_t input_size, size_t output_size, size_t preferred_batch);
    /* Works on whole frames, whose output starts at item `offset`. False ends the flowgraph. */
    virtual bool process(const void *in, size_t frames, uint8_t *out, uint64_t offset) = 0;

    bool has_input_ended() const;

    std::atomic<uint64_t> d_dropped_items{0};

private:
    bool starts_frame(const gr::tag_t &tag) const { return pmt::eqv(tag.key, d_frame_tag); }
    uint64_t next_misaligned_start(uint64_t position, uint64_t end) const;
    void move_tags(uint64_t from, uint64_t end, uint64_t to);
    void drop_items(uint64_t from, uint64_t end);

    const pmt::pmt_t d_frame_tag;
    size_t d_input_size = 0;
    size_t d_output_size = 0;
    std::vector<gr::tag_t> d_tags; /* of the input on hand, by offset */
    size_t d_next_tag = 0;
    bool d_has_seen_the_end = false;
    std::vector<gr::tag_t> d_orphans; /* of dropped items; they wait for the next frame */
};

} // namespace gr::srfsc
#endif
