/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Text that is built in memory and then replaces a file. */
#ifndef SRFSC_FILES_TEXT_OUTPUT_H
#define SRFSC_FILES_TEXT_OUTPUT_H

#include <locale.h>
#include <srfsc/status.h>
#include <stdio.h>

/* While it is open, this thread prints decimal points, whatever locale Qt or Python has set. */
typedef struct srfsc_text_output {
    FILE *stream;
    char *text;
    size_t size;
    locale_t plain, former;
} srfsc_text_output;

/* False without memory. self must not move until it is closed. */
bool srfsc_text_open(srfsc_text_output *self);
/* The text, for the caller to free; NULL without memory. */
char *srfsc_text_close(srfsc_text_output *self);

/* One cell of a CSV file, in quotes, which no spreadsheet takes for a formula. */
void srfsc_print_csv_text(FILE *stream, const char *text);

/* At every moment the file is whole: the old one or the new. `syncs` makes that hold through a
 * power cut too. A text of NULL is reported as a lack of memory. */
srfsc_status srfsc_replace_file(const char *path, const char *text, bool syncs, srfsc_error *error);

#endif
