/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "options/value.h"

#include "common/common.h"

#include <stdlib.h>
#include <string.h>

#define REFUSE(error, ...) SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, __VA_ARGS__)

static bool is_flag(const char *name)
{
    return name[0] == '-';
}

static void store_whole(void *field, size_t size, uint64_t whole)
{
    if (size == sizeof(uint8_t))
        *(uint8_t *)field = (uint8_t)whole;
    else if (size == sizeof(uint16_t))
        *(uint16_t *)field = (uint16_t)whole;
    else if (size == sizeof(uint32_t))
        memcpy(field, &(uint32_t){(uint32_t)whole}, size);
    else
        memcpy(field, &whole, size);
}

static srfsc_status parse_count(const srfsc_option *option, const char *name, const char *text,
                                uint64_t *whole, srfsc_error *error)
{
    const char *end = text;
    const bool is_whole = srfsc_read_whole(&end, whole) && *end == '\0';
    const bool is_default = *whole == 0 && !is_flag(name);
    if (is_whole && (double)*whole > option->most && !is_flag(name))
        return REFUSE(error, "%s is at most %.0f, not %.40s", name, option->most, text);
    if (!is_whole || (double)*whole > option->most ||
        ((double)*whole < option->least && !is_default))
        return REFUSE(error, "%s takes a whole number from %.0f to %.0f, not '%.40s'", name,
                      option->least, option->most, text);
    return SRFSC_OK;
}

static srfsc_status parse_real(const srfsc_option *option, const char *name, const char *text,
                               double *real, srfsc_error *error)
{
    const bool is_number =
        text[strspn(text, "0123456789+-.eE")] == '\0' && srfsc_parse_number(text, real);
    if (is_number &&
        ((*real >= option->least && *real <= option->most) || (*real == 0 && !is_flag(name))))
        return SRFSC_OK;
    return REFUSE(error, "%s takes a positive number from %g to %g, not '%.40s'", name,
                  option->least, option->most, text);
}

/* The place of the text among words with | between them, or -1. */
static int find_word(const char *words, const char *text)
{
    for (int place = 0; *words != '\0'; place++) {
        const size_t length = strcspn(words, "|");
        if (strlen(text) == length && strncmp(words, text, length) == 0)
            return place;
        words += length + (words[length] == '|');
    }
    return -1;
}

static srfsc_status parse_word(const srfsc_option_row *row, const char *name, const char *text,
                               uint64_t *whole, srfsc_error *error)
{
    const bool is_switch = row->option.type == SRFSC_OPTION_FLAG;
    const char *words = is_switch ? "0|1|false|true" : row->option.value;
    const int place = find_word(words, text);
    if (place < 0)
        return REFUSE(error, "%s takes %s, not '%.40s'", name, words, text);
    *whole =
        row->counts_in_powers ? UINT64_C(1) << place : (uint64_t)(is_switch ? place % 2 : place);
    return SRFSC_OK;
}

static srfsc_status parse_list(const srfsc_option_row *row, const char *name, const char *text,
                               srfsc_option_value *value, srfsc_error *error)
{
    const bool holds_bits = row->option.type == SRFSC_OPTION_BITS;
    value->items = calloc(strlen(text) + 1, row->size);
    if (value->items == NULL)
        return SRFSC_NO_MEMORY(error, name);
    for (text += strspn(text, holds_bits ? ", []" : " []"); *text != '\0';) {
        const char *start = text;
        uint64_t item = (uint64_t)(*text - '0');
        text += holds_bits;
        const bool is_read = holds_bits || srfsc_read_whole(&text, &item);
        if (holds_bits && item > 1)
            return REFUSE(error, "%s takes only 0 and 1, not '%.20s'", name, start);
        const bool has_comma = *text == ',';
        const size_t gap =
            holds_bits ? strspn(text, ", []") : has_comma + strspn(text + has_comma, " ]");
        text += gap;
        if (!holds_bits &&
            (!is_read || (double)item > row->option.most || (*text == '\0' ? has_comma : gap == 0)))
            return REFUSE(error,
                          "%s takes numbers from 0 to %.0f with commas between them, not '%.20s'",
                          name, row->option.most, start);
        store_whole((uint8_t *)value->items + value->whole++ * row->size, row->size, item);
    }
    return SRFSC_OK;
}

srfsc_status srfsc_option_value_parse(const srfsc_option_row *row, const char *name,
                                      const char *text, srfsc_option_value *value,
                                      srfsc_error *error)
{
    const srfsc_option *option = &row->option;
    *value = (srfsc_option_value){.text = NULL};
    if (text == NULL && option->type == SRFSC_OPTION_FLAG)
        text = "1";
    if (text == NULL || (text[0] == '\0' && is_flag(name)))
        return REFUSE(error, "%s needs a value: %s", name, option->value ? option->value : "0|1");
    if (text[0] == '\0')
        return SRFSC_OK;
    value->text = strdup(text);
    if (value->text == NULL)
        return SRFSC_NO_MEMORY(error, name);
    switch (option->type) {
    case SRFSC_OPTION_COUNT:
        return parse_count(option, name, text, &value->whole, error);
    case SRFSC_OPTION_REAL:
        return parse_real(option, name, text, &value->real, error);
    case SRFSC_OPTION_FLAG:
    case SRFSC_OPTION_CHOICE:
        return parse_word(row, name, text, &value->whole, error);
    case SRFSC_OPTION_BITS:
    case SRFSC_OPTION_LIST:
        return parse_list(row, name, text, value, error);
    default:
        return SRFSC_OK;
    }
}

void srfsc_option_value_release(srfsc_option_value *value)
{
    free(value->text);
    free(value->items);
}

void srfsc_option_value_store(const srfsc_option_row *row, const srfsc_option_value *value,
                              srfsc_option_values *values)
{
    uint8_t *field = (uint8_t *)values + row->offset;
    switch (row->option.type) {
    case SRFSC_OPTION_REAL:
        memcpy(field, &(float){(float)value->real}, sizeof(float));
        break;
    case SRFSC_OPTION_TEXT:
    case SRFSC_OPTION_PATH:
        memcpy(field, &value->text, sizeof value->text);
        break;
    case SRFSC_OPTION_BITS:
    case SRFSC_OPTION_LIST:
        memcpy(field, &value->items, sizeof value->items);
        store_whole((uint8_t *)values + row->count_offset, sizeof(size_t), value->whole);
        break;
    default:
        store_whole(field, row->size, value->whole);
        if (row->count_offset != 0)
            store_whole((uint8_t *)values + row->count_offset, sizeof(size_t), value->text != NULL);
    }
}
