/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A program as the core holds it: instruction words and the table of repetition sequences. */
#ifndef SRFSC_INSTRUCTION_H
#define SRFSC_INSTRUCTION_H

#include "program/program.h"

#define SRFSC_NODE_TYPES 8U

/* The paper's fields, from the highest bits of a word to the lowest. */
typedef struct srfsc_instruction {
    unsigned stage;         /* SRstage */
    unsigned source_stage;  /* SourceStage */
    unsigned frozen;        /* FroNum; more than half of the source stands for all of it */
    unsigned sequence_bits; /* SeqNum */
    unsigned node_type;     /* NodeType: the address of the node's v in the image, 0 for none */
} srfsc_instruction;

/* What is written to the core's program port, by address: log2 N, the repetitions of node types
 * 1 to 7, and then the instructions. */
typedef struct srfsc_image {
    unsigned lane_stage; /* log2 P */
    size_t size;
    uint32_t *words;
} srfsc_image;

/* The program must have been compiled for this P. Release the image even if this fails. */
srfsc_status srfsc_image_assemble(const srfsc_program *program, unsigned processing_elements,
                                  srfsc_image *image, srfsc_error *error);
void srfsc_image_release(srfsc_image *image);

unsigned srfsc_instruction_bits(unsigned lane_stage);
srfsc_instruction srfsc_image_instruction(const srfsc_image *image, size_t index);

static inline unsigned srfsc_image_stages(const srfsc_image *image)
{
    return image->words[0];
}

static inline unsigned srfsc_image_repetitions(const srfsc_image *image, unsigned node_type)
{
    return node_type == 0 ? 0 : image->words[node_type];
}

static inline bool srfsc_source_is_frozen(const srfsc_instruction *instruction)
{
    return 2 * instruction->frozen > 1U << instruction->source_stage;
}

#endif
