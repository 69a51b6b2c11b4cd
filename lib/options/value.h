/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An option's value, from text into its field. */
#ifndef SRFSC_OPTIONS_VALUE_H
#define SRFSC_OPTIONS_VALUE_H

#include "options/table.h"

typedef struct srfsc_option_value {
    char *text; /* NULL for the default */
    uint64_t whole;
    double real;
    void *items; /* of a list, which has `whole` of them */
} srfsc_option_value;

/* name is how the caller spelled the option. Release the value after a failure too. */
srfsc_status srfsc_option_value_parse(const srfsc_option_row *row, const char *name,
                                      const char *text, srfsc_option_value *value,
                                      srfsc_error *error);
void srfsc_option_value_release(srfsc_option_value *value);
/* The field may then point into the value. */
void srfsc_option_value_store(const srfsc_option_row *row, const srfsc_option_value *value,
                              srfsc_option_values *values);

#endif
