/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Binary numbers of any type that NumPy names. */
#ifndef SRFSC_FILES_SAMPLE_H
#define SRFSC_FILES_SAMPLE_H

#include <srfsc/status.h>

typedef struct srfsc_sample_type {
    char kind; /* 'f' float, 'i' signed, 'u' unsigned, 'b' boolean */
    size_t size;
    bool is_big_endian;
} srfsc_sample_type;

#define SRFSC_IS_BIG_ENDIAN (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)

double srfsc_sample_value(srfsc_sample_type type, const uint8_t *bytes);

/* Converts a frame to floats. One whose typical magnitude a float cannot hold is rescaled. */
void srfsc_convert_frame(srfsc_sample_type type, const uint8_t *bytes, size_t stride, size_t count,
                         float *llrs);

/* What is too large for a float becomes an infinity. */
float srfsc_to_float(double value);

#endif
