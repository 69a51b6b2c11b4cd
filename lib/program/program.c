/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cuts the decoding tree into the largest SR nodes that the limits allow. */
#include "program/program.h"

#include "code/code.h"
#include "common/common.h"

#include <stdlib.h>

enum {
    TRACKED_SEQUENCE_SETS = 256
};

typedef struct compiler {
    const srfsc_node_limits *limits;
    const uint32_t *frozen_before; /* [i]: how many indices below i are frozen */
    uint32_t sequence_sets[TRACKED_SEQUENCE_SETS];
    size_t sequence_set_count;
    srfsc_node *nodes; /* NULL while only counting */
    size_t node_count;
} compiler;

static uint32_t count_frozen(const compiler *self, uint32_t offset, uint32_t length)
{
    return self->frozen_before[offset + length] - self->frozen_before[offset];
}

static void classify_source(const compiler *self, srfsc_node *node)
{
    const uint32_t length = 1U << node->source_stage;
    const uint32_t offset = node->offset + (1U << node->stage) - length;
    const uint32_t frozen = count_frozen(self, offset, length);
    node->source_frozen = frozen;
    if (frozen == length)
        node->source = SRFSC_SOURCE_RATE_0;
    else if (frozen == 0)
        node->source = SRFSC_SOURCE_RATE_1;
    else if (count_frozen(self, offset, frozen) == frozen && 2 * frozen <= length &&
             (srfsc_is_power_of_two(frozen) || srfsc_is_power_of_two(frozen + 1)) &&
             frozen <= self->limits->source_frozen && node->source_stage <= SRFSC_MAX_SOURCE_STAGE)
        node->source = SRFSC_SOURCE_EG_PC;
    else
        node->source = SRFSC_SOURCE_RATE_C;
}

/* Moves the source's left half into the repetition chain, if it is Rate-0 or REP. */
static bool peel(const compiler *self, srfsc_node *node)
{
    if (node->source_stage < 2 || node->source == SRFSC_SOURCE_RATE_0)
        return false;
    const uint32_t half = 1U << (node->source_stage - 1);
    const uint32_t offset = node->offset + (1U << node->stage) - 2 * half;
    if (count_frozen(self, offset, half - 1) != half - 1)
        return false;
    const uint32_t is_repetition = count_frozen(self, offset, half) != half;
    node->repetitions = node->repetitions << 1 | is_repetition;
    node->sequence_bits += is_repetition;
    node->source_stage--;
    classify_source(self, node);
    return true;
}

static bool needs_new_sequence_set(const compiler *self, const srfsc_node *node)
{
    if (node->repetitions == 0 || self->limits->sequence_sets > TRACKED_SEQUENCE_SETS)
        return false;
    for (size_t i = 0; i < self->sequence_set_count; i++)
        if (self->sequence_sets[i] == node->repetitions)
            return false;
    return true;
}

static bool fits_sr_module(const srfsc_node *node)
{
    if (node->sequence_bits == 0)
        return node->source != SRFSC_SOURCE_EG_PC || node->source_stage <= 7;
    return node->repetitions < 4 && node->source_stage <= 2 &&
           (node->source != SRFSC_SOURCE_EG_PC || node->source_frozen == 1);
}

static bool is_allowed(const compiler *self, const srfsc_node *node)
{
    const srfsc_node_limits *limits = self->limits;
    const bool has_chain = node->source_stage < node->stage;
    if (node->source == SRFSC_SOURCE_RATE_C && !(has_chain && limits->rate_c_sources))
        return false;
    const bool is_repetition = node->source == SRFSC_SOURCE_EG_PC && node->source_stage == 1;
    if (limits->fast_ssc_only && has_chain && !is_repetition)
        return false;
    if (node->stage + node->sequence_bits > limits->span_stage)
        return false;
    if (limits->fits_sr_module && !fits_sr_module(node))
        return false;
    if (node->sequence_bits == 0)
        return true;
    return node->sequence_bits <= limits->sequence_bits &&
           node->source_stage <= SRFSC_MAX_SOURCE_STAGE &&
           (!needs_new_sequence_set(self, node) ||
            self->sequence_set_count < limits->sequence_sets);
}

