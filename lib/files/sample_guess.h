/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Notices raw input that is not of the type that it was given as. */
#ifndef SRFSC_FILES_SAMPLE_GUESS_H
#define SRFSC_FILES_SAMPLE_GUESS_H

#include <srfsc/llr_file.h>

enum {
    SRFSC_GUESS_BYTES = 4096
};

/* From the first bytes: what they look like instead and what to do, or NULL if they pass. */
const char *srfsc_doubt_type(srfsc_llr_type given, const uint8_t *bytes, size_t count);

#endif
