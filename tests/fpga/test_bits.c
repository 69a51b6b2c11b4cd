/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whatever core the simulator on the PATH holds gives the CPU's bits, for every kind of code. */
#include "support/support.h"
#include "support/watched_heap.h"

#include <srfsc/fpga.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static srfsc_code *random_code(size_t length)
{
    uint8_t *frozen = test_allocate(length, 1);
    uint8_t *values = test_allocate(length, 1);
    random_frozen_mask(frozen, length);
    random_bits(values, length);
    srfsc_code_options options = {.length = length, .order = (srfsc_order)random_below(2)};
    if (random_below(2)) {
        options.frozen_values = values;
        for (size_t i = 0; i < length; i++)
            options.frozen_value_count += frozen[i];
    }
    options.systematic = (int)random_below(2);
    srfsc_code *code = make_code_from_mask(frozen, options);
    free(frozen);
    free(values);
    return code;
}

/* In two calls, of floats and of bytes. */
static uint8_t *decode(const srfsc_code *code, srfsc_decoder_options options, const float *llrs,
                       size_t frames, srfsc_frame_report *reports)
{
    srfsc_decoder *decoder = make_decoder(code, options);
    const size_t size = srfsc_decoder_output_size(decoder);
    uint8_t *payloads = test_allocate(frames + 1, size);
    heap.calls = 0;
    CHECK_OK(srfsc_decode_f32(decoder, llrs, frames, payloads, reports, &last_error));
    CHECK_OK(srfsc_decode_i8(decoder, (const int8_t *)llrs, 1, payloads + frames * size, NULL,
                             &last_error));
    CHECK(heap.calls == 0, "%zu allocations while decoding", heap.calls);
    CHECK(srfsc_decoder_fallback_reason(decoder) == NULL, "it fell back");
    srfsc_decoder_destroy(decoder);
    return payloads;
}

static void compare(const char *address, const srfsc_fpga_info *info, size_t length, size_t frames)
{
    srfsc_code *code = random_code(length);
    float *llrs = test_allocate(frames * length, sizeof *llrs);
    for (size_t i = 0; i < frames * length; i++)
        llrs[i] = (float)(random_normal() * (i / length % 2 ? 1.5 : 20));
    char backend[128];
    char widths[32];
    const bool finds_scale = random_below(2);
    snprintf(backend, sizeof backend, "fpga:%s&check=2&mtu=%d", address,
             random_below(2) ? 1500 : 128);
    snprintf(widths, sizeof widths, finds_scale ? "auto:%u,%u" : "%u,%u,1", info->internal_bits,
             info->channel_bits);
    srfsc_decoder_options options = {.backend = backend,
                                     .quantization = finds_scale ? "auto" : widths,
                                     .positive_is_one = (int)random_below(2),
                                     .threads = 1 + random_below(2)};
    srfsc_frame_report *reports = test_allocate(frames, sizeof *reports);
    uint8_t *from_device = decode(code, options, llrs, frames, reports);
    options.backend = "cpu";
    options.quantization = widths;
    options.processing_elements = info->processing_elements;
    uint8_t *from_cpu = decode(code, options, llrs, frames, NULL);
    CHECK(memcmp(from_device, from_cpu, (frames + 1) * srfsc_code_payload_bits(code)) == 0,
          "N = %zu on %s", length, backend);
    for (size_t i = 0; i < frames; i++)
        CHECK(reports[i].cycles > 0 && ((reports[i].flags & SRFSC_FRAME_CHECKED) == 0) == i % 2,
              "the report of frame %zu", i);
    free(from_device);
    free(from_cpu);
    free(reports);
    free(llrs);
    srfsc_code_destroy(code);
}

static int lowest_free_descriptor(void)
{
    const int descriptor = dup(STDERR_FILENO);
    close(descriptor);
    return descriptor;
}

static void test_failed_allocations(const char *address)
{
    char backend[128];
    snprintf(backend, sizeof backend, "fpga:%s&fallback=cpu", address);
    const srfsc_decoder_options options = {.struct_size = sizeof options, .backend = backend};
    srfsc_code *code = make_code_from_pattern("00010111");
    const int descriptor = lowest_free_descriptor();
    srfsc_status status = SRFSC_ERROR_MEMORY;
    for (size_t failing = 1; status != SRFSC_OK; failing++) {
        heap = (heap_watch){.failing_call = failing};
        srfsc_decoder *decoder = NULL;
        status = srfsc_decoder_create(code, &options, &decoder, &last_error);
        srfsc_decoder_destroy(decoder);
        CHECK(status == (heap.calls < failing ? SRFSC_OK : SRFSC_ERROR_MEMORY), "%s",
              last_error.message);
        CHECK(heap.blocks == 0 && lowest_free_descriptor() == descriptor &&
                  waitpid(-1, NULL, WNOHANG) < 0,
              "memory, a descriptor or a process is left after failure %zu", failing);
    }
    heap.failing_call = 0;
    srfsc_code_destroy(code);
}

/* Arguments: the design, codes of each length, and the most LLRs of each code. */
int main(int argc, char **argv)
{
    CHECK(argc == 4, "three arguments are needed");
    seed_random(5);
    char address[64];
    snprintf(address, sizeof address, "sim?design=%s&timeout=120", argv[1]);
    srfsc_fpga_info info = {0};
    CHECK_REFUSED(srfsc_fpga_query(address, &info, &last_error), SRFSC_ERROR_ARGUMENT,
                  "struct_size");
    info.struct_size = sizeof info;
    CHECK_OK(srfsc_fpga_query(address, &info, &last_error));
    const size_t most_llrs = strtoul(argv[3], NULL, 10);
    for (size_t length = 2; length <= info.max_length; length *= 2)
        for (size_t round = strtoul(argv[2], NULL, 10); round > 0; round--)
            compare(address, &info, length, 2 + random_below(most_llrs / (length + 32)));
    test_failed_allocations(address);
    return 0;
}
