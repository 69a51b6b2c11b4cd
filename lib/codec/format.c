/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "codec/format.h"

#include "common/common.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <strings.h>

/* Reads exactly count small whole numbers, with commas between them. */
static bool read_widths(const char *text, unsigned *widths, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        while (*text == ' ')
            text++;
        if (!isdigit((unsigned char)*text))
            return false;
        for (widths[i] = 0; isdigit((unsigned char)*text) && widths[i] < 1000; text++)
            widths[i] = 10 * widths[i] + (unsigned)(*text - '0');
        if (*text++ != (i + 1 < count ? ',' : '\0'))
            return false;
    }
    return true;
}

srfsc_status srfsc_format_parse(const char *text, srfsc_format *format, srfsc_error *error)
{
    *format = (srfsc_format){.finds_scale = true, .internal_bits = 8, .channel_bits = 8};
    if (srfsc_is_blank(text) || strcasecmp(text, "auto") == 0)
        return SRFSC_OK;
    format->is_float = strcasecmp(text, "float") == 0;
    if (format->is_float)
        return SRFSC_OK;
    unsigned widths[3] = {0, 0, 0};
    format->names_widths = true;
    format->finds_scale = strncasecmp(text, "auto:", 5) == 0;
    if (!(format->finds_scale ? read_widths(text + 5, widths, 2) : read_widths(text, widths, 3)))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "unknown quantization '%s': use auto, float, QI,QC,QF as in 6,4,0, or "
                          "auto:QI,QC",
                          text);
    format->internal_bits = widths[0];
    format->channel_bits = widths[1];
    format->fraction_bits = widths[2];
    if (format->channel_bits < 2 || format->channel_bits > format->internal_bits ||
        format->internal_bits > SRFSC_MAX_FORMAT_BITS ||
        format->fraction_bits >= format->channel_bits)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "quantization '%s' must have 2 <= QC <= QI <= %u and QF < QC", text,
                          SRFSC_MAX_FORMAT_BITS);
    return SRFSC_OK;
}

/* Below this rate the channel LLRs are so weak that steps fine enough for them would saturate
 * their sums, at a cost of 0.1 dB and more. */
#define LOWEST_RATE_FOR_BYTES (1.0 / 16)

void srfsc_format_fit_software(srfsc_format *format, double rate)
{
    if (!format->is_float && !format->names_widths && rate < LOWEST_RATE_FOR_BYTES)
        format->internal_bits = format->channel_bits = SRFSC_MAX_FORMAT_BITS;
}

void srfsc_format_describe(const srfsc_format *format, char *text, size_t size)
{
    if (!format->names_widths)
        snprintf(text, size, "%s", format->is_float ? "float" : "auto");
    else if (format->finds_scale)
        snprintf(text, size, "auto:%u,%u", format->internal_bits, format->channel_bits);
    else
        snprintf(text, size, "%u,%u,%u", format->internal_bits, format->channel_bits,
                 format->fraction_bits);
}

float srfsc_format_limit(const srfsc_format *format)
{
    return format->is_float ? INFINITY : (float)srfsc_largest_magnitude(format->internal_bits);
}
