/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Stands in for a network card at the far end of the board's cable. */
#include "board.h"
#include "design.h"

#include <algorithm>

sim_network sim_i9_network;

namespace
{

constexpr int bytes_per_turn = 512;
constexpr size_t most_queued_bytes = 4096;
constexpr size_t length_size = 2;

std::unique_ptr<board> i9;
bool is_on_tap;
frame unparsed;
unsigned long frames_fed;

void emit(const frame &bytes)
{
    if (is_on_tap)
        return sim_emit(bytes.data(), bytes.size() - fcs_size);
    const uint8_t length[length_size] = {uint8_t(bytes.size()), uint8_t(bytes.size() >> 8)};
    sim_emit(length, length_size);
    sim_emit(bytes.data(), bytes.size());
}

/* The board has no reset but a new configuration. */
void reset()
{
    i9.reset();
    i9 = std::make_unique<board>(sim_i9_network.address, emit);
}

void feed_from_tap(frame bytes)
{
    enum {
        wrong_fcs,
        runt,
        phy_error,
        none
    };
    const unsigned long every = sim_i9_network.damage_every;
    frames_fed++;
    const unsigned long damage =
        every != 0 && frames_fed % every == 0 ? frames_fed / every % none : +none;
    bytes.resize(damage == runt ? least_frame_size - 1 : std::max(bytes.size(), least_frame_size));
    bytes = with_fcs(bytes);
    bytes.back() ^= damage == wrong_fcs;
    i9->send(bytes, damage == phy_error);
}

void feed_from_stream(const uint8_t *bytes, size_t size)
{
    unparsed.insert(unparsed.end(), bytes, bytes + size);
    while (unparsed.size() >= length_size) {
        const auto end = ptrdiff_t(length_size + (unparsed[0] | unparsed[1] << 8));
        if (ptrdiff_t(unparsed.size()) < end)
            return;
        i9->send({unparsed.begin() + length_size, unparsed.begin() + end});
        unparsed.erase(unparsed.begin(), unparsed.begin() + end);
    }
}

void feed(const uint8_t *bytes, size_t size, bool is_datagram)
{
    is_on_tap = is_datagram;
    if (is_on_tap)
        feed_from_tap({bytes, bytes + size});
    else
        feed_from_stream(bytes, size);
    while (i9->queued_bytes() > most_queued_bytes)
        i9->clock();
}

bool work()
{
    for (int i = 0; i < bytes_per_turn && !i9->is_idle(); i++)
        i9->clock();
    return !i9->is_idle();
}

} // namespace

const sim_design sim_i9 = {reset, feed, work};
