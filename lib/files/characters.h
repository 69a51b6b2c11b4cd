/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A file of UTF-8, UTF-16, UTF-32 or a legacy code page, seen as ASCII with '\n' line ends. */
#ifndef SRFSC_TEXT_CHARACTERS_H
#define SRFSC_TEXT_CHARACTERS_H

#include <srfsc/status.h>

enum {
    SRFSC_TEXT_END = -1,
    SRFSC_TEXT_BINARY = '\0',   /* stands for a character that no text holds */
    SRFSC_TEXT_NO_BREAK = '\v', /* stands for a no-break space */
    SRFSC_TEXT_LOOKAHEAD = 1 << 16,
    SRFSC_TEXT_CHUNK = 1 << 14
};

/* Zero it and set the descriptor. Characters with no likeness in ASCII become '?'. */
typedef struct srfsc_characters {
    int descriptor;      /* -1 for none */
    const uint8_t *held; /* bytes that come before those of the descriptor */
    size_t held_count;
    int read_errno; /* of a failed read, which ends the text */
    bool has_ended, is_big_endian, follows_return;
    size_t unit_bytes; /* 0 until the encoding is known */
    size_t raw_count, start, end;
    uint8_t raw[SRFSC_TEXT_CHUNK];
    char window[2 * SRFSC_TEXT_LOOKAHEAD + SRFSC_TEXT_CHUNK];
} srfsc_characters;

/* For a zeroed text: these bytes come first, and must outlive it. */
static inline void srfsc_hold_text(srfsc_characters *text, const uint8_t *bytes, size_t count,
                                   int descriptor)
{
    text->held = bytes;
    text->held_count = count;
    text->descriptor = descriptor;
}

int srfsc_peek_after_reading(srfsc_characters *text, size_t ahead);

/* Waits for no more than it must. SRFSC_TEXT_END past the end, and past SRFSC_TEXT_LOOKAHEAD. */
static inline int srfsc_peek(srfsc_characters *text, size_t ahead)
{
    if (ahead >= SRFSC_TEXT_LOOKAHEAD)
        return SRFSC_TEXT_END;
    return text->start + ahead < text->end ? text->window[text->start + ahead]
                                           : srfsc_peek_after_reading(text, ahead);
}

/* Only characters that have been peeked at. */
static inline void srfsc_skip(srfsc_characters *text, size_t count)
{
    text->start += count;
}

/* The first place from `ahead` on whose character is not in the set. */
size_t srfsc_peek_past(srfsc_characters *text, size_t ahead, const char *set);
bool srfsc_peek_matches(srfsc_characters *text, size_t ahead, const char *expected);

static inline bool srfsc_is_digit(int character)
{
    return character >= '0' && character <= '9';
}

static inline bool srfsc_is_one_of(int character, const char *set)
{
    while (*set != '\0' && *set != character)
        set++;
    return *set != '\0';
}

static inline bool srfsc_ends_line(int character)
{
    return character == '\n' || character == SRFSC_TEXT_END;
}

#define SRFSC_DIGITS "0123456789"
#define SRFSC_SPACES " \t\v"
#define SRFSC_DELIMITERS SRFSC_SPACES ",;|\"'[](){}"

static inline bool srfsc_ends_word(int character)
{
    return !srfsc_is_digit(character) &&
           (srfsc_ends_line(character) || character == SRFSC_TEXT_BINARY ||
            srfsc_is_one_of(character, SRFSC_DELIMITERS));
}

#endif
