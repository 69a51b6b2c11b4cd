/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "blocks/frame_block.h"

#include <gnuradio/block_detail.h>
#include <gnuradio/buffer_reader.h>

#include <algorithm>

namespace gr::srfsc
{

/* Items a call: enough to hide the scheduler's cost, and a cap for long codes. */
static constexpr size_t efficient_items = size_t{1} << 19;
static constexpr size_t most_items = size_t{1} << 22;

frame_block::frame_block(const std::string &frame_tag)
    : d_frame_tag(frame_tag.empty() ? pmt::PMT_EOF : pmt::intern(frame_tag))
{
}

void frame_block::set_frame_sizes(size_t input_size, size_t output_size, size_t preferred_batch)
{
    d_input_size = input_size;
    d_output_size = output_size;
    const size_t frame = std::max(input_size, output_size);
    const size_t batch = std::max<size_t>(preferred_batch, 1);
    const size_t batches = std::max<size_t>(efficient_items / (frame * batch), 1);
    set_batch(output_size,
              preferred_batch > 0 ? std::min(batches * batch, most_items / frame + 1) : 1);
    set_relative_rate(uint64_t{output_size}, uint64_t{input_size});
    set_tag_propagation_policy(TPP_DONT);
}

bool frame_block::start()
{
    d_orphans.clear();
    d_has_seen_the_end = false;
    return batching_block::start();
}

bool frame_block::has_input_ended() const
{
    const gr::buffer_reader_sptr input = detail()->input(0);
    const gr::thread::scoped_lock lock(*input->mutex());
    return input->done();
}

void frame_block::forecast(int, gr_vector_int &ninput_items_required)
{
    ninput_items_required[0] = int(d_input_size);
    d_has_seen_the_end = has_input_ended();
}

/* The first frame tag that is not a whole number of frames after position, or else end. */
uint64_t frame_block::next_misaligned_start(uint64_t position, uint64_t end) const
{
    for (size_t i = d_next_tag; i < d_tags.size(); i++)
        if (starts_frame(d_tags[i]) && (d_tags[i].offset - position) % d_input_size != 0)
            return d_tags[i].offset;
    return end;
}

void frame_block::move_tags(uint64_t from, uint64_t end, uint64_t to)
{
    for (gr::tag_t &tag : d_orphans) {
        tag.offset = to;
        add_item_tag(0, tag);
    }
    d_orphans.clear();
    for (; d_next_tag < d_tags.size() && d_tags[d_next_tag].offset < end; d_next_tag++) {
        gr::tag_t &tag = d_tags[d_next_tag];
        tag.offset = to + (tag.offset - from) * d_output_size / d_input_size;
        add_item_tag(0, tag);
    }
}

void frame_block::drop_items(uint64_t from, uint64_t end)
{
    if (d_dropped_items.fetch_add(end - from) == 0)
        d_logger->info("a frame tag at item {} cut off {} items; later cuts are only counted", end,
                       end - from);
    for (; d_next_tag < d_tags.size() && d_tags[d_next_tag].offset < end; d_next_tag++) {
        const gr::tag_t &tag = d_tags[d_next_tag];
        if (starts_frame(tag))
            continue;
        /* Only the latest of a key, so that a stream without one whole frame piles nothing up. */
        const auto same_key = [&](const gr::tag_t &old) { return pmt::eqv(old.key, tag.key); };
        d_orphans.erase(std::remove_if(d_orphans.begin(), d_orphans.end(), same_key),
                        d_orphans.end());
        d_orphans.push_back(tag);
    }
}

int frame_block::general_work(int noutput_items, gr_vector_int &ninput_items,
                              gr_vector_const_void_star &input_items,
                              gr_vector_void_star &output_items)
{
    const auto *in = static_cast<const char *>(input_items[0]);
    auto *out = static_cast<uint8_t *>(output_items[0]);
    const size_t item_size = input_signature()->sizeof_stream_item(0);
    const size_t room = noutput_items / d_output_size;
    const uint64_t first = nitems_read(0);
    const uint64_t end = first + std::min<size_t>(ninput_items[0], room * d_input_size);
    get_tags_in_range(d_tags, 0, first, end);
    std::stable_sort(d_tags.begin(), d_tags.end(), gr::tag_t::offset_compare);
    d_next_tag = 0;

    uint64_t position = first;
    size_t produced = 0;
    for (;;) {
        const uint64_t cut = next_misaligned_start(position, end);
        const size_t frames = (cut - position) / d_input_size;
        if (frames > 0) {
            const uint64_t offset = nitems_written(0) + produced;
            if (!process(in + (position - first) * item_size, frames, out + produced, offset)) {
                produce(0, int(produced));
                return WORK_DONE;
            }
            move_tags(position, position + frames * d_input_size, offset);
            position += frames * d_input_size;
            produced += frames * d_output_size;
        }
        if (cut == end)
            break;
        drop_items(position, cut);
        position = cut;
    }
    consume_each(int(position - first));
    return int(produced);
}

bool frame_block::stop()
{
    if (!detail())
        return true;
    const gr::buffer_reader_sptr input = detail()->input(0);
    const gr::thread::scoped_lock lock(*input->mutex());
    const size_t left = input->items_available();
    /* Not input->done(), which is also set when this block ends because its reader has. */
    if (d_has_seen_the_end && left > 0 && left < d_input_size)
        d_logger->warn("the stream ended inside a frame: {} of {} items are left over", left,
                       d_input_size);
    return true;
}

} // namespace gr::srfsc
