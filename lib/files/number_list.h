/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The numbers of a file, each with its line. */
#ifndef SRFSC_FILES_NUMBER_LIST_H
#define SRFSC_FILES_NUMBER_LIST_H

#include <srfsc/status.h>

typedef struct srfsc_number {
    double value;
    size_t line;
} srfsc_number;

/* Zero it and set the name and the limit. Release the entries with free(). */
typedef struct srfsc_number_list {
    const char *name; /* for messages */
    size_t limit;
    srfsc_number *entries;
    size_t count, capacity;
} srfsc_number_list;

srfsc_status srfsc_append_number(srfsc_number_list *list, srfsc_number number, srfsc_error *error);

static inline size_t srfsc_last_line(const srfsc_number_list *list)
{
    return list->count > 0 ? list->entries[list->count - 1].line : 1;
}

#endif
