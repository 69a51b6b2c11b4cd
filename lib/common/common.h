/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What every part of the library shares: errors, options, numbers in text, aligned memory. */
#ifndef SRFSC_COMMON_H
#define SRFSC_COMMON_H

#include <srfsc/status.h>

void srfsc_describe_error(srfsc_error *error, srfsc_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Evaluates to status. A macro, so that static analysis sees that a failure is never SRFSC_OK. */
#define SRFSC_FAIL(error, status, ...) (srfsc_describe_error(error, status, __VA_ARGS__), status)
#define SRFSC_NO_MEMORY(error, what)                                                               \
    SRFSC_FAIL(error, SRFSC_ERROR_MEMORY, "out of memory for %s", what)

/* Copies a caller's options, from an older or newer release, into ours. given may be NULL. */
srfsc_status srfsc_read_options(const void *given, void *ours, size_t our_size, srfsc_error *error);

/* Reads all of text as a finite number with a decimal point, whatever the locale. */
bool srfsc_parse_number(const char *text, double *value);

/* Reads a whole number, decimal or 0x hexadecimal, and moves past it. False if it overflows. */
bool srfsc_read_whole(const char **text, uint64_t *value);

/* Seconds on a steady clock. */
double srfsc_seconds(void);

/* Zeroed, aligned to a cache line and padded to whole lines. Release it with free(). */
void *srfsc_allocate(size_t bytes);

static inline bool srfsc_is_blank(const char *text)
{
    return text == NULL || text[0] == '\0';
}

static inline bool srfsc_is_power_of_two(size_t value)
{
    return value != 0 && (value & (value - 1)) == 0;
}

static inline unsigned srfsc_log2(size_t power_of_two)
{
    return (unsigned)__builtin_ctzll(power_of_two);
}

static inline size_t srfsc_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t srfsc_packed_size(size_t bits)
{
    return (bits + 7) / 8;
}

/* index with its low `width` bits mirrored; width is 0 to 32. */
static inline uint32_t srfsc_reverse_bits(uint32_t index, unsigned width)
{
    index = __builtin_bswap32(index);
    index = (index & 0x0F0F0F0FU) << 4 | (index >> 4 & 0x0F0F0F0FU);
    index = (index & 0x33333333U) << 2 | (index >> 2 & 0x33333333U);
    index = (index & 0x55555555U) << 1 | (index >> 1 & 0x55555555U);
    return (uint32_t)((uint64_t)index >> (32 - width));
}

#endif
