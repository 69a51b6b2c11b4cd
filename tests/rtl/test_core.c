/* SPDX-License-Identifier: GPL-3.0-or-later */
/* test_core [CODES FRAMES]: the Verilog against the model, the reference and the CPU. */
#include "bench.h"

#include "common/common.h"
#include "support/support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* In the range of the port, whose most negative value must be read as the next one. */
static int16_t *channel_llrs(const srfsc_code *code, size_t frames)
{
    const size_t length = srfsc_code_length(code);
    const float half_range = (float)(1 << (device.channel_bits - 1));
    float *noisy = test_allocate(length, sizeof *noisy);
    uint8_t *payload = test_allocate(length, 1);
    int16_t *llrs = test_allocate(frames * length, sizeof *llrs);
    for (size_t frame = 0; frame < frames; frame++) {
        const float gain = frame % 3 == 2 ? half_range / 2 : 1;
        noisy_frames(code, (double)random_below(8) - 3, 1, payload, noisy);
        for (size_t i = 0; i < length; i++)
            llrs[frame * length + i] =
                (int16_t)fmaxf(-half_range, fminf(half_range - 1, rintf(gain * noisy[i])));
    }
    free(noisy);
    free(payload);
    return llrs;
}

static void check_against(const char *backend, const srfsc_code *code, const traffic *plan)
{
    const size_t total = plan->frames * srfsc_code_length(code);
    float *llrs = test_allocate(total, sizeof *llrs);
    uint8_t *payloads = test_allocate(total, 1), *codewords = test_allocate(total, 1);
    for (size_t i = 0; i < total; i++)
        llrs[i] = plan->llrs[i];
    srfsc_decoder *decoder =
        make_decoder(code, (srfsc_decoder_options){.backend = backend,
                                                   .quantization = bench_quantization(),
                                                   .processing_elements = device.lanes});
    srfsc_encoder *encoder = make_encoder(code, (srfsc_encoder_options){0});
    CHECK_OK(srfsc_decode_f32(decoder, llrs, plan->frames, payloads, NULL, &last_error));
    CHECK_OK(srfsc_encode(encoder, payloads, plan->frames, codewords, &last_error));
    CHECK(memcmp(codewords, plan->codewords, total) == 0, "the core differs from %s", backend);
    srfsc_encoder_destroy(encoder);
    srfsc_decoder_destroy(decoder);
    free(llrs);
    free(payloads);
    free(codewords);
}

/* Loads the code, resets the core in mid-stream so many times, and then runs the whole plan. */
static void run_code(const srfsc_code *code, traffic plan, size_t resets)
{
    srfsc_hardware *hardware = bench_compile(code);
    size_t count = 0;
    const uint32_t *words = srfsc_hardware_image(hardware, &count);
    int16_t *llrs = channel_llrs(code, plan.frames);
    plan.llrs = llrs;
    plan.codewords = test_allocate(plan.frames, srfsc_code_length(code));
    bench_reset();
    CHECK(bench_load(words, count, random_below(2)), "the program was refused");
    for (size_t i = 0; i < resets; i++) {
        plan.cycle_limit = 1 + random_below(3 * (size_t)srfsc_hardware_summary(hardware)->cycles);
        bench_stream(hardware, &plan);
        bench_reset();
    }
    plan.cycle_limit = 0;
    bench_stream(hardware, &plan);
    check_against("reference", code, &plan);
    check_against("cpu", code, &plan);
    free(plan.codewords);
    free(llrs);
    srfsc_hardware_destroy(hardware);
}

/* 5G and irregular codes in turn, of every length, but more of the long ones. */
static srfsc_code *random_code(size_t index)
{
    const unsigned stages = srfsc_log2(device.max_length);
    const size_t length =
        device.max_length >> (index % 4 < 2 ? random_below(3) : index / 4 % stages);
    if (index % 2 == 0 && length <= 1024)
        return make_code(
            (srfsc_code_options){.length = length, .payload_bits = 1 + random_below(length)});
    uint8_t *frozen = test_allocate(length, 1);
    random_frozen_mask(frozen, length);
    srfsc_code *code = make_code_from_mask(frozen, (srfsc_code_options){.length = length});
    free(frozen);
    return code;
}

