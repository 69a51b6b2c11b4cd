/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/schedule.h"

/* An operation runs in the cycle after its issue, and the partial sums follow in the next. */
#define PIPELINE_CYCLES 2U

srfsc_schedule srfsc_schedule_start(const srfsc_image *image, unsigned frames_in_flight)
{
    srfsc_schedule self = {.image = image, .slot_count = frames_in_flight};
    for (unsigned i = 0; i < frames_in_flight; i++)
        self.slots[i].controller = srfsc_controller_start(image);
    return self;
}

size_t srfsc_frame_beats(const srfsc_image *image)
{
    const unsigned stages = srfsc_image_stages(image);
    return stages > image->lane_stage ? (size_t)1 << (stages - image->lane_stage) : 1;
}

/* A frame descends while the last codeword leaves, but its first node needs the partial sums. */
static bool can_issue(const srfsc_slot *slot, const srfsc_step *step)
{
    return (slot->controller.started || slot->channel_is_full) &&
           !(step->reaches_node && slot->holds_codeword);
}

/* Who gets a unit that both frames want. Long runs of f and g yield, and so fill the gaps. */
static unsigned winner(const srfsc_schedule *self)
{
    const srfsc_controller *first = &self->slots[0].controller;
    const srfsc_controller *second = &self->slots[1].controller;
    if (first->in_sr_module)
        return self->sr_slot;
    const bool first_is_long = first->stage > self->image->lane_stage;
    const bool second_is_long = second->stage > self->image->lane_stage;
    return first_is_long != second_is_long ? first_is_long : self->older_slot;
}

static void arbitrate(const srfsc_schedule *self, srfsc_cycle *cycle)
{
    cycle->issues[1] = false;
    for (unsigned i = 0; i < self->slot_count; i++) {
        cycle->steps[i] = srfsc_controller_step(&self->slots[i].controller, self->image);
        cycle->issues[i] = can_issue(&self->slots[i], &cycle->steps[i]);
    }
    if (cycle->issues[0] && cycle->issues[1] &&
        self->slots[0].controller.in_sr_module == self->slots[1].controller.in_sr_module)
        cycle->issues[1 - winner(self)] = false;
}

static void clock_input(srfsc_schedule *self, bool valid, srfsc_cycle *cycle)
{
    srfsc_slot *slot = &self->slots[self->input_slot];
    const bool pads = self->input_beat >= srfsc_frame_beats(self->image);
    cycle->input_ready = !slot->channel_is_full && !pads;
    cycle->loads = !slot->channel_is_full && (valid || pads);
    cycle->input_slot = self->input_slot;
    cycle->input_beat = self->input_beat;
    const size_t beats = (size_t)1 << (srfsc_top_stage(self->image) - self->image->lane_stage);
    if (cycle->loads && ++self->input_beat == beats) {
        slot->channel_is_full = true;
        self->input_beat = 0;
        self->input_slot = (self->input_slot + 1) % self->slot_count;
    }
}

static void clock_output(srfsc_schedule *self, bool ready, srfsc_cycle *cycle)
{
    srfsc_slot *slot = &self->slots[self->output_slot];
    cycle->output_valid = slot->holds_codeword && slot->output_delay == 0;
    cycle->output_last = self->output_beat + 1 == srfsc_frame_beats(self->image);
    cycle->output_slot = self->output_slot;
    cycle->output_beat = self->output_beat;
    cycle->output_cycles = slot->cycles;
    if (!cycle->output_valid || !ready)
        return;
    self->output_beat++;
    if (cycle->output_last) {
        slot->holds_codeword = false;
        self->output_beat = 0;
        self->output_slot = (self->output_slot + 1) % self->slot_count;
    }
}

static void issue(srfsc_schedule *self, unsigned index, const srfsc_step *step)
{
    srfsc_slot *slot = &self->slots[index];
    if (slot->controller.in_sr_module)
        self->sr_slot = index;
    if (step->frees_channel)
        slot->channel_is_full = false;
    if (step->ends_frame) {
        slot->holds_codeword = true;
        slot->output_delay = PIPELINE_CYCLES;
        slot->cycles = slot->controller.operations + 1 + PIPELINE_CYCLES;
        self->older_slot = (index + 1) % self->slot_count;
    }
    srfsc_controller_advance(&slot->controller, self->image, step);
}

void srfsc_schedule_clock(srfsc_schedule *self, bool input_valid, bool output_ready,
                          srfsc_cycle *cycle)
{
    arbitrate(self, cycle);
    clock_input(self, input_valid, cycle);
    clock_output(self, output_ready, cycle);
    for (unsigned i = 0; i < self->slot_count; i++) {
        self->slots[i].output_delay -= self->slots[i].output_delay != 0;
        if (cycle->issues[i])
            issue(self, i, &cycle->steps[i]);
    }
}
