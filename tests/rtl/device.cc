/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "device.h"

#include <Vsrfsc_core.h>

const device_parameters device = {CORE_MAX_N, CORE_P, CORE_QI, CORE_QC, CORE_FRAMES};

static VerilatedContext *randomized_context()
{
    static VerilatedContext context;
    context.threads(1);
    context.randReset(2);
    context.randSeed(1);
    return &context;
}

void device_clock(const device_inputs *inputs, device_outputs *outputs)
{
    static Vsrfsc_core core(randomized_context());
    core.rst = inputs->reset;
    core.program_write = inputs->program_write;
    core.program_address = inputs->program_address;
    core.program_data = inputs->program_data;
    core.s_axis_tvalid = inputs->input_valid;
    core.m_axis_tready = inputs->output_ready;
    // Ports of every width are little-endian bytes.
    uint8_t beat[sizeof core.s_axis_tdata] = {};
    for (unsigned i = 0; i < CORE_P * CORE_QC; i++)
        beat[i / 8] |= (inputs->llrs[i / CORE_QC] >> i % CORE_QC & 1) << i % 8;
    memcpy(static_cast<void *>(&core.s_axis_tdata), beat, sizeof beat);
    core.clk = 0;
    core.eval();
    outputs->program_fits = core.program_fits;
    outputs->input_ready = core.s_axis_tready;
    outputs->output_valid = core.m_axis_tvalid;
    outputs->output_last = core.m_axis_tlast;
    outputs->cycles = core.m_axis_tuser;
    const auto *bits = reinterpret_cast<const uint8_t *>(&core.m_axis_tdata);
    for (unsigned i = 0; i < CORE_P; i++)
        outputs->bits[i] = bits[i / 8] >> i % 8 & 1;
    core.clk = 1;
    core.eval();
}
