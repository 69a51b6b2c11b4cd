/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Stands in for the UDP stack or the DMA engine in front of srfsc_device. */
#include "verilated_design.h"

#include <Vsrfsc_device.h>

#include <vector>

namespace
{

constexpr int cycles_per_turn = 128;

std::unique_ptr<Vsrfsc_device> device;
std::vector<uint8_t> packet;
uint32_t word;
unsigned word_bytes;
uint32_t stalls = 1;

void clock_device()
{
    stalls = stalls * 1664525 + 1013904223; /* the link is not ready in one cycle of 16 */
    device->m_axis_tready = stalls >> 28 != 0;
    const bool sends = device->m_axis_tvalid && device->m_axis_tready;
    for (int shift = 0; sends && shift < 32; shift += 8)
        packet.push_back(uint8_t(device->m_axis_tdata >> shift));
    if (sends && device->m_axis_tlast) {
        sim_emit(packet.data(), packet.size());
        packet.clear();
    }
    tick(*device);
}

void reset()
{
    if (!device)
        device = std::make_unique<Vsrfsc_device>(noisy_context());
    device->s_axis_tvalid = 0;
    device->rst = 1;
    tick(*device);
    device->rst = 0;
    packet.clear();
}

void feed(const uint8_t *bytes, size_t size, bool is_datagram)
{
    if (is_datagram)
        word_bytes = 0;
    for (size_t i = 0; i < size; i++) {
        word = word >> 8 | uint32_t{bytes[i]} << 24;
        device->s_axis_tlast = is_datagram && i + 1 == size;
        /* In a stream of bytes, a packet may start at any of them. */
        const bool is_aligned = is_datagram || device->in_packet;
        if (++word_bytes < 4 && is_aligned && !device->s_axis_tlast)
            continue;
        word_bytes = 0;
        device->s_axis_tdata = word;
        device->s_axis_tvalid = 1;
        clock_device();
        device->s_axis_tvalid = 0;
    }
}

bool work()
{
    for (int cycle = 0; cycle < cycles_per_turn && device->busy; cycle++)
        clock_device();
    return device->busy;
}

} // namespace

const sim_design sim_word_stream = {reset, feed, work};
