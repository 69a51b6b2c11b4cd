/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The ways in which a table of numbers can stand for a frozen set. */
#ifndef SRFSC_FROZEN_FILE_READING_H
#define SRFSC_FROZEN_FILE_READING_H

#include "code/frozen_file_table.h"

typedef enum srfsc_layout {
    SRFSC_LAYOUT_LIST,  /* some indices */
    SRFSC_LAYOUT_ORDER, /* all indices, by reliability */
    SRFSC_LAYOUT_MASK,  /* 0 or 1 for each index */
    SRFSC_LAYOUT_SCORES /* a number for each index */
} srfsc_layout;

typedef struct srfsc_reading {
    const char *name;
    srfsc_layout layout;
    /* What is listed, comes first, is 1 or scores high, is frozen; else it carries information. */
    bool marks_frozen;
    unsigned base; /* the lowest index */
} srfsc_reading;

typedef struct srfsc_frozen_request {
    const srfsc_number_list *table;
    size_t length, information_bits;
    bool is_bit_reversed; /* the table's indices are */
    srfsc_aff3ct_heading aff3ct;
} srfsc_frozen_request;

/* Whether the table has as many numbers as the reading needs. */
bool srfsc_reading_fits_count(const srfsc_reading *reading, const srfsc_frozen_request *request);

/* Fills frozen[length], or gives SRFSC_ERROR_DATA with the line that the reading fails on. */
srfsc_status srfsc_apply_reading(const srfsc_reading *reading, const srfsc_frozen_request *request,
                                 uint8_t *frozen, srfsc_error *error);

#endif
