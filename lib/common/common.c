/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "common/common.h"

#include <locale.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    CACHE_LINE = 64,
    LARGEST_OPTIONS = 4096
};

void srfsc_describe_error(srfsc_error *error, srfsc_status status, const char *format, ...)
{
    if (error == NULL)
        return;
    va_list arguments;
    va_start(arguments, format);
    error->status = status;
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

srfsc_status srfsc_read_options(const void *given, void *ours, size_t our_size, srfsc_error *error)
{
    memset(ours, 0, our_size);
    if (given == NULL)
        return SRFSC_OK;
    const size_t given_size = *(const size_t *)given;
    if (given_size < sizeof given_size || given_size > LARGEST_OPTIONS)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "options.struct_size is %zu: set it to sizeof options", given_size);
    for (size_t i = our_size; i < given_size; i++)
        if (((const uint8_t *)given)[i] != 0)
            return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                              "an option is set that libsrfsc %s does not have", SRFSC_VERSION);
    memcpy(ours, given, srfsc_min(given_size, our_size));
    return SRFSC_OK;
}

bool srfsc_parse_number(const char *text, double *value)
{
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (plain == (locale_t)0)
        return false;
    const locale_t before = uselocale(plain);
    char *end = NULL;
    *value = strtod(text, &end);
    uselocale(before);
    freelocale(plain);
    return end != text && *end == '\0' && isfinite(*value);
}

bool srfsc_read_whole(const char **text, uint64_t *value)
{
    const bool is_hexadecimal = (*text)[0] == '0' && ((*text)[1] | 0x20) == 'x';
    const char *first = *text + (is_hexadecimal ? 2 : 0);
    const size_t digits = strspn(first, is_hexadecimal ? "0123456789abcdefABCDEF" : "0123456789");
    *value = 0;
    for (*text = first; *text < first + digits; (*text)++) {
        const int digit = **text <= '9' ? **text - '0' : (**text | 0x20) - 'a' + 10;
        if (__builtin_mul_overflow(*value, is_hexadecimal ? 16 : 10, value) ||
            __builtin_add_overflow(*value, digit, value))
            return false;
    }
    return digits > 0;
}

double srfsc_seconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

void *srfsc_allocate(size_t bytes)
{
    const size_t padded = (bytes / CACHE_LINE + 1) * CACHE_LINE;
    void *memory = aligned_alloc(CACHE_LINE, padded);
    return memory == NULL ? NULL : memset(memory, 0, padded);
}
