/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "bench.h"

#include "model/hardware.h"
#include "support/support.h"

#include <stdio.h>
#include <string.h>

const char *bench_quantization(void)
{
    static char text[32];
    snprintf(text, sizeof text, "%u,%u,0", device.internal_bits, device.channel_bits);
    return text;
}

srfsc_hardware *bench_compile(const srfsc_code *code)
{
    const srfsc_hardware_options options = {.struct_size = sizeof options,
                                            .processing_elements = device.lanes,
                                            .quantization = bench_quantization()};
    srfsc_hardware *hardware = NULL;
    CHECK_OK(srfsc_hardware_create(code, &options, &hardware, &last_error));
    return hardware;
}

void bench_reset(void)
{
    device_outputs out;
    device_clock(&(device_inputs){.reset = true, .input_valid = true, .output_ready = true}, &out);
    CHECK(!out.input_ready && !out.output_valid, "a beat passed during a reset");
}

bool bench_load(const uint32_t *words, size_t count, bool during_reset)
{
    device_inputs in = {.reset = during_reset, .program_write = true};
    device_outputs out;
    for (; in.program_address < count; in.program_address++) {
        in.program_data = words[in.program_address];
        device_clock(&in, &out);
    }
    device_clock(&(device_inputs){0}, &out);
    CHECK(out.input_ready == out.program_fits, "an empty core is ready if its program fits");
    return out.program_fits;
}

/* A beat stays on offer until it is taken. Whatever is not an LLR is junk. */
static void offer(device_inputs *in, const int16_t *llrs, size_t count, unsigned stalls)
{
    if (in->input_valid)
        return;
    in->input_valid = llrs != NULL && random_below(100) >= stalls;
    const uint64_t junk = random_word();
    for (size_t i = 0; i < device.lanes; i++)
        in->llrs[i] = (int16_t)(junk >> i % 61);
    if (in->input_valid)
        memcpy(in->llrs, llrs, count * sizeof *llrs);
}

static void clock_both(srfsc_core *model, const device_inputs *in, device_outputs *out, size_t now)
{
    uint8_t bits[sizeof out->bits] = {0};
    srfsc_cycle cycle;
    device_clock(in, out);
    srfsc_core_clock(model, in->input_valid ? in->llrs : NULL, in->output_ready ? bits : NULL,
                     &cycle);
    CHECK(out->input_ready == cycle.input_ready, "s_axis_tready in cycle %zu", now);
    CHECK(out->output_valid == cycle.output_valid, "m_axis_tvalid in cycle %zu", now);
    if (!out->output_valid)
        return;
    CHECK(out->output_last == cycle.output_last, "m_axis_tlast in cycle %zu", now);
    CHECK(out->cycles == cycle.output_cycles, "%u cycles, not %u", out->cycles,
          cycle.output_cycles);
    CHECK(!in->output_ready || memcmp(out->bits, bits, device.lanes) == 0,
          "m_axis_tdata in cycle %zu", now);
}

void bench_stream(const srfsc_hardware *hardware, const traffic *plan)
{
    srfsc_core model = {0};
    CHECK_OK(
        srfsc_core_init(&model, &hardware->image, &hardware->format, device.frames, &last_error));
    const unsigned stages = srfsc_image_stages(&hardware->image);
    const size_t total = plan->frames << stages;
    device_inputs in = {0};
    device_outputs out;
    for (size_t now = 1, sent = 0, received = 0; received < total && now != plan->cycle_limit;
         now++) {
        offer(&in, sent < total ? plan->llrs + sent : NULL, model.beat_size, plan->input_stalls);
        in.output_ready = random_below(100) >= plan->output_stalls;
        clock_both(&model, &in, &out, now);
        if (in.input_valid && out.input_ready) {
            sent += model.beat_size;
            in.input_valid = false;
        }
        if (out.output_valid && in.output_ready) {
            CHECK(out.cycles == hardware->figures.cycles, "waiting was counted");
            memcpy(plan->codewords + received, out.bits, model.beat_size);
            if (plan->departures != NULL)
                plan->departures[received >> stages] = now;
            received += model.beat_size;
        }
    }
    srfsc_core_release(&model);
}
