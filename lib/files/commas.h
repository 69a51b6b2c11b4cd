/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whether "1,5" is one number or two. */
#ifndef SRFSC_FILES_COMMAS_H
#define SRFSC_FILES_COMMAS_H

#include "files/field_state.h"

typedef enum srfsc_comma {
    SRFSC_COMMA_SEPARATES,
    SRFSC_COMMA_IS_DECIMAL,
    SRFSC_COMMA_IN_DOUBT
} srfsc_comma;

/* What the next character is: a comma, which comes right after word. */
srfsc_comma srfsc_judge_comma(srfsc_fields *fields, const char *word);

#endif
