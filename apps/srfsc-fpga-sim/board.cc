/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "board.h"

#include "verilated_design.h"

#include <Vsrfsc_colorlight_bench.h>

#include <algorithm>
#include <array>

namespace
{

constexpr std::array<uint8_t, 8> preamble = {0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0x55, 0xD5};
constexpr size_t gap = 12;
constexpr unsigned valid = 1 << 8, damaged = 1 << 9; /* beside a byte on the wire */
constexpr unsigned control_pin = 1 << 4, clock_pin = 1 << 5;
/* In half periods of the PLL's oscillator, as srfsc_colorlight.v divides it. */
constexpr unsigned half_byte = 5, half_core_cycle = 14;
constexpr unsigned start_up_bytes = 64;
constexpr unsigned settling_bytes = 6000; /* in which the board reads through all that it holds */

void require(bool holds, const char *fault)
{
    if (holds)
        return;
    fprintf(stderr, "srfsc-fpga-sim: the board sent %s\n", fault);
    exit(1);
}

} // namespace

frame with_fcs(frame bytes)
{
    uint32_t crc = UINT32_MAX;
    for (const uint8_t byte : bytes) {
        crc ^= byte;
        for (int bit = 0; bit < 8; bit++)
            crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320 : 0);
    }
    for (size_t i = 0; i < fcs_size; i++)
        bytes.push_back(uint8_t(~crc >> 8 * i));
    return bytes;
}

board::board(uint32_t address, std::function<void(const frame &)> listener)
    : d_top(std::make_unique<Vsrfsc_colorlight_bench>(noisy_context())),
      d_listener(std::move(listener))
{
    d_top->address = address;
    d_top->tx_clk = d_top->rxc = d_top->core_clk = 0;
    d_top->rx_rising = d_top->rx_falling = 0;
    d_top->is_locked = 0;
    d_top->eval();
    for (unsigned i = 0; i < start_up_bytes; i++) {
        d_top->is_locked = i >= start_up_bytes / 2;
        clock();
    }
}

board::~board() = default;

void board::send(const frame &bytes, bool with_phy_error)
{
    for (const uint8_t byte : preamble)
        d_wire.push_back(valid | byte);
    for (const uint8_t byte : bytes)
        d_wire.push_back(valid | byte);
    if (with_phy_error)
        d_wire[d_wire.size() - 1 - bytes.size() / 2] |= damaged;
    d_wire.insert(d_wire.end(), gap, 0);
}

/* Returns the transmit pins. The core's clock moves with whichever edge is next. */
unsigned board::edge(bool level)
{
    d_core_phase = (d_core_phase + half_byte) % (2 * half_core_cycle);
    d_top->core_clk = d_core_phase >= half_core_cycle;
    d_top->tx_clk = d_top->rxc = level;
    d_top->eval();
    return d_top->tx;
}

void board::listen(unsigned rising, unsigned falling)
{
    require((rising & clock_pin) != 0 && (falling & clock_pin) == 0, "no clock");
    require(((rising ^ falling) & control_pin) == 0, "an error on TX_CTL");
    if ((rising & control_pin) != 0) {
        require(!d_heard.empty() || d_byte_times - d_heard_at > gap, "too short a gap");
        d_heard.push_back(uint8_t((rising & 15) | falling << 4));
        d_heard_at = d_active_at = d_byte_times;
    } else if (!d_heard.empty()) {
        require(d_heard.size() >= preamble.size() + least_frame_size + fcs_size, "a runt");
        require(std::equal(preamble.begin(), preamble.end(), d_heard.begin()), "a wrong preamble");
        const frame heard(d_heard.begin() + preamble.size(), d_heard.end());
        require(with_fcs({heard.begin(), heard.end() - fcs_size}) == heard, "a wrong FCS");
        d_heard.clear();
        d_listener(heard);
    }
}

void board::clock()
{
    const unsigned symbol = d_wire.empty() ? 0 : d_wire.front();
    if (!d_wire.empty() || !d_top->led_n)
        d_active_at = d_byte_times;
    if (!d_wire.empty())
        d_wire.pop_front();
    const unsigned control = (symbol & valid) != 0 ? control_pin : 0;
    d_top->rx_rising = control | (symbol & 15);
    d_top->rx_falling = ((symbol & damaged) != 0 ? 0 : control) | (symbol >> 4 & 15);
    const unsigned rising = edge(true);
    listen(rising, edge(false));
    d_byte_times++;
}

bool board::is_idle() const
{
    return d_wire.empty() && d_byte_times - d_active_at > settling_bytes;
}
