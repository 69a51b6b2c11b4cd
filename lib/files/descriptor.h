/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading from files and pipes. */
#ifndef SRFSC_FILES_DESCRIPTOR_H
#define SRFSC_FILES_DESCRIPTOR_H

#include <srfsc/status.h>

/* Waits for some bytes, then takes what else is ready. A count of 0 is the end. Returns 0 or an
 * errno. */
int srfsc_read_some(int descriptor, uint8_t *bytes, size_t capacity, size_t *count);

/* Reads until the end or the limit, into memory that the caller frees even after a failure. A NUL
 * follows the bytes. */
srfsc_status srfsc_read_file(const char *path, size_t limit, uint8_t **bytes, size_t *count,
                             srfsc_error *error);

#endif
