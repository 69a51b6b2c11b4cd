/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The one reader of numbers in text: it passes over headings, comments, brackets and separators. */
#ifndef SRFSC_TEXT_FIELDS_H
#define SRFSC_TEXT_FIELDS_H

#include "common/common.h"
#include "files/field_state.h"

srfsc_status srfsc_next_field(srfsc_fields *fields, srfsc_field *field, srfsc_error *error);

/* A message that starts with the file and the line. format takes at least one argument. */
#define SRFSC_FAIL_AT(error, name, line, format, ...)                                              \
    SRFSC_FAIL(error, SRFSC_ERROR_DATA, "%.200s, line %zu: " format, name, (size_t)(line),         \
               __VA_ARGS__)

#endif
