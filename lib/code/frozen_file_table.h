/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The numbers of a frozen-set file, before anything is made of them. */
#ifndef SRFSC_FROZEN_FILE_TABLE_H
#define SRFSC_FROZEN_FILE_TABLE_H

#include "files/number_list.h"

typedef struct srfsc_aff3ct_heading {
    size_t length; /* 0 if the file has no such heading */
    bool suits_any_noise;
} srfsc_aff3ct_heading;

/* Both leave out a column of row numbers, and the first also AFF3CT's heading. */
srfsc_status srfsc_read_text_table(const uint8_t *bytes, size_t count, srfsc_number_list *table,
                                   srfsc_aff3ct_heading *aff3ct, srfsc_error *error);
srfsc_status srfsc_read_npy_table(const uint8_t *bytes, size_t count, srfsc_number_list *table,
                                  srfsc_error *error);

#endif
