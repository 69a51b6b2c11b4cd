/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "code/frozen_file_reading.h"

#include "code/ranking.h"
#include "files/fields.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static size_t marked_count(const srfsc_reading *reading, const srfsc_frozen_request *request)
{
    return reading->marks_frozen ? request->length - request->information_bits
                                 : request->information_bits;
}

/* The index of u for one that the table gives, out of `range`. */
static size_t natural_index(const srfsc_frozen_request *request, size_t index, size_t range)
{
    return request->is_bit_reversed ? srfsc_reverse_bits((uint32_t)index, srfsc_log2(range))
                                    : index;
}

static const char *marked_name(const srfsc_reading *reading)
{
    return reading->marks_frozen ? "frozen" : "information";
}

bool srfsc_reading_fits_count(const srfsc_reading *reading, const srfsc_frozen_request *request)
{
    const size_t count = request->table->count;
    if (reading->layout == SRFSC_LAYOUT_LIST)
        return count == marked_count(reading, request);
    /* An order for a longer code holds one for this code, as 5G's does. */
    if (reading->layout == SRFSC_LAYOUT_ORDER)
        return count >= request->length && srfsc_is_power_of_two(count);
    return count == request->length;
}

/* Every entry must be one of `range` indices, and none may come twice. */
static srfsc_status check_indices(const srfsc_number_list *table, unsigned base, size_t range,
                                  srfsc_error *error)
{
    size_t *first_line = calloc(range, sizeof *first_line);
    if (first_line == NULL)
        return SRFSC_NO_MEMORY(error, "the frozen-set file");
    srfsc_status status = SRFSC_OK;
    for (size_t i = 0; i < table->count && status == SRFSC_OK; i++) {
        const srfsc_number entry = table->entries[i];
        const double index = entry.value - base;
        if (entry.value != floor(entry.value))
            status = SRFSC_FAIL_AT(error, table->name, entry.line,
                                   "%.15g is not an index, which is a whole number", entry.value);
        else if (index < 0 || index >= (double)range)
            status = SRFSC_FAIL_AT(error, table->name, entry.line,
                                   "index %.15g is out of range: indices run from %u to %zu",
                                   entry.value, base, range - 1 + base);
        else if (first_line[(size_t)index] != 0)
            status = SRFSC_FAIL_AT(error, table->name, entry.line,
                                   "index %.15g is repeated, first on line %zu", entry.value,
                                   first_line[(size_t)index]);
        else
            first_line[(size_t)index] = entry.line;
    }
    free(first_line);
    return status;
}

/* A list is the start of an order, so both mark their first indices. */
static srfsc_status read_indices(const srfsc_reading *reading, const srfsc_frozen_request *request,
                                 uint8_t *frozen, srfsc_error *error)
{
    const srfsc_number_list *table = request->table;
    const size_t range = reading->layout == SRFSC_LAYOUT_ORDER ? table->count : request->length;
    const srfsc_status status = check_indices(table, reading->base, range, error);
    if (status != SRFSC_OK)
        return status;
    memset(frozen, !reading->marks_frozen, request->length);
    for (size_t i = 0, left = marked_count(reading, request); left > 0; i++) {
        const size_t index =
            natural_index(request, (size_t)table->entries[i].value - reading->base, range);
        if (index < request->length) {
            frozen[index] = reading->marks_frozen;
            left--;
        }
    }
    return SRFSC_OK;
}

static srfsc_status read_mask(const srfsc_reading *reading, const srfsc_frozen_request *request,
                              uint8_t *frozen, srfsc_error *error)
{
    const srfsc_number_list *table = request->table;
    size_t ones = 0;
    for (size_t i = 0; i < request->length; i++) {
        const srfsc_number entry = table->entries[i];
        if (entry.value != 0 && entry.value != 1)
            return SRFSC_FAIL_AT(error, table->name, entry.line, "a mask holds 0 and 1, not %.15g",
                                 entry.value);
        ones += entry.value == 1;
        frozen[natural_index(request, i, request->length)] =
            (entry.value == 1) == reading->marks_frozen;
    }
    if (ones != marked_count(reading, request))
        return SRFSC_FAIL_AT(error, table->name, srfsc_last_line(table),
                             "the mask has %zu ones, but the code has %zu frozen and %zu "
                             "information bits",
                             ones, request->length - request->information_bits,
                             request->information_bits);
    return SRFSC_OK;
}

static srfsc_status read_scores(const srfsc_reading *reading, const srfsc_frozen_request *request,
                                uint8_t *frozen, srfsc_error *error)
{
    double *reliability = calloc(request->length, sizeof *reliability);
    if (reliability == NULL)
        return SRFSC_NO_MEMORY(error, "the frozen-set file");
    for (size_t i = 0; i < request->length; i++)
        reliability[natural_index(request, i, request->length)] =
            (reading->marks_frozen ? -1 : 1) * request->table->entries[i].value;
    const srfsc_status status = srfsc_freeze_least_reliable(
        reliability, request->length, request->information_bits, frozen, error);
    free(reliability);
    return status;
}

srfsc_status srfsc_apply_reading(const srfsc_reading *reading, const srfsc_frozen_request *request,
                                 uint8_t *frozen, srfsc_error *error)
{
    const srfsc_number_list *table = request->table;
    const bool is_list = reading->layout == SRFSC_LAYOUT_LIST;
    if (!srfsc_reading_fits_count(reading, request))
        return SRFSC_FAIL_AT(error, table->name, srfsc_last_line(table),
                             "the file ends with a count of %zu numbers, but the code has %zu %s "
                             "indices",
                             table->count,
                             is_list ? marked_count(reading, request) : request->length,
                             is_list ? marked_name(reading) : "frozen and information");
    if (reading->layout == SRFSC_LAYOUT_MASK)
        return read_mask(reading, request, frozen, error);
    if (reading->layout == SRFSC_LAYOUT_SCORES)
        return read_scores(reading, request, frozen, error);
    return read_indices(reading, request, frozen, error);
}
