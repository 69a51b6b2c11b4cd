/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Verilated Colorlight board, and the PHY and the wire in front of its RGMII pins. */
#ifndef SRFSC_SIM_BOARD_H
#define SRFSC_SIM_BOARD_H

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <vector>

class Vsrfsc_colorlight_bench;

using frame = std::vector<uint8_t>;

constexpr size_t fcs_size = 4;
constexpr size_t least_frame_size = 60; /* without the FCS */

frame with_fcs(frame bytes);

class board
{
public:
    static constexpr double byte_time = 8e-9;

    /* The listener gets each frame that the board sends, with its FCS. The process ends if that is
     * wrong, or the frame's length, its preamble or the gap before it. */
    board(uint32_t address, std::function<void(const frame &)> listener);
    ~board();

    /* Queues the bytes as they are, between a preamble and the shortest gap. */
    void send(const frame &bytes, bool with_phy_error = false);
    /* Runs one byte time. */
    void clock();

    size_t queued_bytes() const { return d_wire.size(); }
    bool is_idle() const;
    double seconds() const { return double(d_byte_times) * byte_time; }

private:
    unsigned edge(bool level);
    void listen(unsigned rising, unsigned falling);

    std::unique_ptr<Vsrfsc_colorlight_bench> d_top;
    std::function<void(const frame &)> d_listener;
    std::deque<uint16_t> d_wire;
    frame d_heard;
    uint64_t d_byte_times = 0, d_active_at = 0, d_heard_at = 0;
    unsigned d_core_phase = 0;
};

#endif
