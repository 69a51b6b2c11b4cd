/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Chooses how to read a frozen-set file. Where several readings fit, the polar transform decides:
 * setting a bit of an index makes its channel better, so a wrong reading stands out by freezing
 * better channels than it uses. Where that does not decide, the file is refused.
 */
#include "code/frozen_file_choice.h"

#include "code/frozen_check.h"
#include "files/fields.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const srfsc_reading readings[] = {
    {"frozen:0", SRFSC_LAYOUT_LIST, true, 0},
    {"frozen:1", SRFSC_LAYOUT_LIST, true, 1},
    {"information:0", SRFSC_LAYOUT_LIST, false, 0},
    {"information:1", SRFSC_LAYOUT_LIST, false, 1},
    {"worst-first:0", SRFSC_LAYOUT_ORDER, true, 0},
    {"worst-first:1", SRFSC_LAYOUT_ORDER, true, 1},
    {"best-first:0", SRFSC_LAYOUT_ORDER, false, 0},
    {"best-first:1", SRFSC_LAYOUT_ORDER, false, 1},
    {"frozen-mask", SRFSC_LAYOUT_MASK, true, 0},
    {"information-mask", SRFSC_LAYOUT_MASK, false, 0},
    {"z", SRFSC_LAYOUT_SCORES, true, 0},
    {"reliability", SRFSC_LAYOUT_SCORES, false, 0},
};

enum {
    READING_COUNT = sizeof readings / sizeof readings[0],
    /* A reading wins if every other has more than this many times its wrong pairs. */
    DECISIVE_RATIO = 8
};

typedef struct candidate {
    const srfsc_reading *reading;
    uint8_t *frozen;
    srfsc_pairs pairs;
} candidate;

typedef struct contest {
    srfsc_frozen_request request;
    const char *format; /* NULL: any */
    /* What the numbers are like. */
    size_t whole, bits, zeros, tops, in_sequence;
    candidate candidates[READING_COUNT];
    size_t count;
    srfsc_error refusal; /* of the likeliest reading that failed */
} contest;

/* "frozen" names both "frozen:0" and "frozen:1". */
static bool is_named(const srfsc_reading *reading, const char *format)
{
    const size_t length = strlen(format);
    return strncmp(reading->name, format, length) == 0 &&
           (reading->name[length] == '\0' || reading->name[length] == ':');
}

srfsc_status srfsc_check_frozen_format(const char *format, srfsc_error *error)
{
    for (size_t i = 0; i < READING_COUNT; i++)
        if (format == NULL || is_named(&readings[i], format))
            return SRFSC_OK;
    return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                      "unknown frozen file format '%.40s': use auto; frozen, information, "
                      "worst-first or best-first, each with an optional :0 or :1; frozen-mask, "
                      "information-mask, z or reliability",
                      format);
}

static void survey(contest *self)
{
    const srfsc_number_list *table = self->request.table;
    const size_t top = table->count > self->request.length ? table->count : self->request.length;
    for (size_t i = 0; i < table->count; i++) {
        const double value = table->entries[i].value;
        self->whole += value == floor(value);
        self->bits += value == 0 || value == 1;
        self->in_sequence += value == table->entries[0].value + (double)i;
        self->zeros += value == 0;
        self->tops += value == (double)top;
    }
}

/* Whether the table has been read as an order with no more than so many wrong pairs. */
static bool has_order(const contest *self, size_t most_wrong_pairs)
{
    for (size_t i = 0; i < self->count; i++)
        if (self->candidates[i].reading->layout == SRFSC_LAYOUT_ORDER &&
            self->candidates[i].pairs.wrong <= most_wrong_pairs)
            return true;
    return false;
}

/* Leaves out readings that would hide a damaged file, or name the wrong fault in it. */
static bool is_worth_trying(const contest *self, const srfsc_reading *reading)
{
    const size_t count = self->request.table->count;
    if (reading->base == 1 && self->zeros > 0 &&
        (self->format == NULL || !strchr(self->format, ':')))
        return false;
    if (self->format != NULL)
        return is_named(reading, self->format);
    if (!srfsc_reading_fits_count(reading, &self->request))
        return false;
    const bool is_like_mask = 4 * self->bits > 3 * count && self->whole == count;
    const bool is_like_scores = count - self->whole > (count > 4 ? 1 : 0);
    switch (reading->layout) {
    case SRFSC_LAYOUT_MASK:
        return is_like_mask;
    case SRFSC_LAYOUT_SCORES: /* an order might also be the rank of each index */
        return is_like_scores || (has_order(self, SIZE_MAX) && !has_order(self, 0));
    default:
        return count != self->request.length || count == 2 || !(is_like_mask || is_like_scores);
    }
}

static bool is_new(const contest *self, const uint8_t *frozen)
{
    for (size_t i = 0; i < self->count; i++)
        if (memcmp(self->candidates[i].frozen, frozen, self->request.length) == 0)
            return false;
    return true;
}

static srfsc_status try_reading(contest *self, const srfsc_reading *reading, srfsc_error *error)
{
    candidate entrant = {.reading = reading, .frozen = malloc(self->request.length)};
    if (entrant.frozen == NULL)
        return SRFSC_NO_MEMORY(error, "the frozen-set file");
    srfsc_error fault;
    const srfsc_status status =
        srfsc_apply_reading(reading, &self->request, entrant.frozen, &fault);
    if (status == SRFSC_OK && is_new(self, entrant.frozen)) {
        entrant.pairs = srfsc_count_pairs(entrant.frozen, self->request.length);
        self->candidates[self->count++] = entrant;
        return SRFSC_OK;
    }
    free(entrant.frozen);
    if (status == SRFSC_ERROR_MEMORY)
        return SRFSC_FAIL(error, status, "%s", fault.message);
    const bool is_likelier = reading->base == 1 && self->tops > 0;
    if (status != SRFSC_OK && (self->refusal.status == SRFSC_OK || is_likelier))
        self->refusal = fault;
    return SRFSC_OK;
}

