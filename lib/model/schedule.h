/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Everything in srfsc_core.v that decides when things happen. None of it depends on the LLRs. */
#ifndef SRFSC_SCHEDULE_H
#define SRFSC_SCHEDULE_H

#include "model/controller.h"

#define SRFSC_MAX_FRAMES_IN_FLIGHT 2U

/* What one frame in flight has to itself. Frames take the slots in turn. */
typedef struct srfsc_slot {
    srfsc_controller controller;
    bool channel_is_full;
    bool holds_codeword;
    unsigned output_delay; /* cycles until that codeword is complete */
    uint32_t cycles;
} srfsc_slot;

typedef struct srfsc_schedule {
    const srfsc_image *image;
    unsigned slot_count;
    srfsc_slot slots[SRFSC_MAX_FRAMES_IN_FLIGHT];
    unsigned input_slot, output_slot, sr_slot, older_slot;
    size_t input_beat, output_beat;
} srfsc_schedule;

/* What happened in one cycle. */
typedef struct srfsc_cycle {
    bool input_ready;
    bool loads; /* a beat from the input, or of padding if the input was not ready */
    unsigned input_slot;
    size_t input_beat;
    bool output_valid;
    bool output_last;
    unsigned output_slot;
    size_t output_beat;
    uint32_t output_cycles;
    bool issues[SRFSC_MAX_FRAMES_IN_FLIGHT];
    srfsc_step steps[SRFSC_MAX_FRAMES_IN_FLIGHT];
} srfsc_cycle;

/* The state after a reset. The image must outlive it. */
srfsc_schedule srfsc_schedule_start(const srfsc_image *image, unsigned frames_in_flight);
void srfsc_schedule_clock(srfsc_schedule *self, bool input_valid, bool output_ready,
                          srfsc_cycle *cycle);

/* The beats of a frame, on either stream. */
size_t srfsc_frame_beats(const srfsc_image *image);

#endif
