/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the reader of LLR files needs of the text reader. */
#ifndef SRFSC_FILES_LLR_TEXT_H
#define SRFSC_FILES_LLR_TEXT_H

#include <srfsc/llr_text.h>

/* Before the first read: these bytes come before those of the descriptor, and outlive the reader.
 */
void srfsc_llr_text_hold(srfsc_llr_text *reader, const uint8_t *bytes, size_t count);
/* The lines with numbers so far. */
size_t srfsc_llr_text_rows(const srfsc_llr_text *reader);

#endif
