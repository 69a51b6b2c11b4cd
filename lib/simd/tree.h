/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The SIMD decoders: a program laid out as steps, and the two kernels that run them. */
#ifndef SRFSC_TREE_H
#define SRFSC_TREE_H

#include "program/program.h"
#include "simd/kernels.h"

#include <srfsc/decoder.h>

/*
 * An SR node becomes one step for each link of its repetition chain, then its source. A REP link
 * settles its bit by looking down the rest of the chain, which finds the sequence that trying
 * them all at once would, ties included.
 */
typedef enum srfsc_step_kind {
    SRFSC_STEP_SPLIT,
    SRFSC_STEP_LEFT_RATE_0,
    SRFSC_STEP_LEFT_REP,
    SRFSC_STEP_RATE_0,
    SRFSC_STEP_RATE_1,
    SRFSC_STEP_PARITY
} srfsc_step_kind;

/* Steps come in preorder: the next one is a split's left child, or a link's right child. */
typedef struct srfsc_step {
    uint8_t kind;
    uint8_t frozen;          /* of a parity step */
    uint8_t shape;           /* of the subtree, if shapes.h has it */
    bool ends_chain : 1;     /* a link whose right child is the source */
    bool by_correlation : 1; /* how such a link scores the source */
    uint32_t to_right;       /* steps from a split to its right child */
} srfsc_step;

/* NULL if memory is short. Release it with free(). */
srfsc_step *srfsc_steps_create(const srfsc_program *program, srfsc_selection selection);

/* The first two buffers come from srfsc_allocate, and hold N LLRs for each frame in flight. */
typedef struct srfsc_tree {
    const srfsc_step *steps;
    unsigned stages;
    float limit; /* where g saturates */
    void *root;  /* LLRs, which the codeword replaces */
    void *scratch;
    void *bits; /* for lanes: 2N words of up to 64 bits, and a vector of padding */
} srfsc_tree;

/* Frames side by side, one in each element of a vector. */
typedef struct srfsc_lanes {
    const void *llrs; /* a frame for every lane, in use or not; may be tree->scratch */
    size_t stride;    /* bytes from one frame to the next */
    int8_t sign;      /* int8 LLRs are held to +-limit, then multiplied by sign */
    int8_t limit;
    /* Rate matching, for int8 in natural order; or NULL. A frame then has only `sent` LLRs, which
     * go to the first of these N positions. The other positions get `unsent`. */
    const uint32_t *positions;
    size_t sent;
    int8_t unsent;
    bool reversed;
    bool systematic;
    size_t frames; /* whose information is wanted */
} srfsc_lanes;

/* Decodes the frame in tree->root into a word. */
typedef void srfsc_frame_kernel(const srfsc_tree *tree, uint8_t *word);
/* Needs N to be a multiple of SRFSC_VECTOR_LENGTH, and of its lanes. */
typedef void srfsc_lanes_kernel(const srfsc_tree *tree, const srfsc_lanes *lanes,
                                const srfsc_placement *placement, uint8_t *information);

/* The int8 kernels take formats of up to 8 bits. Only the float ones score by correlation. */
struct srfsc_tree_kernels {
    size_t lanes;
    srfsc_frame_kernel *decode_frame;
    srfsc_lanes_kernel *decode_lanes;
};

#endif
