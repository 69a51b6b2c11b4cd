/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One word of a text, and what it stands for. */
#ifndef SRFSC_FILES_FIELD_H
#define SRFSC_FILES_FIELD_H

#include <srfsc/status.h>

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

/* Ignores case. Unlike strcasecmp, it does the same in a Turkish locale. */
bool srfsc_spells(const char *text, const char *lower_case);
/* Sets the kind and the value from the text. */
void srfsc_classify_field(srfsc_field *field);

#endif
