/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The model of srfsc_controller.v: walks the tree for one frame, an operation a cycle. */
#ifndef SRFSC_CONTROLLER_H
#define SRFSC_CONTROLLER_H

#include "program/instruction.h"

#include <srfsc/hardware.h>

/* The parity unit compares 2^4 LLRs at once; a longer source is reduced by 2^3 first. */
#define SRFSC_PARITY_STAGE 4U
#define SRFSC_REDUCE_STAGE 3U

typedef struct srfsc_controller {
    bool started;
    bool in_sr_module;
    bool is_g;
    unsigned stage; /* that the processing elements write, or that the SR module reads */
    unsigned sr_step;
    size_t chunk; /* of P results */
    size_t offset;
    size_t counter;
    uint32_t operations;
} srfsc_controller;

typedef struct srfsc_step {
    srfsc_operation operation;
    srfsc_instruction instruction;
    size_t counter;
    size_t offset;
    size_t chunk;
    unsigned from_stage;
    unsigned to_stage;
    bool reaches_node; /* writes a node's LLRs */
    bool frees_channel;
    bool ends_node;
    bool ends_frame;
} srfsc_step;

/* The stage of the channel memory: a code shorter than 4P is padded to that. */
static inline unsigned srfsc_top_stage(const srfsc_image *image)
{
    const unsigned stages = srfsc_image_stages(image);
    return stages > image->lane_stage + 2 ? stages : image->lane_stage + 2;
}

srfsc_controller srfsc_controller_start(const srfsc_image *image);
/* What the controller asks to do in this cycle. */
srfsc_step srfsc_controller_step(const srfsc_controller *self, const srfsc_image *image);
/* The clock edge, if it was granted that. */
void srfsc_controller_advance(srfsc_controller *self, const srfsc_image *image,
                              const srfsc_step *step);

#endif
