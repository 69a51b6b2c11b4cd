/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A frozen set from the arrays in a file of source code. */
#ifndef SRFSC_CODE_FROZEN_FILE_SOURCE_H
#define SRFSC_CODE_FROZEN_FILE_SOURCE_H

#include "code/frozen_file_reading.h"

/* request->table gives the file's name. Leaves error alone if the file has no list at all. */
srfsc_status srfsc_read_frozen_source(const uint8_t *bytes, size_t count,
                                      const srfsc_frozen_request *request, const char *format,
                                      uint8_t *frozen, srfsc_error *error);

#endif
