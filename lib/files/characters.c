/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/characters.h"

#include "common/common.h"
#include "files/descriptor.h"

#include <string.h>

enum {
    DROPPED = -1
};

static int to_ascii(uint32_t code)
{
    if (code == '\t' || code == '\n' || code == '\r' || (code >= ' ' && code <= '~'))
        return (int)code;
    if (code == 0x1A || code == 0xFEFF || (code >= 0x200B && code <= 0x200F))
        return DROPPED; /* the end mark of DOS, byte-order marks, and marks of no width */
    if (code == '\f' || code == '\v' || code == 0x2028 || code == 0x2029)
        return '\n';
    if (code < 0x80)
        return SRFSC_TEXT_BINARY;
    if (code == 0xA0 || code == 0x2009 || code == 0x202F)
        return SRFSC_TEXT_NO_BREAK;
    if ((code >= 0x2000 && code <= 0x200A) || code == 0x3000)
        return ' ';
    if ((code >= 0x2010 && code <= 0x2013) || code == 0x2212)
        return '-';
    if (code >= 0x201C && code <= 0x201E)
        return '"';
    if (code >= 0xFF01 && code <= 0xFF5E)
        return (int)(code - 0xFF01 + '!'); /* full-width forms */
    return '?';
}

static void append(srfsc_characters *text, uint32_t code)
{
    const int character = to_ascii(code);
    if (character != DROPPED && !(character == '\n' && text->follows_return))
        text->window[text->end++] = (char)(character == '\r' ? '\n' : character);
    text->follows_return = character == '\r';
}

/* By the byte-order mark, or else by where the zeros of the first characters lie. */
static void find_encoding(srfsc_characters *text)
{
    uint8_t first[4] = {1, 1, 1, 1};
    memcpy(first, text->raw, text->raw_count < 4 ? text->raw_count : 4);
    const bool little_mark = first[0] == 0xFF && first[1] == 0xFE;
    const bool big_mark = first[0] == 0xFE && first[1] == 0xFF;
    text->is_big_endian = big_mark || first[0] == 0;
    if ((first[0] == 0 && first[1] == 0) || (first[2] == 0 && first[3] == 0))
        text->unit_bytes = 4;
    else
        text->unit_bytes = little_mark || big_mark || first[0] == 0 || first[1] == 0 ? 2 : 1;
}

/* Each returns the bytes that it used, or 0 if the character is not whole yet. */
static size_t decode_wide(const srfsc_characters *text, const uint8_t *bytes, size_t count,
                          uint32_t *code)
{
    *code = 0;
    if (count < text->unit_bytes)
        return text->has_ended ? count : 0;
    for (size_t i = 0; i < text->unit_bytes; i++)
        *code = *code << 8 | bytes[text->is_big_endian ? i : text->unit_bytes - 1 - i];
    if (*code > 0x10FFFF)
        *code = 0;
    return text->unit_bytes;
}

/* A byte that is not UTF-8 is taken as Latin-1. */
static size_t decode_narrow(const srfsc_characters *text, const uint8_t *bytes, size_t count,
                            uint32_t *code)
{
    *code = bytes[0];
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return 1;
    const size_t length = 2 + (size_t)(bytes[0] >= 0xE0) + (size_t)(bytes[0] >= 0xF0);
    uint32_t joined = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (i == count)
            return text->has_ended;
        if ((bytes[i] & 0xC0) != 0x80)
            return 1;
        joined = joined << 6 | (bytes[i] & 0x3FU);
    }
    *code = joined < 0x80 ? '?' : joined;
    return length;
}

static void decode_raw(srfsc_characters *text)
{
    size_t done = 0;
    while (done < text->raw_count) {
        uint32_t code = 0;
        const size_t used = (text->unit_bytes == 1 ? decode_narrow : decode_wide)(
            text, text->raw + done, text->raw_count - done, &code);
        if (used == 0)
            break;
        append(text, code);
        done += used;
    }
    text->raw_count -= done;
    memmove(text->raw, text->raw + done, text->raw_count);
}

static void take_held(srfsc_characters *text)
{
    const size_t count = srfsc_min(text->held_count, sizeof text->raw - text->raw_count);
    if (count > 0) {
        memcpy(text->raw + text->raw_count, text->held, count);
        text->raw_count += count;
        text->held += count;
        text->held_count -= count;
    }
    text->has_ended = count == 0;
}

static void read_raw(srfsc_characters *text)
{
    if (text->held_count > 0 || text->descriptor < 0) {
        take_held(text);
        return;
    }
    size_t count = 0;
    text->read_errno = srfsc_read_some(text->descriptor, text->raw + text->raw_count,
                                       sizeof text->raw - text->raw_count, &count);
    text->raw_count += count;
    text->has_ended = count == 0;
}

int srfsc_peek_after_reading(srfsc_characters *text, size_t ahead)
{
    if (text->start >= SRFSC_TEXT_LOOKAHEAD) {
        text->end -= text->start;
        memmove(text->window, text->window + text->start, text->end);
        text->start = 0;
    }
    while (text->start + ahead >= text->end && !text->has_ended) {
        read_raw(text);
        if (text->unit_bytes == 0 && (text->raw_count >= 4 || text->has_ended))
            find_encoding(text);
        if (text->unit_bytes != 0)
            decode_raw(text);
    }
    return text->start + ahead < text->end ? text->window[text->start + ahead] : SRFSC_TEXT_END;
}

size_t srfsc_peek_past(srfsc_characters *text, size_t ahead, const char *set)
{
    while (srfsc_is_one_of(srfsc_peek(text, ahead), set))
        ahead++;
    return ahead;
}

bool srfsc_peek_matches(srfsc_characters *text, size_t ahead, const char *expected)
{
    while (*expected != '\0' && srfsc_peek(text, ahead++) == *expected)
        expected++;
    return *expected == '\0';
}
