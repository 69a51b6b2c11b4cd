/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The number format of a decoder. */
#ifndef SRFSC_FORMAT_H
#define SRFSC_FORMAT_H

#include <srfsc/status.h>

#define SRFSC_MAX_FORMAT_BITS 16U

typedef struct srfsc_format {
    bool is_float;
    bool finds_scale;
    bool names_widths;      /* false for "float" and for plain "auto" */
    unsigned internal_bits; /* the paper's Qi, Qc and Qf */
    unsigned channel_bits;
    unsigned fraction_bits;
} srfsc_format;

/* Reads srfsc_decoder_options.quantization. Plain "auto" gets 8 bits, for hardware to override. */
srfsc_status srfsc_format_parse(const char *text, srfsc_format *format, srfsc_error *error);

/* Widens plain "auto" where 8 bits cannot serve a code of this rate. */
void srfsc_format_fit_software(srfsc_format *format, double rate);

/* Writes text that srfsc_format_parse reads back. */
void srfsc_format_describe(const srfsc_format *format, char *text, size_t size);

/* Fixed point is symmetric. */
static inline int srfsc_largest_magnitude(unsigned bits)
{
    return (1 << (bits - 1)) - 1;
}

/* Where g saturates. */
float srfsc_format_limit(const srfsc_format *format);

#endif
