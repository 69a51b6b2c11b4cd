/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which of the readings of a table of numbers is meant. */
#ifndef SRFSC_CODE_FROZEN_FILE_CHOICE_H
#define SRFSC_CODE_FROZEN_FILE_CHOICE_H

#include "code/frozen_file_reading.h"

/* In both calls, a format of NULL allows every reading. */
srfsc_status srfsc_check_frozen_format(const char *format, srfsc_error *error);
srfsc_status srfsc_choose_reading(const srfsc_frozen_request *request, const char *format,
                                  uint8_t *frozen, srfsc_error *error);

#endif
