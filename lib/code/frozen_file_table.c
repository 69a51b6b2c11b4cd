/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "code/frozen_file_table.h"

#include "files/fields.h"
#include "files/npy.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static srfsc_status append(srfsc_number_list *table, const srfsc_field *field, srfsc_error *error)
{
    if (field->kind == SRFSC_FIELD_WORD || isnan(field->value))
        return SRFSC_FAIL_AT(error, table->name, field->line, "'%.40s' is not a number",
                             field->text);
    return srfsc_append_number(table, (srfsc_number){field->value, field->line}, error);
}

/* AFF3CT starts with N, the channel's name, and its noise level or "*". */
static bool is_channel_name(const srfsc_number_list *table, const srfsc_field *field)
{
    if (field->kind != SRFSC_FIELD_WORD || table->count != 1)
        return false;
    const double length = table->entries[0].value;
    return length >= 2 && length <= (double)table->limit && length == floor(length) &&
           srfsc_is_power_of_two((size_t)length) && strpbrk(field->text, SRFSC_DIGITS) == NULL;
}

static srfsc_status read_aff3ct_heading(srfsc_fields *fields, srfsc_number_list *table,
                                        srfsc_aff3ct_heading *aff3ct, srfsc_error *error)
{
    aff3ct->length = (size_t)table->entries[0].value;
    table->count = 0;
    srfsc_field noise;
    const srfsc_status status = srfsc_next_field(fields, &noise, error);
    if (status != SRFSC_OK || noise.kind == SRFSC_FIELD_NUMBER)
        return status;
    aff3ct->suits_any_noise = noise.kind == SRFSC_FIELD_WORD && strcmp(noise.text, "*") == 0;
    if (!aff3ct->suits_any_noise)
        return SRFSC_FAIL_AT(error, table->name, noise.line, "%s",
                             "an AFF3CT file needs a noise level or * after the channel's name");
    return SRFSC_OK;
}

static srfsc_status read_entries(srfsc_fields *fields, srfsc_number_list *table,
                                 srfsc_aff3ct_heading *aff3ct, srfsc_error *error)
{
    srfsc_status status = SRFSC_OK;
    while (status == SRFSC_OK) {
        srfsc_field field;
        status = srfsc_next_field(fields, &field, error);
        if (status != SRFSC_OK || field.kind == SRFSC_FIELD_END)
            break;
        status = aff3ct->length == 0 && is_channel_name(table, &field)
                     ? read_aff3ct_heading(fields, table, aff3ct, error)
                     : append(table, &field, error);
    }
    return status;
}

/* Two numbers a line, of which the one in this column counts from 0 or 1. */
static bool has_row_numbers(const srfsc_number_list *table, size_t column)
{
    const srfsc_number *entries = table->entries;
    if (table->count < 4 || table->count % 2 != 0 ||
        (entries[column].value != 0 && entries[column].value != 1))
        return false;
    for (size_t row = 0; row < table->count / 2; row++) {
        const srfsc_number *pair = entries + 2 * row;
        if (pair[column].value != entries[column].value + (double)row ||
            pair[0].line != pair[1].line || (row > 0 && pair[0].line == pair[-1].line))
            return false;
    }
    return true;
}

static void drop_row_numbers(srfsc_number_list *table)
{
    const size_t kept = has_row_numbers(table, 0) ? 1 : 0;
    if (kept == 0 && !has_row_numbers(table, 1))
        return;
    table->count /= 2;
    for (size_t row = 0; row < table->count; row++)
        table->entries[row] = table->entries[2 * row + kept];
}

srfsc_status srfsc_read_text_table(const uint8_t *bytes, size_t count, srfsc_number_list *table,
                                   srfsc_aff3ct_heading *aff3ct, srfsc_error *error)
{
    srfsc_fields *fields = calloc(1, sizeof *fields);
    if (fields == NULL)
        return SRFSC_NO_MEMORY(error, "the frozen-set file");
    fields->name = table->name;
    fields->expects_indices = true;
    srfsc_hold_text(&fields->text, bytes, count, -1);
    const srfsc_status status = read_entries(fields, table, aff3ct, error);
    free(fields);
    if (status == SRFSC_OK)
        drop_row_numbers(table);
    return status;
}

srfsc_status srfsc_read_npy_table(const uint8_t *bytes, size_t count, srfsc_number_list *table,
                                  srfsc_error *error)
{
    srfsc_npy npy;
    srfsc_status status = srfsc_npy_parse(table->name, bytes, count, &npy, error);
    if (status != SRFSC_OK)
        return status;
    if (count - npy.header_bytes != npy.count * npy.type.size)
        return SRFSC_FAIL(error, SRFSC_ERROR_DATA,
                          "%.200s is cut short, or holds more than one array", table->name);
    if (npy.axes > 2)
        return SRFSC_FAIL(error, SRFSC_ERROR_DATA,
                          "%.200s holds an array of %zu dimensions, not a list", table->name,
                          npy.axes);
    const size_t columns = npy.axes == 2 ? npy.last : 1;
    for (size_t i = 0; i < npy.count && status == SRFSC_OK; i++) {
        const size_t place = npy.is_fortran ? i % columns * npy.first + i / columns : i;
        const double value =
            srfsc_sample_value(npy.type, bytes + npy.header_bytes + place * npy.type.size);
        const size_t row = i / columns + 1;
        status = isnan(value) ? SRFSC_FAIL_AT(error, table->name, row, "%s", "NaN is not a number")
                              : srfsc_append_number(table, (srfsc_number){value, row}, error);
    }
    if (status == SRFSC_OK)
        drop_row_numbers(table);
    return status;
}
