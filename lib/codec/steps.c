/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "codec/tree.h"

#include "common/common.h"

typedef struct step_writer {
    const srfsc_node *next_node;
    srfsc_selection selection;
    srfsc_step *next_step;
} step_writer;

static void write_subtree(step_writer *self, unsigned stage)
{
    if (self->next_node->stage < stage) {
        srfsc_step *split = self->next_step++;
        write_subtree(self, stage - 1);
        *split =
            (srfsc_step){.kind = SRFSC_STEP_SPLIT, .to_right = (uint32_t)(self->next_step - split)};
        write_subtree(self, stage - 1);
        return;
    }
    const srfsc_node *node = self->next_node++;
    for (unsigned link = node->stage - node->source_stage; link-- > 0;)
        *self->next_step++ = (srfsc_step){
            .kind = node->repetitions >> link & 1 ? SRFSC_STEP_LEFT_REP : SRFSC_STEP_LEFT_RATE_0,
            .ends_chain = link == 0,
            .by_correlation =
                self->selection == SRFSC_SELECT_CORRELATION && node->source != SRFSC_SOURCE_RATE_C};
    if (node->source == SRFSC_SOURCE_RATE_C)
        write_subtree(self, node->source_stage);
    else if (node->source == SRFSC_SOURCE_EG_PC)
        *self->next_step++ =
            (srfsc_step){.kind = SRFSC_STEP_PARITY, .frozen = (uint8_t)node->source_frozen};
    else
        *self->next_step++ = (srfsc_step){
            .kind = node->source == SRFSC_SOURCE_RATE_0 ? SRFSC_STEP_RATE_0 : SRFSC_STEP_RATE_1};
}

srfsc_step *srfsc_steps_create(const srfsc_program *program, srfsc_selection selection)
{
    /* A node brings its links, its source and at most one split. */
    size_t count = 0;
    for (size_t i = 0; i < program->node_count; i++)
        count += program->nodes[i].stage - program->nodes[i].source_stage + 2;
    srfsc_step *steps = srfsc_allocate(count * sizeof *steps);
    if (steps != NULL)
        write_subtree(&(step_writer){program->nodes, selection, steps}, program->stages);
    return steps;
}
