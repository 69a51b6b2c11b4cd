/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/fields.h"

#include "files/commas.h"
#include "files/headings.h"

#include <string.h>

#define FAIL_HERE(fields, error, ...)                                                              \
    SRFSC_FAIL_AT(error, (fields)->name, (fields)->lines_done + 1, __VA_ARGS__)

/* No index has this many digits. */
enum {
    SHORTEST_BIT_STRING = 8
};

static bool has_decimal_commas(const srfsc_fields *fields)
{
    return fields->has_decimal_comma || fields->decimal_mark == SRFSC_DECIMAL_COMMA;
}

/* A spreadsheet's #N/A or #DIV/0! is a missing value, not a comment. */
static bool starts_comment(srfsc_characters *text)
{
    if (srfsc_peek(text, 0) != '#')
        return srfsc_peek(text, 0) == '%' || srfsc_peek_matches(text, 0, "//") ||
               srfsc_peek_matches(text, 0, "```");
    const size_t end = srfsc_peek_past(text, 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return end == 1 || !srfsc_is_one_of(srfsc_peek(text, end), "/!?");
}

static void skip_comment(srfsc_characters *text)
{
    while (!srfsc_ends_line(srfsc_peek(text, 0)) && srfsc_peek(text, 0) != SRFSC_TEXT_BINARY)
        srfsc_skip(text, 1);
}

/* Tabs separate the cells of a table of LLRs, where nothing else does. */
static size_t count_separators(const srfsc_fields *fields)
{
    const bool tabs_count =
        fields->separators == 0 && !fields->has_brackets && !fields->expects_indices;
    return tabs_count ? fields->tabs : fields->separators;
}

/* Of two rows with as many cells, one that fills fewer has an empty cell at its end. */
static void end_row(srfsc_fields *fields)
{
    const size_t cells = fields->column + count_separators(fields);
    fields->has_short_row = !fields->has_brackets && cells == fields->last_row_cells &&
                            fields->column != fields->last_row_column;
    fields->last_row_cells = cells;
    fields->last_row_column = fields->column;
}

static void start_next_line(srfsc_fields *fields)
{
    if (fields->column > 0)
        end_row(fields);
    fields->lines_done++;
    fields->column = fields->separators = fields->tabs = 0;
    fields->is_inside_line = fields->is_quoted = false;
    fields->last_delimiter = 0;
}

static srfsc_status pass_delimiter(srfsc_fields *fields, int character, srfsc_error *error)
{
    if (character == ',') {
        const bool is_tight = srfsc_is_one_of(srfsc_peek(&fields->text, 1), "+-." SRFSC_DIGITS);
        fields->has_separating_comma |= is_tight || fields->has_point;
    }
    if (character == '"' && fields->is_quoted)
        fields->has_quoted_cells |= srfsc_peek(&fields->text, 1) == ',';
    else if (character == ',')
        fields->has_quoted_cells |= srfsc_peek(&fields->text, 1) == '"';
    if (srfsc_is_one_of(character, ",;|"))
        fields->separators++;
    else if (character == '\t')
        fields->tabs++;
    else if (srfsc_is_one_of(character, "\"'"))
        fields->is_quoted = !fields->is_quoted;
    else if (srfsc_is_one_of(character, "[({"))
        fields->has_separating_comma = fields->has_brackets = true;
    else if (character == SRFSC_TEXT_BINARY)
        return FAIL_HERE(fields, error, "this is binary data, not text; %s",
                         fields->expects_indices ? "save the numbers as text, or with numpy.save"
                                                 : "name the type of raw samples, as in --llr f32");
    if (!srfsc_is_one_of(character, SRFSC_SPACES))
        fields->last_delimiter = character;
    srfsc_skip(&fields->text, 1);
    return SRFSC_OK;
}

/* Stops at a word or at the end. */
static srfsc_status find_word(srfsc_fields *fields, srfsc_error *error)
{
    srfsc_status status = SRFSC_OK;
    while (status == SRFSC_OK) {
        if (!fields->is_inside_line)
            srfsc_skip_heading(fields);
        fields->is_inside_line = true;
        const int character = srfsc_peek(&fields->text, 0);
        if (character == '\n') {
            srfsc_skip(&fields->text, 1);
            start_next_line(fields);
        } else if (character != SRFSC_TEXT_END && srfsc_ends_word(character)) {
            status = pass_delimiter(fields, character, error);
        } else if (starts_comment(&fields->text)) {
            skip_comment(&fields->text);
        } else {
            break;
        }
    }
    return status;
}

static srfsc_status refuse_comma(srfsc_fields *fields, const char *word, srfsc_error *error)
{
    char rest[16] = {0};
    for (size_t i = 0; i + 1 < sizeof rest && !srfsc_ends_word(srfsc_peek(&fields->text, i + 1));
         i++)
        rest[i] = (char)srfsc_peek(&fields->text, i + 1);
    if (has_decimal_commas(fields))
        return FAIL_HERE(fields, error,
                         "a comma separates '%.40s' from '%s', but commas are decimal marks here",
                         word, rest);
    return FAIL_HERE(fields, error, "'%.40s,%s' can be one number or two; %s", word, rest,
                     fields->expects_indices
                         ? "write the file with one kind of decimal mark"
                         : "say which with --decimal comma (one) or --decimal point (two)");
}

/* Changes a comma to what the word takes in its place, or to '\0' if it ends the word. */
static srfsc_status read_comma(srfsc_fields *fields, const char *word, int *character,
                               srfsc_error *error)
{
    const srfsc_comma comma = srfsc_judge_comma(fields, word);
    if (comma == SRFSC_COMMA_IS_DECIMAL) {
        fields->has_decimal_comma = true;
        *character = '.';
        return SRFSC_OK;
    }
    if (fields->is_quoted)
        return SRFSC_OK;
    *character = '\0';
    const bool is_mixed = has_decimal_commas(fields) && strchr(word, '.') != NULL &&
                          srfsc_is_digit(srfsc_peek(&fields->text, 1));
    return comma == SRFSC_COMMA_IN_DOUBT || is_mixed ? refuse_comma(fields, word, error) : SRFSC_OK;
}

/* A no-break space before three digits groups thousands, and must not split the number. */
static bool groups_thousands(srfsc_characters *text, const char *word, size_t length)
{
    return srfsc_peek(text, 0) == SRFSC_TEXT_NO_BREAK && length > 0 &&
           srfsc_is_digit(word[length - 1]) && strchr(word, '.') == NULL &&
           srfsc_peek_past(text, 1, SRFSC_DIGITS) == 4;
}

static srfsc_status read_word(srfsc_fields *fields, srfsc_field *field, srfsc_error *error)
{
    bool has_point = false;
    field->text[0] = '\0';
    for (size_t length = 0;; srfsc_skip(&fields->text, 1)) {
        int character = srfsc_peek(&fields->text, 0);
        has_point |= character == '.';
        if (character == ',') {
            const srfsc_status status = read_comma(fields, field->text, &character, error);
            if (status != SRFSC_OK)
                return status;
            if (character == '\0')
                break;
        } else if (groups_thousands(&fields->text, field->text, length)) {
            character = '_';
        } else if (srfsc_ends_word(character)) {
            break;
        }
        if (length == SRFSC_LONGEST_FIELD)
            return FAIL_HERE(fields, error, "'%.20s...' is too long for a number", field->text);
        field->text[length++] = (char)character;
        field->text[length] = '\0';
    }
    srfsc_classify_field(field);
    fields->has_point |= has_point && field->kind == SRFSC_FIELD_NUMBER;
    if (fields->has_point && has_decimal_commas(fields))
        return FAIL_HERE(fields, error, "decimal points and decimal commas are mixed, at '%.40s'",
                         field->text);
    return SRFSC_OK;
}

static bool read_bit(srfsc_fields *fields, srfsc_field *field)
{
    srfsc_characters *text = &fields->text;
    size_t bits = 0;
    while (bits < SHORTEST_BIT_STRING && srfsc_is_one_of(srfsc_peek(text, bits), "01"))
        bits++;
    if (bits < SHORTEST_BIT_STRING && !fields->is_inside_bits)
        return false;
    fields->is_inside_bits = bits > 1;
    field->text[0] = (char)srfsc_peek(text, 0);
    field->text[1] = '\0';
    srfsc_skip(text, 1);
    srfsc_classify_field(field);
    return true;
}

/* What Python prints around numbers, and what continues a line in MATLAB or a shell. */
static bool passes_decoration(srfsc_fields *fields, const char *word)
{
    srfsc_characters *text = &fields->text;
    if (strcmp(word, "...") == 0 || strcmp(word, "\\") == 0)
        return fields->column > 0 &&
               srfsc_ends_line(srfsc_peek(text, srfsc_peek_past(text, 0, SRFSC_SPACES)));
    if (strncmp(word, "np.", 3) == 0 && srfsc_peek(text, 0) == '(') {
        srfsc_skip(text, 1);
        fields->last_delimiter = 0;
        return true;
    }
    return strncmp(word, "dtype=", 6) == 0;
}

static srfsc_status place_field(srfsc_fields *fields, srfsc_field *field, srfsc_error *error)
{
    const bool starts_row = fields->column == 0;
    if (fields->last_delimiter == ']')
        return FAIL_HERE(fields, error, "'%.40s' follows the end of a list", field->text);
    if (fields->last_delimiter == '(' && srfsc_peek(&fields->text, 0) == ')' &&
        !fields->expects_indices && field->kind == SRFSC_FIELD_NUMBER)
        return FAIL_HERE(fields, error,
                         "'(%.40s)' may be a spreadsheet's negative number; write it with a sign",
                         field->text);
    if (starts_row && fields->block_rows > 0 && fields->block_rows++ > 1)
        return FAIL_HERE(fields, error, "%s",
                         "a matrix that is printed in blocks of columns is out of order; save it "
                         "with writematrix or save -ascii");
    fields->separators = count_separators(fields);
    if (!fields->has_data)
        fields->first_indent = fields->separators;
    fields->has_data = true;
    field->follows_empty_cell =
        fields->has_short_row || fields->separators > (starts_row ? fields->first_indent : 1);
    fields->column += fields->separators + (starts_row || fields->separators == 0);
    fields->separators = fields->tabs = 0;
    fields->last_delimiter = 0;
    field->column = fields->column;
    return SRFSC_OK;
}

srfsc_status srfsc_next_field(srfsc_fields *fields, srfsc_field *field, srfsc_error *error)
{
    srfsc_status status = SRFSC_OK;
    do {
        field->kind = SRFSC_FIELD_END;
        status = find_word(fields, error);
        field->line = fields->lines_done + 1;
        if (status == SRFSC_OK && srfsc_peek(&fields->text, 0) != SRFSC_TEXT_END &&
            !(fields->expects_indices && read_bit(fields, field)))
            status = read_word(fields, field, error);
    } while (status == SRFSC_OK && field->kind == SRFSC_FIELD_WORD &&
             passes_decoration(fields, field->text));
    if (fields->text.read_errno != 0)
        return SRFSC_FAIL(error, SRFSC_ERROR_SYSTEM, "cannot read %.200s: %s", fields->name,
                          strerror(fields->text.read_errno));
    if (status != SRFSC_OK)
        return status;
    if (field->kind != SRFSC_FIELD_END)
        return place_field(fields, field, error);
    if (!fields->has_data && fields->heading_lines > 0)
        return SRFSC_FAIL(error, SRFSC_ERROR_DATA, "%.200s holds text but no line of numbers",
                          fields->name);
    return SRFSC_OK;
}
