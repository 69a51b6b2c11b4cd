/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/commas.h"

#include <string.h>

/* If this many numbers before a comma are negative, and none after one, those are fractions. */
enum {
    TELLING_NEGATIVES = 20
};

static const char *without_sign(const char *word)
{
    return word + (word[0] == '-' || word[0] == '+');
}

static bool is_whole(const char *word)
{
    word = without_sign(word);
    return word[strspn(word, SRFSC_DIGITS)] == '\0';
}

/* The place after the digits and the exponent that follow the comma at `comma`. */
static size_t past_fraction(srfsc_characters *text, size_t comma)
{
    size_t at = srfsc_peek_past(text, comma + 1, SRFSC_DIGITS);
    if (srfsc_is_one_of(srfsc_peek(text, at), "eE"))
        at = srfsc_peek_past(text, at + 1, "+-" SRFSC_DIGITS);
    return at;
}

/* What the text after one comma proves. */
static srfsc_comma judge_by_fraction(srfsc_characters *text, size_t comma)
{
    if (!srfsc_is_digit(srfsc_peek(text, comma + 1)))
        return SRFSC_COMMA_SEPARATES;
    const size_t end = past_fraction(text, comma);
    const int after = srfsc_peek(text, end);
    const bool comma_and_space = after == ',' && srfsc_peek(text, end + 1) == ' ';
    if (after == '.' || (after == ',' && !comma_and_space))
        return SRFSC_COMMA_SEPARATES;
    const size_t digits = srfsc_peek_past(text, comma + 1, SRFSC_DIGITS) - comma - 1;
    const bool leading_zero = digits > 1 && srfsc_peek(text, comma + 1) == '0';
    const bool exponent = end > comma + 1 + digits;
    const int next = srfsc_peek(text, srfsc_peek_past(text, end + comma_and_space, SRFSC_SPACES));
    return leading_zero || exponent || srfsc_is_one_of(next, ";|+-" SRFSC_DIGITS)
               ? SRFSC_COMMA_IS_DECIMAL
               : SRFSC_COMMA_IN_DOUBT;
}

static srfsc_comma judge_by_what_follows(srfsc_characters *text)
{
    size_t negatives = 0;
    for (size_t at = 0; srfsc_peek(text, at) != SRFSC_TEXT_END; at++) {
        const int character = srfsc_peek(text, at);
        srfsc_comma verdict = SRFSC_COMMA_IN_DOUBT;
        if (character == '#' || character == '%')
            while (!srfsc_ends_line(srfsc_peek(text, at + 1)))
                at++;
        else if (character == ',')
            verdict = judge_by_fraction(text, at);
        else if (character == '-' &&
                 (srfsc_peek_matches(text, at, "-0,") || ++negatives == TELLING_NEGATIVES))
            verdict = SRFSC_COMMA_IS_DECIMAL;
        if (verdict != SRFSC_COMMA_IN_DOUBT)
            return verdict;
    }
    return SRFSC_COMMA_IN_DOUBT;
}

/* As in 1,234.5. */
static bool may_group_thousands(srfsc_characters *text, const char *word)
{
    word = without_sign(word);
    return strlen(word) <= 3 && word[0] != '0' && srfsc_peek_past(text, 1, SRFSC_DIGITS) == 4 &&
           srfsc_peek(text, 4) == '.';
}

srfsc_comma srfsc_judge_comma(srfsc_fields *fields, const char *word)
{
    srfsc_characters *text = &fields->text;
    if (fields->decimal_mark == SRFSC_DECIMAL_POINT || !is_whole(word) ||
        !srfsc_is_digit(srfsc_peek(text, 1)))
        return SRFSC_COMMA_SEPARATES;
    if (fields->has_quoted_cells && !fields->is_quoted)
        return SRFSC_COMMA_SEPARATES;
    if (fields->decimal_mark == SRFSC_DECIMAL_COMMA || fields->has_decimal_comma ||
        fields->is_quoted)
        return SRFSC_COMMA_IS_DECIMAL;
    if (fields->has_separating_comma)
        return SRFSC_COMMA_SEPARATES;
    if (may_group_thousands(text, word))
        return SRFSC_COMMA_IN_DOUBT;
    if (judge_by_fraction(text, 0) == SRFSC_COMMA_SEPARATES)
        return SRFSC_COMMA_SEPARATES;
    if (fields->has_point)
        return SRFSC_COMMA_IN_DOUBT;
    if (fields->column > 0 || strcmp(word, "-0") == 0)
        return SRFSC_COMMA_IS_DECIMAL; /* something else has separated fields on this line */
    const srfsc_comma verdict = judge_by_what_follows(text);
    return verdict == SRFSC_COMMA_IN_DOUBT && fields->expects_indices ? SRFSC_COMMA_SEPARATES
                                                                      : verdict;
}
