/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/headings.h"

#include <string.h>

enum {
    MOST_HEADING_LINES = 64
};

typedef struct line_survey {
    size_t length, numbers, words;
    bool starts_with_number, starts_like_number, has_separator, is_binary, starts_with_gap;
    size_t list_start; /* of the bracket in "x = [1" or "array([1"; 0 if there is none */
} line_survey;

static bool opens_list(srfsc_characters *text, size_t at, int previous)
{
    if (!srfsc_is_one_of(srfsc_peek(text, at), "[({") || !srfsc_is_one_of(previous, "=:("))
        return false;
    const size_t first = srfsc_peek_past(text, at, "[({" SRFSC_SPACES);
    return srfsc_is_one_of(srfsc_peek(text, first), "\n]+-." SRFSC_DIGITS) ||
           srfsc_peek_matches(text, first, "True") || srfsc_peek_matches(text, first, "False") ||
           srfsc_peek_matches(text, first, "nan") || srfsc_peek_matches(text, first, "inf") ||
           srfsc_peek_matches(text, first, "np.");
}

/* Returns the place after the word. */
static size_t survey_word(srfsc_characters *text, size_t at, line_survey *line)
{
    srfsc_field word;
    size_t length = 0;
    for (; !srfsc_ends_word(srfsc_peek(text, at)); at++)
        if (length < SRFSC_LONGEST_FIELD)
            word.text[length++] = (char)srfsc_peek(text, at);
    word.text[length] = '\0';
    srfsc_classify_field(&word);
    const bool is_number = word.kind != SRFSC_FIELD_WORD;
    if (line->numbers + line->words == 0) {
        line->starts_with_number = is_number;
        line->starts_with_gap = srfsc_spells(word.text, "n/a") || srfsc_spells(word.text, "na") ||
                                srfsc_spells(word.text, "null") || srfsc_spells(word.text, "none");
        line->starts_like_number = srfsc_is_digit(word.text[srfsc_is_one_of(word.text[0], "+-.?")]);
    }
    line->numbers += is_number;
    line->words += !is_number;
    return at;
}

/* Stops as soon as the line is known to hold data, so that a live input is not waited for. */
static line_survey survey_line(srfsc_characters *text)
{
    line_survey line = {0};
    int previous = '\n';
    size_t at = 0;
    while (!srfsc_ends_line(srfsc_peek(text, at)) && !line.starts_with_number) {
        const int character = srfsc_peek(text, at);
        if (line.words > 0 && opens_list(text, at, previous)) {
            line.list_start = at;
            break;
        }
        line.has_separator |= srfsc_is_one_of(character, ",;|\t");
        line.is_binary |= character == SRFSC_TEXT_BINARY;
        at = srfsc_ends_word(character) ? at + 1 : survey_word(text, at, &line);
        if (!srfsc_is_one_of(character, SRFSC_SPACES))
            previous = srfsc_peek(text, at - 1);
    }
    line.length = at;
    return line;
}

static size_t line_length(srfsc_characters *text)
{
    size_t length = 0;
    while (!srfsc_ends_line(srfsc_peek(text, length)))
        length++;
    return length;
}

/* pandas names its columns ",0,1" and starts the next line with row number 0. */
static bool is_numbered_heading(srfsc_characters *text)
{
    if (!srfsc_is_one_of(srfsc_peek(text, 0), ",;\t") || srfsc_peek(text, 1) != '0')
        return false;
    const char row_start[] = {'\n', '0', (char)srfsc_peek(text, 0), '\0'};
    return srfsc_peek_matches(text, line_length(text), row_start);
}

static bool is_heading(const srfsc_fields *fields, const line_survey *line)
{
    if (line->words == 0 || line->starts_with_number || line->is_binary || line->starts_with_gap ||
        line->length >= SRFSC_TEXT_LOOKAHEAD)
        return false;
    if (fields->allows_labels && line->has_separator && line->numbers > 0)
        return false;
    /* A mistyped first number must not take its line with it. */
    if (line->starts_like_number)
        return line->words > line->numbers + 1;
    return line->words >= line->numbers;
}

/* MATLAB's "  Columns 1 through 8", above each part of a long row. */
static bool is_block_heading(srfsc_characters *text, size_t first)
{
    const size_t number = first + strlen("Column");
    return first > 0 && srfsc_peek_matches(text, first, "Column") &&
           srfsc_is_digit(srfsc_peek(text, srfsc_peek_past(text, number, "s ")));
}

void srfsc_skip_heading(srfsc_fields *fields)
{
    srfsc_characters *text = &fields->text;
    const size_t first = srfsc_peek_past(text, 0, SRFSC_SPACES);
    if (is_block_heading(text, first)) {
        fields->block_rows = 1;
        srfsc_skip(text, line_length(text));
    }
    if (fields->has_data || fields->heading_lines == MOST_HEADING_LINES ||
        srfsc_is_one_of(srfsc_peek(text, first), "#%/`") ||
        (srfsc_is_one_of(srfsc_peek(text, first), "[({") &&
         srfsc_peek_matches(text, first + 1, "np.")))
        return;
    const line_survey line = survey_line(text);
    if (line.list_start > 0) {
        srfsc_skip(text, line.list_start);
    } else if (is_numbered_heading(text) || is_heading(fields, &line)) {
        srfsc_skip(text, line_length(text));
        fields->heading_lines++;
    }
}
