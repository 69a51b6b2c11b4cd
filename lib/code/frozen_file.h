/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Frozen sets from files. */
#ifndef SRFSC_FROZEN_FILE_H
#define SRFSC_FROZEN_FILE_H

#include <srfsc/status.h>

/* Fills frozen[length], which arrives zeroed, leaving exactly information_bits indices free. */
srfsc_status srfsc_read_frozen_file(const char *path, const char *format, size_t length,
                                    size_t information_bits, uint8_t *frozen, srfsc_error *error);

#endif
