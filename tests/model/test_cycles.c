/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Instruction words, cycle counts and the trace. */
#include "support/support.h"

#include <srfsc/hardware.h>
#include <stdio.h>
#include <string.h>

static srfsc_hardware *make_hardware(const srfsc_code *code, unsigned processing_elements)
{
    const srfsc_hardware_options options = {.struct_size = sizeof options,
                                            .processing_elements = processing_elements};
    srfsc_hardware *hardware = NULL;
    CHECK_OK(srfsc_hardware_create(code, &options, &hardware, &last_error));
    return hardware;
}

static uint32_t reported_cycles(const srfsc_code *code)
{
    static const int8_t llrs[1024];
    uint8_t payload[1024];
    srfsc_frame_report report;
    srfsc_decoder *decoder = make_decoder(code, (srfsc_decoder_options){.backend = "model"});
    CHECK_OK(srfsc_decode_i8(decoder, llrs, 1, payload, &report, &last_error));
    srfsc_decoder_destroy(decoder);
    return report.cycles;
}

typedef struct tally {
    uint64_t free_from[2]; /* by unit */
    uint64_t operations;
} tally;

static void check_event(const srfsc_hardware_event *event, void *user)
{
    tally *seen = user;
    uint64_t *free_from = &seen->free_from[event->operation > SRFSC_OPERATION_F_TWICE];
    CHECK(event->cycle >= *free_from, "two operations in one unit and cycle");
    *free_from = event->cycle + 1;
    seen->operations++;
}

static void test_paper_code(size_t payload_bits, uint32_t claimed_cycles)
{
    srfsc_code *code =
        make_code((srfsc_code_options){.length = 1024, .payload_bits = payload_bits});
    srfsc_hardware *hardware = make_hardware(code, 0);
    const srfsc_hardware_figures *figures = srfsc_hardware_summary(hardware);
    printf("K = %zu: %u cycles (%u f and g, %u SR), %u a frame\n", payload_bits, figures->cycles,
           figures->processing_cycles, figures->sr_cycles, figures->cycles_per_frame);
    CHECK(figures->cycles == claimed_cycles, "%u cycles", figures->cycles);
    CHECK(figures->cycles_per_frame <= 130, "%u cycles a frame", figures->cycles_per_frame);
    CHECK(figures->cycles_per_frame >= figures->processing_cycles, "faster than its busiest unit");
    CHECK(figures->instruction_bits == 13, "%u bits", figures->instruction_bits);
    CHECK(reported_cycles(code) == figures->cycles, "the back end counts otherwise");
    tally seen = {0};
    srfsc_hardware_trace(hardware, 5, check_event, &seen);
    CHECK(seen.operations == 5ULL * (figures->processing_cycles + figures->sr_cycles),
          "the trace of five frames is not five times one");
    srfsc_hardware_destroy(hardware);
    srfsc_code_destroy(code);
}

static void append_name(const srfsc_hardware_event *event, void *user)
{
    char *text = user;
    snprintf(text + strlen(text), 16, "%s ", srfsc_operation_name(event->operation));
}

/* Worked by hand for P = 8: REP beside Rate-1, Rate-0, Rate-1 and SPC, of eight bits each. */
static void test_small_program(void)
{
    srfsc_code *code = make_code_from_pattern("00011111"
                                              "00000000"
                                              "11111111"
                                              "01111111");
    srfsc_hardware *hardware = make_hardware(code, 8);
    const uint32_t expected[] = {5, 1, 0, 0, 0, 0, 0, 0, 0x0D09, 0x0C20, 0x0D80, 0x0DA0};
    size_t count = 0;
    const uint32_t *words = srfsc_hardware_image(hardware, &count);
    CHECK(count == COUNT_OF(expected) && memcmp(words, expected, sizeof expected) == 0, "image");
    char names[1024] = "";
    srfsc_hardware_trace(hardware, 1, append_name, names);
    CHECK(strcmp(names, "f f f expand select g g g f g parity ") == 0, "%s", names);
    CHECK(srfsc_hardware_summary(hardware)->cycles == 11 + 2, "the pipeline adds two cycles");
    srfsc_hardware_destroy(hardware);
    srfsc_code_destroy(code);
}

int main(void)
{
    test_paper_code(256, 163);
    test_paper_code(512, 187);
    test_paper_code(768, 168);
    test_small_program();
    return 0;
}
