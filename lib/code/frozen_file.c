/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "code/frozen_file.h"

#include "common/common.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

srfsc_status srfsc_read_frozen_file(const char *path, const char *format, size_t length,
                                    size_t information_bits, uint8_t *frozen, srfsc_error *error)
{
    if (!srfsc_is_blank(format))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "unknown file format '%s'", format);
    FILE *file = fopen(path, "r");
    if (file == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_SYSTEM, "%s: %s", path, strerror(errno));
    size_t count = 0;
    size_t index = 0;
    for (; fscanf(file, "%zu", &index) == 1 && index < length && !frozen[index]; count++)
        frozen[index] = 1;
    const bool whole = feof(file) && count == length - information_bits;
    fclose(file);
    if (!whole)
        return SRFSC_FAIL(error, SRFSC_ERROR_DATA, "%s: expected %zu distinct indices below %zu",
                          path, length - information_bits, length);
    return SRFSC_OK;
}
