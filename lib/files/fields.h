/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The one reader of numbers in text: it passes over headings, comments, brackets and separators. */
#ifndef SRFSC_TEXT_FIELDS_H
#define SRFSC_TEXT_FIELDS_H

#include "common/common.h"
#include "files/characters.h"

#include <srfsc/llr_text.h>

typedef enum srfsc_field_kind {
    SRFSC_FIELD_END,
    SRFSC_FIELD_NUMBER, /* NaN and the infinities too */
    SRFSC_FIELD_BOOLEAN,
    SRFSC_FIELD_WORD
} srfsc_field_kind;

enum {
    SRFSC_LONGEST_FIELD = 400 /* any double that is printed with %f */
};

typedef struct srfsc_field {
    srfsc_field_kind kind;
    double value;
    size_t line, column; /* from 1; empty cells count */
    bool follows_empty_cell;
    char text[SRFSC_LONGEST_FIELD + 1];
} srfsc_field;

/* Zero it, and set text.descriptor and the settings. Too large for the stack. */
typedef struct srfsc_fields {
    /* Settings. */
    const char *name;
    srfsc_decimal_mark decimal_mark;
    /* For frozen sets: 00010111 is eight fields, and a comma in doubt separates. */
    bool expects_indices;
    bool allows_labels; /* a row may start with a word */

    /* What the text has shown so far. */
    bool has_data, has_point, has_decimal_comma, has_separating_comma, has_brackets;
    bool has_short_row; /* one of the last two, at its end */
    size_t last_row_cells, last_row_column;
    bool has_quoted_cells; /* between commas, so that a decimal comma would be in quotes too */
    size_t heading_lines;
    size_t first_indent; /* empty cells before the first field */
    size_t block_rows;   /* 1 + the rows since MATLAB's "Columns 1 through 8"; 0 before any */

    /* Where the reader is. */
    size_t lines_done, column, separators, tabs;
    bool is_inside_line, is_quoted, is_inside_bits;
    int last_delimiter; /* since the last field of this line, spaces aside; or 0 */
    srfsc_characters text;
} srfsc_fields;

srfsc_status srfsc_next_field(srfsc_fields *fields, srfsc_field *field, srfsc_error *error);

/* Ignores case. Unlike strcasecmp, it does the same in a Turkish locale. */
bool srfsc_spells(const char *text, const char *lower_case);
/* Sets the kind and the value from the text. */
void srfsc_classify_field(srfsc_field *field);

/* A message that starts with the file and the line. format takes at least one argument. */
#define SRFSC_FAIL_AT(error, name, line, format, ...)                                              \
    SRFSC_FAIL(error, SRFSC_ERROR_DATA, "%.200s, line %zu: " format, name, (size_t)(line),         \
               __VA_ARGS__)

/* At the start of a line: passes over a heading or the start of an assignment, if there is one. */
void srfsc_skip_heading(srfsc_fields *fields);

typedef enum srfsc_comma {
    SRFSC_COMMA_SEPARATES,
    SRFSC_COMMA_IS_DECIMAL,
    SRFSC_COMMA_IN_DOUBT
} srfsc_comma;

/* What the next character is: a comma, which comes right after word. */
srfsc_comma srfsc_judge_comma(srfsc_fields *fields, const char *word);

#endif
