/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/controller.h"

#include "common/common.h"

/* The largest node that the second row of f units reaches. */
#define F_TWICE_STAGE 4U

srfsc_controller srfsc_controller_start(const srfsc_image *image)
{
    return (srfsc_controller){.stage = srfsc_top_stage(image) - 1};
}

static bool bypasses_sr_module(const srfsc_instruction *node)
{
    if (node->sequence_bits != 0)
        return false;
    return srfsc_source_is_frozen(node) || (node->frozen == 0 && node->source_stage == node->stage);
}

static size_t chunk_count(const srfsc_image *image, unsigned stage)
{
    return stage > image->lane_stage ? (size_t)1 << (stage - image->lane_stage) : 1;
}

static void plan_descent(const srfsc_controller *self, const srfsc_image *image, srfsc_step *step)
{
    const srfsc_instruction *node = &step->instruction;
    const bool twice = !self->is_g && self->stage == node->stage + 1 &&
                       node->stage <= F_TWICE_STAGE && self->stage <= image->lane_stage &&
                       !bypasses_sr_module(node);
    const bool is_last_chunk = self->chunk + 1 == chunk_count(image, self->stage);
    const unsigned top = srfsc_top_stage(image);
    step->operation = self->is_g ? SRFSC_OPERATION_G
                      : twice    ? SRFSC_OPERATION_F_TWICE
                                 : SRFSC_OPERATION_F;
    step->from_stage = self->stage + 1;
    step->to_stage = self->stage - twice;
    step->reaches_node = step->to_stage == node->stage;
    step->frees_channel =
        is_last_chunk && step->from_stage == top && (self->is_g || srfsc_image_stages(image) < top);
    step->ends_node = is_last_chunk && step->reaches_node && bypasses_sr_module(node);
}

/* A REP source of two bits is decided by one more fold. */
static unsigned folded_stage(const srfsc_instruction *node)
{
    if (node->sequence_bits != 0)
        return (unsigned)srfsc_min(node->stage, node->source_stage + 2);
    return node->source_stage == 1 && node->frozen == 1 ? 0 : node->source_stage;
}

static void plan_sr_step(const srfsc_controller *self, srfsc_step *step)
{
    const srfsc_instruction *node = &step->instruction;
    const unsigned folded = folded_stage(node);
    const unsigned parity_step = node->source_stage > SRFSC_PARITY_STAGE;
    step->from_stage = step->to_stage = self->stage;
    if (self->stage > folded) {
        step->operation = SRFSC_OPERATION_FOLD;
        step->to_stage -= (unsigned)srfsc_min(self->stage - folded, 2);
        step->ends_node = step->to_stage == folded && node->sequence_bits == 0 &&
                          (node->frozen == 0 || folded == 0);
    } else if (node->sequence_bits != 0) {
        step->operation = self->sr_step == 0 ? SRFSC_OPERATION_EXPAND : SRFSC_OPERATION_SELECT;
        step->ends_node = self->sr_step != 0;
    } else if (self->sr_step < parity_step) {
        step->operation = SRFSC_OPERATION_REDUCE;
    } else if (self->sr_step == parity_step) {
        step->operation = SRFSC_OPERATION_PARITY;
        step->ends_node = node->frozen != 3;
    } else {
        step->operation = SRFSC_OPERATION_SHARED_PARITY;
        step->ends_node = true;
    }
}

static size_t node_end(const srfsc_step *step)
{
    return step->offset + ((size_t)1 << step->instruction.stage);
}

srfsc_step srfsc_controller_step(const srfsc_controller *self, const srfsc_image *image)
{
    srfsc_step step = {.instruction = srfsc_image_instruction(image, self->counter),
                       .counter = self->counter,
                       .offset = self->offset,
                       .chunk = self->chunk};
    if (self->in_sr_module)
        plan_sr_step(self, &step);
    else
        plan_descent(self, image, &step);
    step.ends_frame = step.ends_node && node_end(&step) >> srfsc_image_stages(image) != 0;
    return step;
}

void srfsc_controller_advance(srfsc_controller *self, const srfsc_image *image,
                              const srfsc_step *step)
{
    self->started = true;
    self->operations++;
    if (step->ends_frame) {
        *self = srfsc_controller_start(image);
    } else if (step->ends_node) {
        self->offset = node_end(step);
        self->stage = (unsigned)__builtin_ctzll(self->offset);
        self->counter++;
        self->is_g = true;
        self->in_sr_module = false;
        self->chunk = self->sr_step = 0;
    } else if (self->in_sr_module) {
        self->stage = step->to_stage;
        self->sr_step += step->operation != SRFSC_OPERATION_FOLD;
    } else if (++self->chunk == chunk_count(image, self->stage)) {
        self->chunk = 0;
        self->is_g = false;
        self->in_sr_module = step->reaches_node;
        self->stage = step->reaches_node ? step->to_stage : step->to_stage - 1;
    }
}
