/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The numbers of a frozen-set file, before anything is made of them. */
#ifndef SRFSC_FROZEN_FILE_TABLE_H
#define SRFSC_FROZEN_FILE_TABLE_H

#include <srfsc/status.h>

typedef struct srfsc_table_entry {
    double value;
    size_t line;
} srfsc_table_entry;

typedef struct srfsc_frozen_table {
    const char *name;
    srfsc_table_entry *entries;
    size_t count, capacity;
    /* From the heading of an AFF3CT file: its N, or 0, and whether it is for any noise level. */
    size_t aff3ct_length;
    bool suits_any_noise;
} srfsc_frozen_table;

/* Leaves out AFF3CT's heading and a column of row numbers. Free entries after a failure too. */
srfsc_status srfsc_read_frozen_table(const char *path, srfsc_frozen_table *table,
                                     srfsc_error *error);

static inline size_t srfsc_last_line(const srfsc_frozen_table *table)
{
    return table->count > 0 ? table->entries[table->count - 1].line : 1;
}

#endif
