/* SPDX-License-Identifier: GPL-3.0-or-later */
/* srfsc_device at its ports, on a clock of 1 MHz, so that its Mb/s are bits per cycle. */
#include "timed_link.h"

#include <Vsrfsc_device.h>

#include <cstring>
#include <vector>

const bool link_decodes = true;

namespace
{

std::vector<uint8_t> request, reply;
size_t sent;
uint64_t cycles;

VerilatedContext *noisy_context()
{
    static VerilatedContext context;
    context.threads(1);
    context.randReset(2);
    context.randSeed(1);
    return &context;
}

} // namespace

double link_seconds()
{
    return double(cycles) * 1e-6;
}

bool link_is_ready()
{
    return sent >= request.size();
}

void link_send(const uint8_t *bytes, size_t size)
{
    request.assign(bytes, bytes + size);
    sent = 0;
}

void link_run()
{
    static Vsrfsc_device device(noisy_context());
    constexpr size_t beat = sizeof device.s_axis_tdata;
    device.rst = cycles++ == 0;
    device.s_axis_tvalid = !link_is_ready();
    device.s_axis_tlast = sent + beat >= request.size();
    device.s_axis_tdata = 0;
    if (device.s_axis_tvalid)
        memcpy(&device.s_axis_tdata, &request[sent], std::min(beat, request.size() - sent));
    device.m_axis_tready = 1;
    device.clk = 0;
    device.eval();
    sent += device.s_axis_tvalid && device.s_axis_tready ? beat : 0;
    for (int shift = 0; device.m_axis_tvalid && shift < 32; shift += 8)
        reply.push_back(uint8_t(device.m_axis_tdata >> shift));
    if (device.m_axis_tvalid && device.m_axis_tlast) {
        link_deliver(reply.data(), reply.size());
        reply.clear();
    }
    device.clk = 1;
    device.eval();
}
