/* SPDX-License-Identifier: GPL-3.0-or-later */
/* LLRs from text, as Python, NumPy, MATLAB or a spreadsheet saves them, in any locale. */
#ifndef SRFSC_LLR_TEXT_H
#define SRFSC_LLR_TEXT_H

#include <srfsc/status.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Serves one thread at a time. Its memory does not grow with the input. */
typedef struct srfsc_llr_text srfsc_llr_text;

typedef enum srfsc_decimal_mark {
    SRFSC_DECIMAL_AUTO = 0, /* told from the text, which is refused if it can be read both ways */
    SRFSC_DECIMAL_POINT = 1,
    SRFSC_DECIMAL_COMMA = 2
} srfsc_decimal_mark;

typedef struct srfsc_llr_text_options {
    size_t struct_size;
    const char *name; /* of the input, for messages */
    srfsc_decimal_mark decimal_mark;
    size_t column; /* read only this column, counted from 1. 0: every number, row by row. */
} srfsc_llr_text_options;

/* Reads from an open file descriptor, which stays the caller's. options may be NULL. */
SRFSC_API srfsc_status srfsc_llr_text_create(int descriptor, const srfsc_llr_text_options *options,
                                             srfsc_llr_text **reader, srfsc_error *error);
SRFSC_API void srfsc_llr_text_destroy(srfsc_llr_text *reader);

/*
 * Waits for `wanted` LLRs. count receives fewer only at the end of the input, or with a failure,
 * which names the line and is repeated by every later call.
 */
SRFSC_API srfsc_status srfsc_llr_text_read(srfsc_llr_text *reader, float *llrs, size_t wanted,
                                           size_t *count, srfsc_error *error);

#ifdef __cplusplus
}
#endif
#endif
