/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the blocks of the link share. They copy frames, so that no buffer has to hold a whole one.
 */
#ifndef SRFSC_BLOCKS_LINK_SUPPORT_H
#define SRFSC_BLOCKS_LINK_SUPPORT_H

#include <gnuradio/srfsc/link.h>

#include "blocks/codec.h"
#include "blocks/ports.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace gr::srfsc
{

inline pmt::pmt_t burst_key()
{
    static const pmt::pmt_t key = pmt::intern("burst");
    return key;
}

inline pmt::pmt_t with(const pmt::pmt_t &dictionary, const char *key, const pmt::pmt_t &value)
{
    return pmt::dcons(pmt::cons(pmt::intern(key), value), dictionary);
}

/* A number in the dictionary of a "burst" tag. Anything else there gives `otherwise`. */
inline double number_in(pmt::pmt_t list, const char *key, double otherwise)
{
    const pmt::pmt_t wanted = pmt::intern(key);
    for (; pmt::is_pair(list) && pmt::is_pair(pmt::car(list)); list = pmt::cdr(list)) {
        const pmt::pmt_t value = pmt::cdar(list);
        if (pmt::eq(pmt::caar(list), wanted) && pmt::is_uint64(value))
            return double(pmt::to_uint64(value));
        if (pmt::eq(pmt::caar(list), wanted) && (pmt::is_integer(value) || pmt::is_real(value)))
            return pmt::to_double(value);
    }
    return otherwise;
}

inline uint32_t field_in(const pmt::pmt_t &burst, const char *key, uint32_t otherwise)
{
    const double value = number_in(burst, key, otherwise);
    return value >= 0 && value < 0x1p63 ? uint32_t(uint64_t(value)) : otherwise;
}

/* Output that waits for room. */
template <class Item> class backlog
{
public:
    void hold(const Item *items, size_t count)
    {
        d_next = items;
        d_left = count;
    }
    void clear() { d_left = 0; }
    bool is_empty() const { return d_left == 0; }
    int pour(Item *out, int room)
    {
        const size_t count = std::min(d_left, size_t(room));
        std::copy_n(d_next, count, out);
        hold(d_next + count, d_left - count);
        return int(count);
    }

private:
    const Item *d_next = nullptr;
    size_t d_left = 0;
};

/* Gathers frames of bytes. A "burst" tag inside a frame drops what came before it. */
class frame_reader : virtual public gr::block
{
public:
    /* A restart has emptied the buffers, so the rest of a frame will not come. */
    bool start() override
    {
        d_filled = 0;
        d_next_burst = pmt::PMT_NIL;
        d_rounded_tags = most_rounded_tags;
        return true;
    }

protected:
    explicit frame_reader(size_t frame_size) : d_frame(frame_size)
    {
        set_tag_propagation_policy(TPP_DONT);
    }

    /* Reads on from in[used]. True where d_frame, d_burst and d_tags now hold a whole frame. */
    bool read_frame(const void *in, int available, int &used)
    {
        while (used < available) {
            if (d_filled == 0)
                start_frame();
            const uint64_t first = nitems_read(0) + used;
            const size_t wanted = std::min(d_frame.size() - d_filled, size_t(available - used));
            const size_t count = take_tags(first, first + wanted) - first;
            std::copy_n(static_cast<const uint8_t *>(in) + used, count, d_frame.data() + d_filled);
            used += int(count);
            d_filled = count < wanted ? 0 : d_filled + count;
            if (d_filled == d_frame.size()) {
                d_filled = 0;
                return true;
            }
        }
        return false;
    }

    std::vector<uint8_t> d_frame;
    pmt::pmt_t d_burst;            /* the value of the frame's "burst" tag, or NIL */
    std::vector<gr::tag_t> d_tags; /* the frame's other tags */

private:
    /* Symbols of up to 8 bits move a tag by up to half of one, but not that of every frame. */
    static constexpr size_t most_rounding = 4;
    static constexpr unsigned most_rounded_tags = 7;

    void start_frame()
    {
        d_burst = std::exchange(d_next_burst, pmt::PMT_NIL);
        d_tags.clear();
    }

    /* False if a tag at this place in the frame starts another frame there. */
    bool take_burst_tag(size_t place, const pmt::pmt_t &value)
    {
        const size_t to_end = d_frame.size() - place;
        if (place == 0)
            d_rounded_tags = 0;
        else if (std::min(place, to_end) > most_rounding || d_rounded_tags++ >= most_rounded_tags)
            return false;
        (place < to_end ? d_burst : d_next_burst) = value;
        return true;
    }

    /* Returns end, or the place before it at which another frame starts. */
    uint64_t take_tags(uint64_t first, uint64_t end)
    {
        get_tags_in_range(d_found, 0, first, end);
        for (const gr::tag_t &tag : d_found) {
            if (!pmt::eq(tag.key, burst_key()))
                d_tags.push_back(tag);
            else if (!take_burst_tag(d_filled + (tag.offset - first), tag.value))
                return tag.offset;
        }
        return end;
    }

    size_t d_filled = 0;
    pmt::pmt_t d_next_burst = pmt::PMT_NIL;
    unsigned d_rounded_tags = most_rounded_tags; /* in a row */
    std::vector<gr::tag_t> d_found;
};

} // namespace gr::srfsc
#endif
