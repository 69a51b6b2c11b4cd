/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/number_list.h"

#include "files/fields.h"

#include <stdlib.h>

srfsc_status srfsc_append_number(srfsc_number_list *list, srfsc_number number, srfsc_error *error)
{
    /* A column of row numbers may stand beside them. */
    if (list->count == 2 * list->limit)
        return SRFSC_FAIL_AT(error, list->name, number.line,
                             "there are more numbers than the limit of %zu", list->limit);
    if (list->count == list->capacity) {
        const size_t capacity = list->capacity > 0 ? 2 * list->capacity : 1024;
        srfsc_number *larger = realloc(list->entries, capacity * sizeof *larger);
        if (larger == NULL)
            return SRFSC_NO_MEMORY(error, list->name);
        list->entries = larger;
        list->capacity = capacity;
    }
    list->entries[list->count++] = number;
    return SRFSC_OK;
}
