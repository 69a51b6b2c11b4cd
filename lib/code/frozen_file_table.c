/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "code/frozen_file_table.h"

#include "files/fields.h"

#include <srfsc/code.h>

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The longest code, with a column of row numbers. */
#define MOST_ENTRIES (2 * SRFSC_MAX_LENGTH)

static srfsc_status append(srfsc_frozen_table *table, const srfsc_field *field, srfsc_error *error)
{
    if (field->kind == SRFSC_FIELD_WORD || isnan(field->value))
        return SRFSC_FAIL_AT(error, table->name, field->line, "'%.40s' is not a number",
                             field->text);
    if (table->count == MOST_ENTRIES)
        return SRFSC_FAIL_AT(error, table->name, field->line,
                             "more numbers than the longest code, N = %zu, needs",
                             SRFSC_MAX_LENGTH);
    if (table->count == table->capacity) {
        const size_t capacity = table->capacity > 0 ? 2 * table->capacity : 1024;
        srfsc_table_entry *larger = realloc(table->entries, capacity * sizeof *larger);
        if (larger == NULL)
            return SRFSC_NO_MEMORY(error, "the frozen-set file");
        table->entries = larger;
        table->capacity = capacity;
    }
    table->entries[table->count++] = (srfsc_table_entry){field->value, field->line};
    return SRFSC_OK;
}

/* AFF3CT starts with N, the channel's name, and its noise level or "*". */
static bool is_channel_name(const srfsc_frozen_table *table, const srfsc_field *field)
{
    if (field->kind != SRFSC_FIELD_WORD || table->count != 1 || table->aff3ct_length != 0)
        return false;
    const double length = table->entries[0].value;
    return length >= 2 && length <= SRFSC_MAX_LENGTH && length == floor(length) &&
           srfsc_is_power_of_two((size_t)length) && strpbrk(field->text, SRFSC_DIGITS) == NULL;
}

static srfsc_status read_aff3ct_heading(srfsc_fields *fields, srfsc_frozen_table *table,
                                        srfsc_error *error)
{
    table->aff3ct_length = (size_t)table->entries[0].value;
    table->count = 0;
    srfsc_field noise;
    const srfsc_status status = srfsc_next_field(fields, &noise, error);
    if (status != SRFSC_OK || noise.kind == SRFSC_FIELD_NUMBER)
        return status;
    table->suits_any_noise = noise.kind == SRFSC_FIELD_WORD && strcmp(noise.text, "*") == 0;
    if (!table->suits_any_noise)
        return SRFSC_FAIL_AT(error, table->name, noise.line, "%s",
                             "an AFF3CT file needs a noise level or * after the channel's name");
    return SRFSC_OK;
}

static srfsc_status read_entries(srfsc_fields *fields, srfsc_frozen_table *table,
                                 srfsc_error *error)
{
    srfsc_status status = SRFSC_OK;
    while (status == SRFSC_OK) {
        srfsc_field field;
        status = srfsc_next_field(fields, &field, error);
        if (status != SRFSC_OK || field.kind == SRFSC_FIELD_END)
            break;
        status = is_channel_name(table, &field) ? read_aff3ct_heading(fields, table, error)
                                                : append(table, &field, error);
    }
    return status;
}

/* Two numbers a line, of which the one in this column counts from 0 or 1. */
static bool has_row_numbers(const srfsc_frozen_table *table, size_t column)
{
    const srfsc_table_entry *entries = table->entries;
    if (table->count < 4 || table->count % 2 != 0 ||
        (entries[column].value != 0 && entries[column].value != 1))
        return false;
    for (size_t row = 0; row < table->count / 2; row++) {
        const srfsc_table_entry *pair = entries + 2 * row;
        if (pair[column].value != entries[column].value + (double)row ||
            pair[0].line != pair[1].line || (row > 0 && pair[0].line == pair[-1].line))
            return false;
    }
    return true;
}

static void drop_row_numbers(srfsc_frozen_table *table)
{
    const size_t kept = has_row_numbers(table, 0) ? 1 : 0;
    if (kept == 0 && !has_row_numbers(table, 1))
        return;
    table->count /= 2;
    for (size_t row = 0; row < table->count; row++)
        table->entries[row] = table->entries[2 * row + kept];
}

srfsc_status srfsc_read_frozen_table(const char *path, srfsc_frozen_table *table,
                                     srfsc_error *error)
{
    *table = (srfsc_frozen_table){.name = path};
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return SRFSC_FAIL(error, SRFSC_ERROR_SYSTEM, "cannot open %.400s: %s", path,
                          strerror(errno));
    srfsc_fields *fields = calloc(1, sizeof *fields);
    if (fields != NULL) {
        fields->name = path;
        fields->expects_indices = true;
        fields->text.descriptor = descriptor;
    }
    const srfsc_status status = fields != NULL ? read_entries(fields, table, error)
                                               : SRFSC_NO_MEMORY(error, "the frozen-set file");
    free(fields);
    close(descriptor);
    if (status == SRFSC_OK)
        drop_row_numbers(table);
    return status;
}
