/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/source_code.h"

#include "common/common.h"
#include "files/field.h"

#include <math.h>
#include <string.h>

#define NAME_CHARACTERS SRFSC_DIGITS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"

static int peek(srfsc_source_code *self, size_t ahead)
{
    return srfsc_peek(&self->text, ahead);
}

static void advance(srfsc_source_code *self, size_t count)
{
    for (; count > 0 && peek(self, 0) != SRFSC_TEXT_END; count--) {
        self->lines_done += peek(self, 0) == '\n';
        srfsc_skip(&self->text, 1);
    }
}

static bool is_at(srfsc_source_code *self, const char *text)
{
    return srfsc_peek_matches(&self->text, 0, text);
}

static void skip_past(srfsc_source_code *self, const char *end)
{
    while (peek(self, 0) != SRFSC_TEXT_END && !is_at(self, end))
        advance(self, 1);
    advance(self, strlen(end));
}

/* Passes over spaces and comments, and returns the next character. */
static int next_sign(srfsc_source_code *self)
{
    for (;;) {
        if (is_at(self, "/*"))
            skip_past(self, "*/");
        else if (is_at(self, "%{\n"))
            skip_past(self, "%}");
        else if (is_at(self, "//") || is_at(self, "...") || srfsc_is_one_of(peek(self, 0), "%#"))
            skip_past(self, "\n");
        else if (srfsc_is_one_of(peek(self, 0), SRFSC_SPACES "\n\\"))
            advance(self, 1);
        else
            return peek(self, 0);
    }
}

static bool continues_number(int character, int previous, size_t length)
{
    if (srfsc_is_one_of(character, "+-"))
        return length == 0 || srfsc_is_one_of(previous, "eE");
    return srfsc_is_one_of(character, NAME_CHARACTERS ".");
}

/* Moves on only if a number stands here. */
static bool read_number(srfsc_source_code *self, double *value)
{
    srfsc_field field = {.text = ""};
    size_t length = 0;
    while (length < SRFSC_LONGEST_FIELD && !srfsc_peek_matches(&self->text, length, "...") &&
           continues_number(peek(self, length), length > 0 ? field.text[length - 1] : 0, length)) {
        field.text[length] = (char)peek(self, length);
        length++;
    }
    const bool is_hexadecimal = field.text[0] == '0' && (field.text[1] | 0x20) == 'x';
    const char *suffixes = is_hexadecimal ? "uUlL" : "uUlLfF";
    for (size_t end = length; end > 1 && srfsc_is_one_of(field.text[end - 1], suffixes) &&
                              !srfsc_spells(field.text + (field.text[0] == '-'), "inf");)
        field.text[--end] = '\0';
    srfsc_classify_field(&field);
    if (field.kind == SRFSC_FIELD_WORD || isnan(field.value))
        return false;
    self->is_hexadecimal |= is_hexadecimal;
    *value = field.value;
    advance(self, length);
    return true;
}

/* A number, or MATLAB's FIRST:LAST or FIRST:STEP:LAST. Sets *is_sound to false at anything else. */
static srfsc_status read_item(srfsc_source_code *self, srfsc_number_list *list, bool *is_sound,
                              srfsc_error *error)
{
    const size_t line = self->lines_done + 1;
    double parts[3] = {0};
    size_t count = 0;
    while ((*is_sound = read_number(self, &parts[count])) && ++count < 3 &&
           next_sign(self) == ':') {
        advance(self, 1);
        next_sign(self);
    }
    if (!*is_sound)
        return SRFSC_OK;
    const double step = count == 3 ? parts[1] : 1;
    const double steps = count > 1 ? floor((parts[count - 1] - parts[0]) / step) : 0;
    srfsc_status status = SRFSC_OK;
    for (size_t i = 0; (double)i <= steps && status == SRFSC_OK; i++)
        status =
            srfsc_append_number(list, (srfsc_number){parts[0] + (double)i * step, line}, error);
    return status;
}

/* As in "[0 1 2]' + 1". */
static void apply_offset(srfsc_source_code *self, srfsc_number_list *list)
{
    while (srfsc_is_one_of(next_sign(self), "')"))
        advance(self, 1);
    const int sign = peek(self, 0);
    if (!srfsc_is_one_of(sign, "+-"))
        return;
    advance(self, 1);
    next_sign(self);
    double offset = 0;
    if (!read_number(self, &offset))
        list->count = 0;
    for (size_t i = 0; i < list->count; i++)
        list->entries[i].value += sign == '+' ? offset : -offset;
}

/* Leaves the list empty where the brackets hold anything but numbers and more brackets. */
static srfsc_status read_list(srfsc_source_code *self, srfsc_number_list *list, srfsc_error *error)
{
    srfsc_status status = SRFSC_OK;
    bool is_sound = true;
    size_t depth = 0;
    self->is_hexadecimal = false;
    do {
        const int character = next_sign(self);
        depth += srfsc_is_one_of(character, "[{(");
        depth -= srfsc_is_one_of(character, "]})");
        if (srfsc_is_one_of(character, "[{(]}),;"))
            advance(self, 1);
        else
            status = read_item(self, list, &is_sound, error);
    } while (depth > 0 && is_sound && status == SRFSC_OK);
    self->previous = ',';
    if (is_sound)
        apply_offset(self, list);
    else
        list->count = 0;
    return status;
}

static void read_word(srfsc_source_code *self)
{
    size_t length = 0;
    for (; srfsc_is_one_of(peek(self, 0), NAME_CHARACTERS); advance(self, 1))
        if (length + 1 < sizeof self->word)
            self->word[length++] = (char)peek(self, 0);
    self->word[length] = '\0';
    self->previous = 'a';
}

static bool opens_list(int character, int previous)
{
    return character == '{' || (character == '(' && previous == '=') ||
           (character == '[' && (previous == 0 || srfsc_is_one_of(previous, "=:(,")));
}

srfsc_status srfsc_next_source_list(srfsc_source_code *self, srfsc_number_list *list,
                                    srfsc_error *error)
{
    srfsc_status status = SRFSC_OK;
    list->count = 0;
    while (status == SRFSC_OK && list->count == 0 && next_sign(self) != SRFSC_TEXT_END &&
           peek(self, 0) != SRFSC_TEXT_BINARY) {
        const int character = peek(self, 0);
        const bool follows_word = self->previous == 'a' || self->previous == ']';
        if (follows_word && srfsc_is_one_of(character, "=:{"))
            memcpy(self->name, self->word, sizeof self->name);
        if (opens_list(character, self->previous)) {
            status = read_list(self, list, error);
        } else if (character == '[' && follows_word) { /* the size of a C array */
            skip_past(self, "]");
            self->previous = ']';
        } else if (srfsc_is_one_of(character, NAME_CHARACTERS)) {
            read_word(self);
        } else {
            self->previous = character == '"' ? self->previous : character;
            advance(self, 1);
        }
    }
    return status;
}
