/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/bench_frames.h"

#include <srfsc/fpga.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PREFIX "fpga:"
#define URI_HELP                                                                                   \
    "URI is sim, udp://HOST:PORT, serial:DEVICE or dev:WRITE_PATH,READ_PATH, with options "        \
    "as in ?baud=115200&timeout=2."
/* Poor enough that decoding often fails, where any slip in the arithmetic shows. */
#define TEST_EBN0_DB 1.0

static const char *address;
static size_t frames_per_code = 32;

static int query(srfsc_fpga_info *info)
{
    if (address == NULL)
        return CLI_FAIL(CLI_USAGE, "the address of a device is needed, such as sim");
    if (strncmp(address, PREFIX, strlen(PREFIX)) == 0)
        address += strlen(PREFIX);
    *info = (srfsc_fpga_info){.struct_size = sizeof *info};
    srfsc_error error;
    return cli_check(srfsc_fpga_query(address, info, &error), &error);
}

static int run_info(void)
{
    srfsc_fpga_info info;
    const int status = query(&info);
    if (status != CLI_DONE)
        return status;
    printf("protocol: %d\nlargest N: %zu\nP: %u\nQI,QC: %u,%u\nframes in flight: %u\n"
           "buffer: %zu bytes\n",
           SRFSC_FPGA_PROTOCOL_VERSION, info.max_length, info.processing_elements,
           info.internal_bits, info.channel_bits, info.frames_in_flight, info.buffer_bytes);
    if (info.clock_hz != 0)
        printf("clock: %g MHz\n", info.clock_hz / 1e6);
    return CLI_DONE;
}

typedef struct outcome {
    uint8_t *payloads;
    srfsc_frame_report *reports;
    double seconds;
} outcome;

static int decode(const srfsc_code *code, const srfsc_decoder_options *options,
                  const bench_frames *frames, outcome *result)
{
    result->payloads = calloc(frames->count, frames->payload_bits);
    result->reports = calloc(frames->count, sizeof *result->reports);
    if (result->payloads == NULL || result->reports == NULL)
        return CLI_FAIL(CLI_FAILED, "out of memory for the frames");
    srfsc_decoder *decoder = NULL;
    srfsc_error error;
    srfsc_status status = srfsc_decoder_create(code, options, &decoder, &error);
    const double start = cli_now();
    if (status == SRFSC_OK)
        status = srfsc_decode_f32(decoder, frames->f32, frames->count, result->payloads,
                                  result->reports, &error);
    result->seconds = cli_now() - start;
    srfsc_decoder_destroy(decoder);
    return cli_check(status, &error);
}

/* Prints a row, and returns the count of frames that differ. */
static size_t compare(const bench_frames *frames, const outcome *device, const outcome *model)
{
    size_t differing = 0;
    size_t resent = 0;
    for (size_t i = 0; i < frames->count; i++) {
        const size_t at = i * frames->payload_bits;
        differing += device->reports[i].cycles != model->reports[i].cycles ||
                     memcmp(device->payloads + at, model->payloads + at, frames->payload_bits) != 0;
        resent += (device->reports[i].flags & SRFSC_FRAME_RESENT) != 0;
    }
    const double rate = (double)frames->count / device->seconds;
    printf("%7zu %7zu %7zu %7zu %7zu %7u %9.0f %10.3f\n", frames->coded_bits, frames->payload_bits,
           frames->count, differing, resent, device->reports[0].cycles, rate,
           rate * (double)frames->coded_bits / 1e6);
    fflush(stdout);
    return differing;
}

static int test_frames(const srfsc_fpga_info *info, const srfsc_code *code,
                       const bench_frames *frames, size_t *differing)
{
    char widths[32];
    char backend[2048];
    snprintf(widths, sizeof widths, "auto:%u,%u", info->internal_bits, info->channel_bits);
    snprintf(backend, sizeof backend, PREFIX "%s%cfallback=none", address,
             strchr(address, '?') != NULL ? '&' : '?');
    srfsc_decoder_options options = {.struct_size = sizeof options,
                                     .backend = backend,
                                     .quantization = widths,
                                     .processing_elements = info->processing_elements};
    outcome device = {0};
    outcome model = {0};
    int status = decode(code, &options, frames, &device);
    options.backend = "model";
    if (status == CLI_DONE)
        status = decode(code, &options, frames, &model);
    if (status == CLI_DONE)
        *differing += compare(frames, &device, &model);
    free(device.payloads);
    free(device.reports);
    free(model.payloads);
    free(model.reports);
    return status;
}

static int test_code(const srfsc_fpga_info *info, size_t length, size_t payload_bits,
                     size_t *differing)
{
    const srfsc_code_options options = {
        .struct_size = sizeof options, .length = length, .payload_bits = payload_bits};
    srfsc_code *code = NULL;
    srfsc_encoder *encoder = NULL;
    bench_frames frames = {0};
    srfsc_error error;
    int status = cli_check(srfsc_code_create(&options, &code, &error), &error);
    if (status == CLI_DONE)
        status = cli_check(srfsc_encoder_create(code, NULL, &encoder, &error), &error);
    if (status == CLI_DONE)
        status = bench_frames_create(&frames, encoder, frames_per_code, TEST_EBN0_DB);
    if (status == CLI_DONE)
        status = test_frames(info, code, &frames, differing);
    bench_frames_release(&frames);
    srfsc_encoder_destroy(encoder);
    srfsc_code_destroy(code);
    return status;
}

static int run_selftest(void)
{
    srfsc_fpga_info info;
    size_t differing = 0;
    int status = query(&info);
    if (status != CLI_DONE)
        return status;
    puts("      N       K  frames  differ  resent  cycles  frames/s coded Mb/s");
    for (size_t length = 2; length < info.max_length && status == CLI_DONE; length *= 2)
        status = test_code(&info, length, length / 2, &differing);
    for (size_t quarters = 1; quarters <= 3 && status == CLI_DONE; quarters++)
        status = test_code(&info, info.max_length, info.max_length / 4 * quarters, &differing);
    srfsc_error error;
    if (status == CLI_DONE)
        status = cli_check(srfsc_fpga_test_extremes(address, &error), &error);
    if (differing != 0)
        return CLI_FAIL(CLI_FAILED, "%zu frames differ from the model", differing);
    if (status == CLI_DONE)
        puts("passed: every frame has the model's bits and cycles, extreme LLRs give its bits, and "
             "damaged packets are ignored");
    return status;
}

const cli_command fpga_info_command = {
    .name = "fpga info",
    .synopsis = "URI",
    .summary = "Show the parameters of a device's core.",
    .description = URI_HELP " The device keeps its program.",
    .operand = &address,
    .example = "srfsc fpga info sim\n",
    .run = run_info,
};

static const cli_option selftest_options[] = {
    {"--frames", "COUNT", "Frames of each code. Default: 32; a fast link needs more for its rate.",
     .count = &frames_per_code, .least = 1, .most = 1e6},
    {0},
};

static const cli_group selftest_group = {"Options", .options = selftest_options};

const cli_command fpga_selftest_command = {
    .name = "fpga selftest",
    .synopsis = "URI [--frames COUNT]",
    .summary = "Compare a device with the model, and report its rate.",
    .description = "Decodes noisy frames of every length that the device takes, and fails unless "
                   "their bits and cycles equal the model's. Then tries extreme LLRs, and packets "
                   "with a wrong CRC. " URI_HELP,
    .groups = {&selftest_group},
    .operand = &address,
    .example = "srfsc fpga selftest sim\n",
    .run = run_selftest,
};
