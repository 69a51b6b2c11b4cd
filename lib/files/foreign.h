/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Files that users keep numbers in, and that nothing here reads. */
#ifndef SRFSC_FILES_FOREIGN_H
#define SRFSC_FILES_FOREIGN_H

#include <srfsc/status.h>

/* From the first bytes: what the file seems to be and what to do about it, or NULL. */
const char *srfsc_name_foreign_file(const uint8_t *bytes, size_t count);

#endif
