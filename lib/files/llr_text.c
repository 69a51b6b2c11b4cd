/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/llr_text.h"

#include "files/fields.h"
#include "files/sample.h"

#include <stdio.h>
#include <stdlib.h>

/* LLRs do not count up, or rise, for this many rows by chance. */
enum {
    TELLING_COUNTED_ROWS = 8,
    TELLING_RISING_ROWS = 16
};

struct srfsc_llr_text {
    char name[201];
    size_t column;
    srfsc_error failure;
    size_t rows, row_line;
    bool row_has_column;
    /* Whether the first column has been like row numbers or times, in rows of several columns. */
    bool counts, rises, row_has_several;
    double row_first;
    srfsc_fields fields;
};

srfsc_status srfsc_llr_text_create(int descriptor, const srfsc_llr_text_options *given,
                                   srfsc_llr_text **reader, srfsc_error *error)
{
    if (reader == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the place for the reader is NULL");
    *reader = NULL;
    srfsc_llr_text_options options;
    const srfsc_status status = srfsc_read_options(given, &options, sizeof options, error);
    if (status != SRFSC_OK)
        return status;
    if ((unsigned)options.decimal_mark > SRFSC_DECIMAL_COMMA)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "unknown decimal mark %d",
                          (int)options.decimal_mark);
    srfsc_llr_text *self = calloc(1, sizeof *self);
    if (self == NULL)
        return SRFSC_NO_MEMORY(error, "the text reader");
    snprintf(self->name, sizeof self->name, "%s",
             srfsc_is_blank(options.name) ? "the input" : options.name);
    self->column = options.column;
    self->fields.name = self->name;
    self->fields.decimal_mark = options.decimal_mark;
    self->fields.allows_labels = options.column > 1;
    self->fields.text.descriptor = descriptor;
    *reader = self;
    return SRFSC_OK;
}

void srfsc_llr_text_destroy(srfsc_llr_text *self)
{
    free(self);
}

void srfsc_llr_text_hold(srfsc_llr_text *self, const uint8_t *bytes, size_t count)
{
    srfsc_hold_text(&self->fields.text, bytes, count, self->fields.text.descriptor);
}

size_t srfsc_llr_text_rows(const srfsc_llr_text *self)
{
    return self->rows;
}

static void start_row(srfsc_llr_text *self, const srfsc_field *first)
{
    if (self->rows++ == 0) {
        self->counts = first->value == 0 || first->value == 1;
        self->rises = self->fields.heading_lines > 0;
    } else {
        self->counts &= self->row_has_several && first->value == self->row_first + 1;
        self->rises &= self->row_has_several && first->value > self->row_first;
    }
    self->row_first = first->value;
    self->row_line = first->line;
    self->row_has_column = self->row_has_several = false;
}

/* Refuses a table that would put something else among the LLRs, or leave one out. */
static srfsc_status follow_table(srfsc_llr_text *self, const srfsc_field *field)
{
    const bool has_ended = field->kind == SRFSC_FIELD_END;
    const bool leaves_row = has_ended || field->line != self->row_line;
    if (leaves_row && self->rows > 0 && self->column != 0 && !self->row_has_column)
        return SRFSC_FAIL_AT(&self->failure, self->name, self->row_line,
                             "there is nothing in column %zu", self->column);
    if (has_ended)
        return SRFSC_OK;
    if (leaves_row)
        start_row(self, field);
    self->row_has_several |= !leaves_row;
    self->row_has_column |= field->column == self->column;
    if (self->column != 0)
        return SRFSC_OK;
    if (field->follows_empty_cell)
        return SRFSC_FAIL_AT(&self->failure, self->name, field->line,
                             "a cell before '%.40s' is empty; write 0 for an erasure", field->text);
    if ((self->counts && self->rows >= TELLING_COUNTED_ROWS) ||
        (self->rises && self->rows >= TELLING_RISING_ROWS))
        return SRFSC_FAIL_AT(&self->failure, self->name, field->line, "%s",
                             "the first column looks like row numbers or times; name the column "
                             "of the LLRs with --column");
    return SRFSC_OK;
}

static srfsc_status read_llrs(srfsc_llr_text *self, float *llrs, size_t wanted, size_t *count)
{
    while (*count < wanted) {
        srfsc_field field;
        srfsc_status status = srfsc_next_field(&self->fields, &field, &self->failure);
        if (status == SRFSC_OK)
            status = follow_table(self, &field);
        if (status != SRFSC_OK || field.kind == SRFSC_FIELD_END)
            return status;
        if (self->column != 0 && field.column != self->column)
            continue;
        if (field.kind != SRFSC_FIELD_NUMBER)
            return SRFSC_FAIL_AT(&self->failure, self->name, field.line, "'%.40s' is not a number",
                                 field.text);
        llrs[(*count)++] = srfsc_to_float(field.value);
    }
    return SRFSC_OK;
}

srfsc_status srfsc_llr_text_read(srfsc_llr_text *self, float *llrs, size_t wanted, size_t *count,
                                 srfsc_error *error)
{
    if (self == NULL || count == NULL || (llrs == NULL && wanted > 0))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the reader or a buffer is NULL");
    *count = 0;
    if (self->failure.status == SRFSC_OK && read_llrs(self, llrs, wanted, count) == SRFSC_OK)
        return SRFSC_OK;
    if (error != NULL)
        *error = self->failure;
    return self->failure.status;
}
