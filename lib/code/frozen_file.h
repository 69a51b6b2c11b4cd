/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Frozen sets from files. */
#ifndef SRFSC_FROZEN_FILE_H
#define SRFSC_FROZEN_FILE_H

#include <srfsc/status.h>

typedef struct srfsc_frozen_file {
    const char *path, *format;
    bool is_bit_reversed;
    size_t length, information_bits;
} srfsc_frozen_file;

/* Fills frozen[length], leaving exactly information_bits indices free. */
srfsc_status srfsc_read_frozen_file(const srfsc_frozen_file *file, uint8_t *frozen,
                                    srfsc_error *error);

#endif
