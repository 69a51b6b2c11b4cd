/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/hardware.h"

#include "codec/backend.h"
#include "common/common.h"

#include <stdlib.h>

enum {
    DEFAULT_INTERNAL_BITS = 6,
    DEFAULT_CHANNEL_BITS = 4,
    /* The sustained period is taken over so many frames, after two in flight have settled. */
    SETTLING_FRAMES = 16,
    TIMED_FRAMES = 24,
    /* Frames of more cycles are slow to clock, so fewer settle and fewer are timed. */
    LONG_FRAME_CYCLES = 100000,
    FEW_FRAMES = 4
};

srfsc_status srfsc_hardware_check_selection(const srfsc_decoder_options *options,
                                            srfsc_error *error)
{
    if (options->selection == SRFSC_SELECT_MAGNITUDE)
        return SRFSC_OK;
    return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                      "the hardware selects repetition sequences by magnitude, not by correlation");
}

srfsc_status srfsc_hardware_build(const srfsc_code *code, unsigned processing_elements,
                                  srfsc_node_set nodes, srfsc_format format,
                                  srfsc_hardware **hardware, srfsc_error *error)
{
    if (format.is_float)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the hardware has no floating point: use auto, auto:QI,QC or QI,QC,QF");
    if (nodes == SRFSC_NODES_ALL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the hardware cannot decode the node set 'all': its SR module has no "
                          "Rate-C sources and at most four sequences");
    srfsc_hardware *self = *hardware = calloc(1, sizeof *self);
    if (self == NULL)
        return SRFSC_NO_MEMORY(error, "the hardware model");
    if (!format.names_widths) {
        format.names_widths = true;
        format.internal_bits = DEFAULT_INTERNAL_BITS;
        format.channel_bits = DEFAULT_CHANNEL_BITS;
    }
    self->format = format;
    if (processing_elements == 0)
        processing_elements = SRFSC_DEFAULT_PROCESSING_ELEMENTS;
    const srfsc_program_options wanted = {sizeof wanted, processing_elements, nodes};
    srfsc_status status = srfsc_program_create(code, &wanted, &self->program, error);
    if (status == SRFSC_OK)
        status = srfsc_image_assemble(self->program, processing_elements, &self->image, error);
    if (status == SRFSC_OK)
        status = srfsc_core_init(&self->core, &self->image, &format, 1, error);
    return status;
}

static void count_operation(const srfsc_hardware_event *event, void *user)
{
    srfsc_hardware_figures *figures = user;
    if (event->operation <= SRFSC_OPERATION_F_TWICE)
        figures->processing_cycles++;
    else
        figures->sr_cycles++;
}

/* Runs both streams without a pause, and watches the frames leave. */
static void time_stream(const srfsc_image *image, srfsc_hardware_figures *figures)
{
    srfsc_schedule schedule = srfsc_schedule_start(image, SRFSC_MAX_FRAMES_IN_FLIGHT);
    srfsc_cycle cycle = {0};
    const bool is_long = figures->processing_cycles + figures->sr_cycles > LONG_FRAME_CYCLES;
    const size_t settling_frames = is_long ? FEW_FRAMES : SETTLING_FRAMES;
    const size_t timed_frames = is_long ? FEW_FRAMES : TIMED_FRAMES;
    uint64_t timed = 0;
    for (size_t frames = 0; frames < settling_frames + timed_frames;) {
        srfsc_schedule_clock(&schedule, true, true, &cycle);
        timed += frames >= settling_frames;
        frames += cycle.output_valid && cycle.output_last;
    }
    figures->cycles = cycle.output_cycles;
    figures->cycles_per_frame = (uint32_t)((timed + timed_frames - 1) / timed_frames);
}

