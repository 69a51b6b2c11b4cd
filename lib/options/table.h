/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The rows of the table, with the field that each one fills. */
#ifndef SRFSC_OPTIONS_TABLE_H
#define SRFSC_OPTIONS_TABLE_H

#include <srfsc/nr.h>
#include <srfsc/options.h>

typedef struct srfsc_option_values {
    srfsc_code_options code;
    srfsc_nr_options nr; /* takes its sizes from the code */
    srfsc_encoder_options encoder;
    srfsc_decoder_options decoder;
    srfsc_channel_options channel;
} srfsc_option_values;

typedef struct srfsc_option_row {
    srfsc_option option;
    size_t offset, size; /* in srfsc_option_values; for a list, the size of an element */
    /* Of a list's count; or of the field that says that a number is given, where 0 is a value. */
    size_t count_offset;
    bool changes_only_speed;
    bool counts_in_powers; /* the choices stand for 1, 2, 4 in place of 0, 1, 2 */
} srfsc_option_row;

extern const srfsc_option_row srfsc_option_rows[];
extern const size_t srfsc_option_count;

#endif
