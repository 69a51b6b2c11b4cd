/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The rate of (1024,512) in simulated time, from the start of one call to its return. */
#include "support/support.h"
#include "timed_link.h"

#include <srfsc/fpga.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LENGTH ((size_t)1024)
#define BACKEND "fpga:udp://device:1"

/* Arguments: frames, the round trip in microseconds, and the least coded Mb/s. */
int main(int argc, char **argv)
{
    CHECK(argc == 4, "three arguments are needed");
    const size_t frames = strtoul(argv[1], NULL, 10);
    link_round_trip = 1e-6 * strtod(argv[2], NULL);
    srfsc_fpga_info info = {.struct_size = sizeof info};
    CHECK_OK(srfsc_fpga_query(BACKEND, &info, &last_error));
    srfsc_code *code =
        make_code((srfsc_code_options){.length = LENGTH, .payload_bits = LENGTH / 2});
    float *llrs = test_allocate(frames, LENGTH * sizeof *llrs);
    uint8_t *expected = test_allocate(frames, LENGTH / 2);
    uint8_t *payloads = test_allocate(frames, LENGTH / 2);
    srfsc_frame_report *reports = test_allocate(frames, sizeof *reports);
    srfsc_decoder_options options = {.quantization = "6,4,0",
                                     .processing_elements = info.processing_elements};
    if (link_decodes)
        noisy_frames(code, 1.5, frames, expected, llrs);
    srfsc_decoder *cpu = make_decoder(code, options);
    CHECK_OK(srfsc_decode_f32(cpu, llrs, frames, expected, NULL, &last_error));

    options.backend = BACKEND;
    srfsc_decoder *device = make_decoder(code, options);
    memset(payloads, 1, frames * LENGTH / 2);
    const double start = link_seconds();
    CHECK_OK(srfsc_decode_f32(device, llrs, frames, payloads, reports, &last_error));
    const double rate = (double)(frames * LENGTH) / (link_seconds() - start) / 1e6;
    printf("%zu frames, %s us of round trip: %.2f Mb/s\n", frames, argv[2], rate);
    CHECK(memcmp(payloads, expected, frames * LENGTH / 2) == 0, "the bits differ from the CPU's");
    for (size_t i = 0; i < frames; i++)
        CHECK((reports[i].flags & SRFSC_FRAME_RESENT) == 0, "frame %zu was sent twice", i);
    CHECK(rate >= strtod(argv[3], NULL), "that is less than %s", argv[3]);

    srfsc_decoder_destroy(cpu);
    srfsc_decoder_destroy(device);
    srfsc_code_destroy(code);
    free(llrs);
    free(expected);
    free(payloads);
    free(reports);
    return 0;
}