static void measure(srfsc_hardware *self)
{
    const unsigned lane_stage = self->image.lane_stage;
    const size_t lanes = (size_t)1 << lane_stage;
    const size_t length = (size_t)1 << srfsc_top_stage(&self->image);
    const size_t internal_words = length / (2 * lanes) + lane_stage;
    self->figures = (srfsc_hardware_figures){
        .processing_elements = (unsigned)lanes,
        .internal_bits = self->format.internal_bits,
        .channel_bits = self->format.channel_bits,
        .instruction_bits = srfsc_instruction_bits(lane_stage),
        .channel_memory_bits = length * self->format.channel_bits,
        .internal_memory_bits = internal_words * 2 * lanes * self->format.internal_bits,
        .instruction_memory_bits = length * srfsc_instruction_bits(lane_stage)};
    srfsc_hardware_trace(self, 1, count_operation, &self->figures);
    time_stream(&self->image, &self->figures);
}

srfsc_status srfsc_hardware_create(const srfsc_code *code, const srfsc_hardware_options *given,
                                   srfsc_hardware **hardware, srfsc_error *error)
{
    if (code == NULL || hardware == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the code or the place for the hardware is NULL");
    *hardware = NULL;
    srfsc_hardware_options options;
    srfsc_format format;
    srfsc_hardware *self = NULL;
    srfsc_status status = srfsc_read_options(given, &options, sizeof options, error);
    if (status == SRFSC_OK)
        status = srfsc_format_parse(options.quantization, &format, error);
    if (status == SRFSC_OK)
        status = srfsc_hardware_build(code, options.processing_elements, options.nodes, format,
                                      &self, error);
    if (status != SRFSC_OK) {
        srfsc_hardware_destroy(self);
        return status;
    }
    measure(self);
    *hardware = self;
    return SRFSC_OK;
}

void srfsc_hardware_destroy(srfsc_hardware *hardware)
{
    if (hardware == NULL)
        return;
    srfsc_core_release(&hardware->core);
    srfsc_image_release(&hardware->image);
    srfsc_program_destroy(hardware->program);
    free(hardware);
}

const srfsc_program *srfsc_hardware_program(const srfsc_hardware *hardware)
{
    return hardware->program;
}

const srfsc_hardware_figures *srfsc_hardware_summary(const srfsc_hardware *hardware)
{
    return &hardware->figures;
}

const uint32_t *srfsc_hardware_image(const srfsc_hardware *hardware, size_t *word_count)
{
    *word_count = hardware->image.size;
    return hardware->image.words;
}

void srfsc_hardware_trace(const srfsc_hardware *hardware, size_t frames,
                          srfsc_hardware_observer *observer, void *user)
{
    srfsc_schedule schedule = srfsc_schedule_start(&hardware->image, SRFSC_MAX_FRAMES_IN_FLIGHT);
    size_t frame_in_slot[SRFSC_MAX_FRAMES_IN_FLIGHT] = {0, 1};
    size_t sent = 0;
    for (uint64_t now = 0; frame_in_slot[0] < frames || frame_in_slot[1] < frames;) {
        srfsc_cycle cycle;
        srfsc_schedule_clock(&schedule, sent < frames, true, &cycle);
        sent += cycle.loads && cycle.input_beat + 1 == srfsc_frame_beats(&hardware->image);
        for (unsigned i = 0; i < SRFSC_MAX_FRAMES_IN_FLIGHT; i++) {
            if (!cycle.issues[i])
                continue;
            const srfsc_step *step = &cycle.steps[i];
            const srfsc_hardware_event event = {now, frame_in_slot[i], step->counter,
                                                step->operation, step->from_stage};
            observer(&event, user);
            frame_in_slot[i] += step->ends_frame ? SRFSC_MAX_FRAMES_IN_FLIGHT : 0;
        }
        now += now != 0 || cycle.issues[0];
    }
}

const char *srfsc_operation_name(srfsc_operation operation)
{
    static const char *const names[] = {"f",      "g",      "f-twice", "fold",         "expand",
                                        "select", "reduce", "parity",  "shared-parity"};
    return (unsigned)operation <= SRFSC_OPERATION_SHARED_PARITY ? names[operation] : "unknown";
}

uint32_t srfsc_hardware_decode(srfsc_hardware *hardware, const int16_t *llrs, uint8_t *codeword)
{
    return srfsc_core_decode(&hardware->core, llrs, codeword);
}
