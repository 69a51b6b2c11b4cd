/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "program/instruction.h"

#include "common/common.h"

#include <stdlib.h>

enum {
    FROZEN_BITS = 2,
    SEQUENCE_BITS = 2,
    NODE_TYPE_BITS = 3
};

/* Stages run from 0 to log2(2P). */
static unsigned stage_bits(unsigned lane_stage)
{
    unsigned bits = 3;
    while (lane_stage + 1 >= 1U << bits)
        bits++;
    return bits;
}

unsigned srfsc_instruction_bits(unsigned lane_stage)
{
    return 2 * stage_bits(lane_stage) + FROZEN_BITS + SEQUENCE_BITS + NODE_TYPE_BITS;
}

static uint32_t pack(srfsc_instruction instruction, unsigned lane_stage)
{
    uint32_t word = instruction.stage;
    word = word << stage_bits(lane_stage) | instruction.source_stage;
    word = word << FROZEN_BITS | instruction.frozen;
    word = word << SEQUENCE_BITS | instruction.sequence_bits;
    return word << NODE_TYPE_BITS | instruction.node_type;
}

static unsigned take_bits(uint32_t *word, unsigned count)
{
    const unsigned field = *word & ((1U << count) - 1);
    *word >>= count;
    return field;
}

srfsc_instruction srfsc_image_instruction(const srfsc_image *image, size_t index)
{
    uint32_t word = image->words[SRFSC_NODE_TYPES + index];
    srfsc_instruction instruction;
    instruction.node_type = take_bits(&word, NODE_TYPE_BITS);
    instruction.sequence_bits = take_bits(&word, SEQUENCE_BITS);
    instruction.frozen = take_bits(&word, FROZEN_BITS);
    instruction.source_stage = take_bits(&word, stage_bits(image->lane_stage));
    instruction.stage = word;
    return instruction;
}

/* The limits of a hardware program leave a free entry for every new value. */
static unsigned enter_repetitions(srfsc_image *image, uint32_t repetitions)
{
    if (repetitions == 0)
        return 0;
    unsigned type = 1;
    while (image->words[type] != 0 && image->words[type] != repetitions)
        type++;
    image->words[type] = repetitions;
    return type;
}

static srfsc_instruction translate(srfsc_image *image, const srfsc_node *node)
{
    if (node->source == SRFSC_SOURCE_RATE_0 && node->sequence_bits == 0)
        return (srfsc_instruction){.stage = node->stage, .frozen = 1};
    return (srfsc_instruction){.stage = node->stage,
                               .source_stage = node->source_stage,
                               .frozen = (unsigned)srfsc_min(node->source_frozen, 3),
                               .sequence_bits = node->sequence_bits,
                               .node_type = enter_repetitions(image, node->repetitions)};
}

srfsc_status srfsc_image_assemble(const srfsc_program *program, unsigned processing_elements,
                                  srfsc_image *image, srfsc_error *error)
{
    image->lane_stage = srfsc_log2(processing_elements);
    image->size = SRFSC_NODE_TYPES + program->node_count;
    image->words = srfsc_allocate(image->size * sizeof *image->words);
    if (image->words == NULL)
        return SRFSC_NO_MEMORY(error, "the instructions");
    image->words[0] = program->stages;
    for (size_t i = 0; i < program->node_count; i++)
        image->words[SRFSC_NODE_TYPES + i] =
            pack(translate(image, &program->nodes[i]), image->lane_stage);
    return SRFSC_OK;
}

void srfsc_image_release(srfsc_image *image)
{
    free(image->words);
    image->words = NULL;
}
