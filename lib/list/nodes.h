/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A code's tree, cut into the nodes that the list decoder knows. */
#ifndef SRFSC_LIST_NODES_H
#define SRFSC_LIST_NODES_H

#include "code/code.h"

/* A path keeps 16 bits in a word, and a node that forks is no longer than that. */
#define SRFSC_WORD_STAGES 4U
#define SRFSC_WORD_BITS 16U

typedef enum srfsc_list_node_kind {
    SRFSC_LIST_SPLIT,
    SRFSC_LIST_LEFT_ZEROS, /* a split whose left child is frozen, and has no node */
    SRFSC_LIST_ZEROS,
    SRFSC_LIST_REPETITION,
    SRFSC_LIST_SINGLE_PARITY,
    SRFSC_LIST_FREE /* one that is longer than a word also has children, as a split has */
} srfsc_list_node_kind;

/* Nodes come in preorder. In a code with parity-check bits, only repetitions carry information. */
typedef struct srfsc_list_node {
    uint8_t kind;
    uint8_t enters;    /* a mask of the parity-check bits that cover this repetition's bit */
    uint8_t is_parity; /* the mask of the one that it is, or 0 */
    uint32_t to_right;
} srfsc_list_node;

/* NULL if memory is short. Release it with free(). */
srfsc_list_node *srfsc_list_nodes_create(const srfsc_code *code);

#endif
