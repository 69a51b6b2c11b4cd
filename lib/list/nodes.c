/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "list/nodes.h"

#include "common/common.h"

#include <string.h>

typedef struct node_writer {
    const srfsc_framing *framing;
    srfsc_list_node *nodes; /* NULL while they are only counted */
    size_t count;
    uint32_t rank; /* of the next repetition among the information bits */
} node_writer;

static bool is_frozen(const uint8_t *frozen, size_t length)
{
    return memchr(frozen, 0, length) == NULL;
}

static srfsc_list_node_kind kind_of(const node_writer *self, const uint8_t *frozen, size_t length)
{
    if (is_frozen(frozen, length))
        return SRFSC_LIST_ZEROS;
    if (length <= SRFSC_WORD_BITS && is_frozen(frozen, length - 1))
        return SRFSC_LIST_REPETITION;
    if (self->framing->parity_bits == 0 && memchr(frozen + 1, 1, length - 1) == NULL) {
        if (!frozen[0])
            return SRFSC_LIST_FREE;
        if (length <= SRFSC_WORD_BITS)
            return SRFSC_LIST_SINGLE_PARITY;
    }
    return is_frozen(frozen, length / 2) ? SRFSC_LIST_LEFT_ZEROS : SRFSC_LIST_SPLIT;
}

static void note_parity_checks(node_writer *self, srfsc_list_node *node)
{
    for (size_t i = 0; i < self->framing->parity_bits; i++) {
        const srfsc_parity_bit *bit = &self->framing->parity[i];
        node->enters |= (bit->covers >> self->rank & 1) << i;
        node->is_parity |= (bit->rank == self->rank) << i;
    }
    self->rank++;
}

static void write_subtree(node_writer *self, const uint8_t *frozen, size_t length)
{
    const size_t index = self->count++;
    const size_t half = length / 2;
    srfsc_list_node node = {.kind = (uint8_t)kind_of(self, frozen, length)};
    const bool has_left =
        node.kind == SRFSC_LIST_SPLIT || (node.kind == SRFSC_LIST_FREE && length > SRFSC_WORD_BITS);
    if (node.kind == SRFSC_LIST_REPETITION)
        note_parity_checks(self, &node);
    if (has_left)
        write_subtree(self, frozen, half);
    node.to_right = (uint32_t)(self->count - index);
    if (has_left || node.kind == SRFSC_LIST_LEFT_ZEROS)
        write_subtree(self, frozen + half, half);
    if (self->nodes != NULL)
        self->nodes[index] = node;
}

srfsc_list_node *srfsc_list_nodes_create(const srfsc_code *code)
{
    node_writer counter = {.framing = &code->framing};
    write_subtree(&counter, code->frozen, code->length);
    node_writer writer = {.framing = &code->framing,
                          .nodes = srfsc_allocate(counter.count * sizeof(srfsc_list_node))};
    if (writer.nodes != NULL)
        write_subtree(&writer, code->frozen, code->length);
    return writer.nodes;
}
