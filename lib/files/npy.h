/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The header of NumPy's .npy files, versions 1 to 3. */
#ifndef SRFSC_FILES_NPY_H
#define SRFSC_FILES_NPY_H

#include "files/sample.h"

enum {
    SRFSC_NPY_PREFIX_BYTES = 12,
    SRFSC_NPY_LONGEST_HEADER = 4096
};

typedef struct srfsc_npy {
    srfsc_sample_type type;
    size_t header_bytes;
    size_t count;       /* of all numbers */
    size_t axes;        /* longer than 1 */
    size_t first, last; /* the lengths of the first and the last such axis, or 1 */
    bool is_fortran;    /* the first axis varies fastest */
} srfsc_npy;

bool srfsc_is_npy(const uint8_t *bytes, size_t count);
/* From the first SRFSC_NPY_PREFIX_BYTES. */
size_t srfsc_npy_header_bytes(const uint8_t *bytes);
/* Takes the start of a file, or all of it. */
srfsc_status srfsc_npy_parse(const char *name, const uint8_t *bytes, size_t count, srfsc_npy *npy,
                             srfsc_error *error);

#endif
