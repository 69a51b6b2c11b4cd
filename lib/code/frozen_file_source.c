/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "code/frozen_file_source.h"

#include "code/frozen_check.h"
#include "code/frozen_file_choice.h"
#include "common/common.h"
#include "files/source_code.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct search {
    srfsc_frozen_request request;
    const char *format;
    srfsc_number_list list, bits;
    uint8_t *trial, *other_trial;
    size_t longest_refused;
    char found[41]; /* the name of the first array that fits */
    bool has_found;
    srfsc_source_code source;
} search;

/* The bits of each word, if the list is a mask packed into words, or else 0. */
static size_t word_bits(const search *self)
{
    const size_t length = self->request.length;
    const size_t bits = length / self->list.count;
    if (!self->source.is_hexadecimal || bits * self->list.count != length || bits < 8 || bits > 32)
        return 0;
    bool exceeds_an_index = false;
    for (size_t i = 0; i < self->list.count; i++) {
        const double word = self->list.entries[i].value;
        if (!(word >= 0 && word < ldexp(1, (int)bits)))
            return 0;
        exceeds_an_index |= word > (double)length || word == ldexp(1, (int)bits) - 1;
    }
    return exceeds_an_index ? bits : 0;
}

static srfsc_status try_packed(search *self, size_t bits, bool lowest_first, uint8_t *frozen,
                               srfsc_error *error)
{
    srfsc_status status = SRFSC_OK;
    self->bits.count = 0;
    for (size_t i = 0; i < self->request.length && status == SRFSC_OK; i++) {
        const srfsc_number word = self->list.entries[i / bits];
        const size_t shift = lowest_first ? i % bits : bits - 1 - i % bits;
        const srfsc_number bit = {(uint32_t)word.value >> shift & 1, word.line};
        status = srfsc_append_number(&self->bits, bit, error);
    }
    self->request.table = &self->bits;
    return status != SRFSC_OK ? status
                              : srfsc_choose_reading(&self->request, self->format, frozen, error);
}

static srfsc_status try_list(search *self, srfsc_error *error)
{
    const size_t length = self->request.length;
    const size_t bits = word_bits(self);
    self->request.table = &self->list;
    if (bits == 0)
        return srfsc_choose_reading(&self->request, self->format, self->trial, error);
    const srfsc_status status = try_packed(self, bits, true, self->trial, error);
    if (try_packed(self, bits, false, self->other_trial, NULL) != SRFSC_OK)
        return status;
    if (status != SRFSC_OK || srfsc_count_pairs(self->other_trial, length).wrong <
                                  srfsc_count_pairs(self->trial, length).wrong)
        memcpy(self->trial, self->other_trial, length);
    return SRFSC_OK;
}

static srfsc_status search_lists(search *self, uint8_t *frozen, srfsc_error *error)
{
    const size_t length = self->request.length;
    srfsc_error refusal = {SRFSC_OK, ""};
    srfsc_status status = SRFSC_OK;
    while ((status = srfsc_next_source_list(&self->source, &self->list, error)) == SRFSC_OK &&
           self->list.count > 0) {
        srfsc_error fault;
        if (try_list(self, &fault) != SRFSC_OK) {
            refusal = self->list.count > self->longest_refused ? fault : refusal;
            self->longest_refused =
                self->list.count > self->longest_refused ? self->list.count : self->longest_refused;
        } else if (!self->has_found) {
            self->has_found = true;
            memcpy(frozen, self->trial, length);
            memcpy(self->found, self->source.name, sizeof self->found);
        } else if (memcmp(frozen, self->trial, length) != 0) {
            return SRFSC_FAIL(error, SRFSC_ERROR_DATA,
                              "%.200s has two arrays that fit the code, '%s' and '%s'; copy the "
                              "one that you mean into a file of its own",
                              self->list.name, self->found, self->source.name);
        }
    }
    if (status != SRFSC_OK || self->has_found)
        return status;
    /* A single number in brackets says less than the fault that the caller found. */
    if (self->longest_refused > 1 && error != NULL)
        *error = refusal;
    return SRFSC_ERROR_DATA;
}

srfsc_status srfsc_read_frozen_source(const uint8_t *bytes, size_t count,
                                      const srfsc_frozen_request *request, const char *format,
                                      uint8_t *frozen, srfsc_error *error)
{
    search *self = calloc(1, sizeof *self + 2 * request->length);
    if (self == NULL)
        return SRFSC_NO_MEMORY(error, "the frozen-set file");
    self->request = *request;
    self->format = format;
    self->list = self->bits =
        (srfsc_number_list){.name = request->table->name, .limit = request->table->limit};
    self->trial = (uint8_t *)(self + 1);
    self->other_trial = self->trial + request->length;
    srfsc_hold_text(&self->source.text, bytes, count, -1);
    const srfsc_status status = search_lists(self, frozen, error);
    free(self->list.entries);
    free(self->bits.entries);
    free(self);
    return status;
}