static bool is_upside_down(const candidate *entrant)
{
    return entrant->pairs.wrong > 3 * entrant->pairs.right;
}

static const candidate *find_winner(const contest *self)
{
    const candidate *best = &self->candidates[0];
    /* No other list has index 0 in it: that is the worst channel, and not 1-based. */
    if (best->reading == &readings[0] && self->zeros > 0)
        return best;
    for (size_t i = 1; i < self->count; i++)
        if (self->candidates[i].pairs.wrong < best->pairs.wrong)
            best = &self->candidates[i];
    for (size_t i = 0; i < self->count; i++)
        if (&self->candidates[i] != best &&
            self->candidates[i].pairs.wrong <= DECISIVE_RATIO * best->pairs.wrong)
            return NULL;
    if (self->format != NULL)
        return best;
    /* These are what a file for N - K information bits, in place of K, would give. */
    const bool lists_worst = best->reading == &readings[2] && self->zeros > 0 &&
                             self->request.information_bits < self->request.length;
    return is_upside_down(best) || lists_worst ? NULL : best;
}

static srfsc_status refuse_count(const srfsc_frozen_request *request, srfsc_error *error)
{
    const srfsc_number_list *table = request->table;
    return SRFSC_FAIL_AT(error, table->name, srfsc_last_line(table),
                         "the file ends with a count of %zu numbers, but the code needs %zu frozen "
                         "indices, %zu information indices (CRC included), or %zu numbers for a "
                         "mask, an order or Z parameters",
                         table->count, request->length - request->information_bits,
                         request->information_bits, request->length);
}

static srfsc_status refuse(const contest *self, srfsc_error *error)
{
    if (self->count == 0 && self->refusal.status == SRFSC_OK)
        return refuse_count(&self->request, error);
    if (self->count == 0)
        return SRFSC_FAIL(error, SRFSC_ERROR_DATA, "%s", self->refusal.message);
    char names[READING_COUNT * sizeof " or information-mask"] = "";
    bool all_upside_down = true;
    for (size_t i = 0, used = 0; i < self->count; i++) {
        used += (size_t)snprintf(names + used, sizeof names - used, "%s%s", i > 0 ? " or " : "",
                                 self->candidates[i].reading->name);
        all_upside_down &= is_upside_down(&self->candidates[i]);
    }
    const char *name = self->request.table->name;
    if (self->count == 1 || all_upside_down)
        return SRFSC_FAIL(error, SRFSC_ERROR_DATA,
                          "%.200s fits the code only as %s, which puts data on the worst channels; "
                          "check K and the CRC, or insist with the file format (--frozen-format)",
                          name, names);
    return SRFSC_FAIL(error, SRFSC_ERROR_DATA,
                      "%.200s can be read in more than one way; set the file format "
                      "(--frozen-format) to %s",
                      name, names);
}

static srfsc_status check_aff3ct_heading(const srfsc_frozen_request *request, srfsc_error *error)
{
    const srfsc_number_list *table = request->table;
    if (request->aff3ct.length < request->length ||
        (request->aff3ct.length > request->length && !request->aff3ct.suits_any_noise))
        return SRFSC_FAIL(error, SRFSC_ERROR_DATA, "%.200s is an AFF3CT file for N = %zu, not %zu",
                          table->name, request->aff3ct.length, request->length);
    if (table->count != request->aff3ct.length)
        return SRFSC_FAIL_AT(error, table->name, srfsc_last_line(table),
                             "the file ends with a count of %zu indices, but its heading says %zu",
                             table->count, request->aff3ct.length);
    return SRFSC_OK;
}

static srfsc_status choose(contest *self, uint8_t *frozen, srfsc_error *error)
{
    srfsc_status status = SRFSC_OK;
    if (self->request.aff3ct.length != 0) {
        status = check_aff3ct_heading(&self->request, error);
        self->format = self->format != NULL ? self->format : "best-first:0";
    }
    survey(self);
    const srfsc_number_list *table = self->request.table;
    if (self->format == NULL && self->in_sequence == table->count && table->count > 8 &&
        table->count >= self->request.length &&
        self->request.information_bits < self->request.length)
        return SRFSC_FAIL(error, SRFSC_ERROR_DATA,
                          "%.200s only counts up, like row numbers; if that is the order, set the "
                          "file format (--frozen-format) to worst-first",
                          table->name);
    for (size_t i = 0; i < READING_COUNT && status == SRFSC_OK; i++)
        if (is_worth_trying(self, &readings[i]))
            status = try_reading(self, &readings[i], error);
    if (status != SRFSC_OK)
        return status;
    const candidate *winner = self->count > 0 ? find_winner(self) : NULL;
    if (winner == NULL)
        return refuse(self, error);
    memcpy(frozen, winner->frozen, self->request.length);
    return SRFSC_OK;
}

srfsc_status srfsc_choose_reading(const srfsc_frozen_request *request, const char *format,
                                  uint8_t *frozen, srfsc_error *error)
{
    contest self = {.request = *request, .format = format};
    const srfsc_status status = choose(&self, frozen, error);
    for (size_t i = 0; i < self.count; i++)
        free(self.candidates[i].frozen);
    return status;
}
