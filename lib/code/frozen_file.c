/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tells what kind of file holds the frozen set, and hands it to that kind's reader. */
#include "code/frozen_file.h"

#include "code/frozen_file_choice.h"
#include "code/frozen_file_source.h"
#include "common/common.h"
#include "files/descriptor.h"
#include "files/foreign.h"
#include "files/npy.h"

#include <srfsc/code.h>
#include <stdlib.h>
#include <string.h>

/* 64 characters for each index of the longest code. */
#define LARGEST_FILE (64 * SRFSC_MAX_LENGTH)

static srfsc_status read_text(const uint8_t *bytes, size_t count, srfsc_number_list *table,
                              srfsc_frozen_request *request, const char *format, uint8_t *frozen,
                              srfsc_error *error)
{
    srfsc_status status = srfsc_read_text_table(bytes, count, table, &request->aff3ct, error);
    if (status == SRFSC_OK && count == LARGEST_FILE)
        return SRFSC_FAIL(error, SRFSC_ERROR_DATA, "%.200s is longer than the limit of %zu bytes",
                          table->name, LARGEST_FILE);
    if (status == SRFSC_OK)
        status = srfsc_choose_reading(request, format, frozen, error);
    if (status != SRFSC_ERROR_DATA || count == LARGEST_FILE)
        return status;
    request->aff3ct.length = 0;
    return srfsc_read_frozen_source(bytes, count, request, format, frozen, error);
}

static srfsc_status read_bytes(const srfsc_frozen_file *file, const char *format,
                               const uint8_t *bytes, size_t count, uint8_t *frozen,
                               srfsc_error *error)
{
    const char *foreign = srfsc_name_foreign_file(bytes, count);
    if (foreign != NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_DATA, "%.200s seems to be %s", file->path, foreign);
    srfsc_number_list table = {.name = file->path, .limit = SRFSC_MAX_LENGTH};
    srfsc_frozen_request request = {.table = &table,
                                    .length = file->length,
                                    .information_bits = file->information_bits,
                                    .is_bit_reversed = file->is_bit_reversed};
    srfsc_status status = SRFSC_OK;
    if (srfsc_is_npy(bytes, count)) {
        status = srfsc_read_npy_table(bytes, count, &table, error);
        if (status == SRFSC_OK)
            status = srfsc_choose_reading(&request, format, frozen, error);
    } else {
        status = read_text(bytes, count, &table, &request, format, frozen, error);
    }
    free(table.entries);
    return status;
}

srfsc_status srfsc_read_frozen_file(const srfsc_frozen_file *file, uint8_t *frozen,
                                    srfsc_error *error)
{
    const bool is_open = srfsc_is_blank(file->format) || strcmp(file->format, "auto") == 0;
    const char *format = is_open ? NULL : file->format;
    uint8_t *bytes = NULL;
    size_t count = 0;
    srfsc_status status = srfsc_check_frozen_format(format, error);
    if (status == SRFSC_OK)
        status = srfsc_read_file(file->path, LARGEST_FILE, &bytes, &count, error);
    if (status == SRFSC_OK)
        status = read_bytes(file, format, bytes, count, frozen, error);
    free(bytes);
    return status;
}
