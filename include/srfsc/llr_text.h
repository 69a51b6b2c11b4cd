/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * LLRs from text, as Python, NumPy, MATLAB or a spreadsheet saves them, in any locale.
 *
 * @code
 * srfsc_llr_text_create(STDIN_FILENO, NULL, &reader, &error);
 * srfsc_llr_text_read(reader, llrs, 1024, &count, &error);
 * @endcode
 */
#ifndef SRFSC_LLR_TEXT_H
#define SRFSC_LLR_TEXT_H

#include <srfsc/status.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Serves one thread at a time. Its memory does not grow with the input. */
typedef struct srfsc_llr_text srfsc_llr_text;

typedef enum srfsc_decimal_mark {
    SRFSC_DECIMAL_AUTO = 0, /**< told from the text, which is refused if it can be read both ways */
    SRFSC_DECIMAL_POINT = 1,
    SRFSC_DECIMAL_COMMA = 2
} srfsc_decimal_mark;

typedef struct srfsc_llr_text_options {
    size_t struct_size;
    const char *name; /**< of the input, for messages */
    srfsc_decimal_mark decimal_mark;
    size_t column; /**< read only this column, counted from 1. 0: every number, row by row. */
} srfsc_llr_text_options;

/**
 * Creates a reader. Nothing is read yet.
 *
 * @param descriptor An open file or pipe, which stays the caller's to close.
 * @param options May be NULL for the defaults. Nothing in it is needed after the call.
 * @param[out] reader Receives the new object, for srfsc_llr_text_destroy(); NULL after a failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for an option that is wrong or past a limit;
 *     SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_llr_text_create(int descriptor, const srfsc_llr_text_options *options,
                                             srfsc_llr_text **reader, srfsc_error *error);

/**
 * Frees the reader, and all that it has lent.
 *
 * @param reader The reader, or NULL.
 */
SRFSC_API void srfsc_llr_text_destroy(srfsc_llr_text *reader);

/**
 * Waits for LLRs.
 *
 * @param reader The reader.
 * @param[out] llrs Receives them.
 * @param wanted How many to wait for.
 * @param[out] count Receives how many came: fewer only at the end of the input, or with a failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_DATA, which names the line; SRFSC_ERROR_SYSTEM. Every later call
 *     repeats a failure.
 */
SRFSC_API srfsc_status srfsc_llr_text_read(srfsc_llr_text *reader, float *llrs, size_t wanted,
                                           size_t *count, srfsc_error *error);

#ifdef __cplusplus
}
#endif
#endif
