/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "code/ranking.h"

#include "common/common.h"

#include <stdlib.h>

typedef struct rated_index {
    double reliability;
    size_t index;
} rated_index;

static int less_reliable_first(const void *first, const void *second)
{
    const rated_index *a = first;
    const rated_index *b = second;
    if (a->reliability != b->reliability)
        return a->reliability < b->reliability ? -1 : 1;
    return a->index < b->index ? -1 : 1;
}

srfsc_status srfsc_freeze_least_reliable(const double *reliability, size_t length,
                                         size_t information_bits, uint8_t *frozen,
                                         srfsc_error *error)
{
    rated_index *order = malloc(length * sizeof *order);
    if (order == NULL)
        return SRFSC_NO_MEMORY(error, "the reliability order");
    for (size_t i = 0; i < length; i++)
        order[i] = (rated_index){reliability[i], i};
    qsort(order, length, sizeof *order, less_reliable_first);
    for (size_t rank = 0; rank < length; rank++)
        frozen[order[rank].index] = rank < length - information_bits;
    free(order);
    return SRFSC_OK;
}