static void test_random_codes(size_t codes, size_t frames)
{
    static const unsigned stalls[] = {0, 30, 90};
    for (size_t i = 0; i < codes; i++) {
        srfsc_code *code = random_code(i);
        const traffic plan = {.frames = frames,
                              .input_stalls = stalls[random_below(3)],
                              .output_stalls = stalls[random_below(3)]};
        run_code(code, plan, i % 3 == 0);
        srfsc_code_destroy(code);
    }
    printf("N <= %u, P = %u, Q(%s), %u in flight: %zu frames of %zu codes agree\n",
           device.max_length, device.lanes, bench_quantization(), device.frames, codes * frames,
           codes);
}

/* Every size of every EG-PC source, beside a REP node. Few random codes hold the long ones. */
static void test_parity_sources(size_t frames)
{
    for (size_t half = 4; half <= 2 * (size_t)device.lanes; half *= 2)
        for (size_t checks = 1; checks <= 3; checks++) {
            uint8_t frozen[512] = {0};
            memset(frozen, 1, checks);
            memset(frozen + half, 1, half - 1);
            srfsc_code *code =
                make_code_from_mask(frozen, (srfsc_code_options){.length = 2 * half});
            run_code(code, (traffic){.frames = frames}, 0);
            srfsc_code_destroy(code);
        }
}

/* Every bit is a node of its own, which fills the instruction memory. */
static void test_longest_program(void)
{
    uint8_t *frozen = test_allocate(device.max_length, 1);
    for (size_t i = 0; i < device.max_length; i++)
        frozen[i] = i % 2;
    srfsc_code *code =
        make_code_from_mask(frozen, (srfsc_code_options){.length = device.max_length});
    run_code(code, (traffic){.frames = 2}, 0);
    srfsc_code_destroy(code);
    free(frozen);
}

static void test_resets(void)
{
    srfsc_code *code = make_code((srfsc_code_options){.length = 32, .payload_bits = 17});
    run_code(code, (traffic){.frames = 4, .output_stalls = 30}, 200);
    srfsc_code_destroy(code);
}

static void test_bad_programs(void)
{
    uint32_t words[8 + 32] = {srfsc_log2(device.max_length) + 1};
    bench_reset();
    CHECK(!bench_load(words, 1, false), "a code that is too long was accepted");
    for (int round = 0; round < 20; round++) {
        words[0] = 5;
        for (size_t i = 1; i < COUNT_OF(words); i++)
            words[i] = (uint16_t)random_word();
        CHECK(bench_load(words, COUNT_OF(words), true), "N = 32 was refused");
        device_outputs out = {0};
        for (int now = 0; !out.output_valid; now++) {
            CHECK(now < 1000, "nonsense instructions hang the core");
            device_clock(&(device_inputs){.input_valid = true}, &out);
        }
    }
}

static void test_throughput(size_t payload_bits)
{
    size_t departures[40];
    srfsc_code *code =
        make_code((srfsc_code_options){.length = 1024, .payload_bits = payload_bits});
    srfsc_hardware *hardware = bench_compile(code);
    const srfsc_hardware_figures *figures = srfsc_hardware_summary(hardware);
    run_code(code, (traffic){.frames = COUNT_OF(departures), .departures = departures}, 0);
    /* Not the last frames, which have the core to themselves. */
    const double period = (double)(departures[35] - departures[11]) / 24;
    printf("K = %zu: %u cycles, and %.2f a frame\n", payload_bits, figures->cycles, period);
    if (device.frames == 2)
        CHECK(period <= 130 && fabs(period - figures->cycles_per_frame) < 1, "the model says %u",
              figures->cycles_per_frame);
    srfsc_hardware_destroy(hardware);
    srfsc_code_destroy(code);
}

int main(int argc, char **argv)
{
    const size_t codes = argc == 3 ? strtoul(argv[1], NULL, 10) : 44;
    const size_t frames = argc == 3 ? strtoul(argv[2], NULL, 10) : 4;
    seed_random(device.lanes + device.frames);
    test_bad_programs();
    test_parity_sources(4 * frames);
    test_resets();
    test_longest_program();
    for (size_t payload_bits = 256; device.lanes == 64 && payload_bits < 1024; payload_bits += 256)
        test_throughput(payload_bits);
    test_random_codes(codes, frames);
    return 0;
}
