/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "simd/tree.h"

#include "common/common.h"
#include "simd/shapes.h"

/* parts are frozen bits for a parity source, and otherwise the shapes inside. */
typedef struct shape {
    uint8_t kind;
    uint8_t stage;
    uint8_t parts[2];
} shape;

#define PARTS_FREE(unused) 0
#define PARTS_PARITY(frozen) frozen
#define PARTS_LEFT_ZEROS(right) SRFSC_SHAPE_##right
#define PARTS_LEFT_REP(source) SRFSC_SHAPE_##source
#define PARTS_TWO_REPS(source) SRFSC_SHAPE_##source
#define PARTS_SPLIT(left, right) SRFSC_SHAPE_##left, SRFSC_SHAPE_##right
#define DESCRIBE_SHAPE(kind, name, stage, ...)                                                     \
    [SRFSC_SHAPE_##name] = {SRFSC_SHAPE_IS_##kind, stage, {PARTS_##kind(__VA_ARGS__)}},

static const shape shapes[SRFSC_SHAPE_COUNT] = {SRFSC_SHAPES_UP_TO_16(DESCRIBE_SHAPE)
                                                    SRFSC_SHAPES_OF_32(DESCRIBE_SHAPE)};

static uint8_t find_shape(srfsc_shape_kind kind, unsigned stage, uint8_t first, uint8_t second)
{
    for (size_t i = 1; stage <= SRFSC_LARGEST_SHAPE_STAGE && i < SRFSC_SHAPE_COUNT; i++)
        if (shapes[i].kind == kind && shapes[i].stage == stage && shapes[i].parts[0] == first &&
            shapes[i].parts[1] == second)
            return (uint8_t)i;
    return SRFSC_NO_SHAPE;
}

uint8_t srfsc_shape_of(const srfsc_step *step, unsigned stage, srfsc_shape_finder *find)
{
    switch (step->kind) {
    case SRFSC_STEP_SPLIT:
        return find(SRFSC_SHAPE_IS_SPLIT, stage, step[1].shape, step[step->to_right].shape);
    case SRFSC_STEP_LEFT_RATE_0:
        return find(SRFSC_SHAPE_IS_LEFT_ZEROS, stage, step[1].shape, 0);
    case SRFSC_STEP_LEFT_REP:
        if (step->ends_chain)
            return find(SRFSC_SHAPE_IS_LEFT_REP, stage, step[1].shape, 0);
        if (step[1].kind == SRFSC_STEP_LEFT_REP && step[1].ends_chain)
            return find(SRFSC_SHAPE_IS_TWO_REPS, stage, step[2].shape, 0);
        return SRFSC_NO_SHAPE;
    case SRFSC_STEP_PARITY:
        return find(SRFSC_SHAPE_IS_PARITY, stage, step->frozen, 0);
    case SRFSC_STEP_RATE_1:
        return find(SRFSC_SHAPE_IS_FREE, stage, 0, 0);
    default:
        return SRFSC_NO_SHAPE;
    }
}

typedef struct step_writer {
    const srfsc_node *next_node;
    srfsc_selection selection;
    srfsc_step *next_step;
} step_writer;

static void write_subtree(step_writer *self, unsigned stage)
{
    const srfsc_node *next = self->next_node;
    if (next->stage + 1 == stage && next->source == SRFSC_SOURCE_RATE_0 && next->repetitions == 0) {
        /* No f is needed for a left child that is all zeros. */
        srfsc_step *link = self->next_step++;
        self->next_node++;
        write_subtree(self, stage - 1);
        *link = (srfsc_step){.kind = SRFSC_STEP_LEFT_RATE_0};
        link->shape = srfsc_shape_of(link, stage, find_shape);
        return;
    }
    if (next->stage < stage) {
        srfsc_step *split = self->next_step++;
        write_subtree(self, stage - 1);
        *split =
            (srfsc_step){.kind = SRFSC_STEP_SPLIT, .to_right = (uint32_t)(self->next_step - split)};
        write_subtree(self, stage - 1);
        split->shape = srfsc_shape_of(split, stage, find_shape);
        return;
    }
    const srfsc_node *node = self->next_node++;
    srfsc_step *first = self->next_step;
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
    for (unsigned level = node->source_stage; level <= stage; level++)
        first[stage - level].shape = srfsc_shape_of(&first[stage - level], level, find_shape);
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
