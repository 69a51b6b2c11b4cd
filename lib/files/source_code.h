/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The lists of numbers in source code: C, C++, MATLAB, Python or JSON. */
#ifndef SRFSC_FILES_SOURCE_CODE_H
#define SRFSC_FILES_SOURCE_CODE_H

#include "files/characters.h"
#include "files/number_list.h"

/* Zero it and set the text. Too large for the stack. */
typedef struct srfsc_source_code {
    char name[41];       /* that the last list was assigned to */
    bool is_hexadecimal; /* some number of the last list was */
    char word[41];
    int previous; /* the last character that was no space and no comment */
    size_t lines_done;
    srfsc_characters text;
} srfsc_source_code;

/* Replaces the numbers with the next list in brackets. It is empty at the end of the text. */
srfsc_status srfsc_next_source_list(srfsc_source_code *source, srfsc_number_list *list,
                                    srfsc_error *error);

#endif