/* Of the ways to read a subtree, the longest chain wins, but any special source beats Rate-C. */
static bool find_node(const compiler *self, uint32_t offset, uint32_t stage, srfsc_node *best)
{
    bool found = false;
    srfsc_node node = {.offset = offset, .stage = stage, .source_stage = stage};
    classify_source(self, &node);
    do {
        if (is_allowed(self, &node) &&
            (!found || node.source != SRFSC_SOURCE_RATE_C || best->source == SRFSC_SOURCE_RATE_C)) {
            *best = node;
            found = true;
        }
    } while (peel(self, &node));
    return found;
}

/* A single bit is always a node, which ends the recursion. */
static void compile_subtree(compiler *self, uint32_t offset, uint32_t stage)
{
    srfsc_node node;
    const uint32_t length = 1U << stage;
    if (!find_node(self, offset, stage, &node)) {
        compile_subtree(self, offset, srfsc_log2(length / 2));
        compile_subtree(self, offset + length / 2, srfsc_log2(length / 2));
        return;
    }
    if (needs_new_sequence_set(self, &node))
        self->sequence_sets[self->sequence_set_count++] = node.repetitions;
    if (self->nodes != NULL)
        self->nodes[self->node_count] = node;
    self->node_count++;
    if (node.source == SRFSC_SOURCE_RATE_C)
        compile_subtree(self, offset + length - (1U << node.source_stage), node.source_stage);
}

static size_t compile_tree(const srfsc_node_limits *limits, const uint32_t *frozen_before,
                           unsigned stages, srfsc_node *nodes)
{
    compiler self = {.limits = limits, .frozen_before = frozen_before, .nodes = nodes};
    compile_subtree(&self, 0, stages);
    return self.node_count;
}

srfsc_status srfsc_program_compile(const uint8_t *frozen, unsigned stages,
                                   const srfsc_node_limits *limits, srfsc_program **program,
                                   srfsc_error *error)
{
    const size_t length = (size_t)1 << stages;
    uint32_t *frozen_before = srfsc_allocate((length + 1) * sizeof *frozen_before);
    srfsc_program *made = calloc(1, sizeof *made);
    if (frozen_before != NULL && made != NULL) {
        for (size_t i = 0; i < length; i++)
            frozen_before[i + 1] = frozen_before[i] + frozen[i];
        made->stages = stages;
        made->node_count = compile_tree(limits, frozen_before, stages, NULL);
        made->nodes = srfsc_allocate(made->node_count * sizeof *made->nodes);
        compile_tree(limits, frozen_before, stages, made->nodes);
    }
    free(frozen_before);
    if (made == NULL || made->nodes == NULL) {
        srfsc_program_destroy(made);
        return SRFSC_NO_MEMORY(error, "the program");
    }
    *program = made;
    return SRFSC_OK;
}

srfsc_status srfsc_program_create(const srfsc_code *code, const srfsc_program_options *given,
                                  srfsc_program **program, srfsc_error *error)
{
    if (code == NULL || program == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the code or the place for the program is NULL");
    *program = NULL;
    srfsc_program_options options;
    srfsc_node_limits limits;
    srfsc_status status = srfsc_read_options(given, &options, sizeof options, error);
    if (status == SRFSC_OK)
        status = srfsc_node_limits_for(&options, &limits, error);
    if (status != SRFSC_OK)
        return status;
    return srfsc_program_compile(code->frozen, code->stages, &limits, program, error);
}

void srfsc_program_destroy(srfsc_program *program)
{
    if (program != NULL)
        free(program->nodes);
    free(program);
}

size_t srfsc_program_node_count(const srfsc_program *program)
{
    return program->node_count;
}

const srfsc_node *srfsc_program_node(const srfsc_program *program, size_t index)
{
    return index < program->node_count ? &program->nodes[index] : NULL;
}

const char *srfsc_source_name(srfsc_source source)
{
    static const char *const names[] = {"rate-0", "rate-1", "eg-pc", "rate-c"};
    return (unsigned)source <= SRFSC_SOURCE_RATE_C ? names[source] : "unknown";
}
