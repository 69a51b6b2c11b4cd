/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the reader of fields knows of its text so far. */
#ifndef SRFSC_FILES_FIELD_STATE_H
#define SRFSC_FILES_FIELD_STATE_H

#include "files/characters.h"
#include "files/field.h"

#include <srfsc/llr_text.h>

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

#endif
