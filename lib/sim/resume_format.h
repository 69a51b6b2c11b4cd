/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The text of a resume file, which docs/simulator.md describes. */
#ifndef SRFSC_SIM_RESUME_FORMAT_H
#define SRFSC_SIM_RESUME_FORMAT_H

#include "sim/curve.h"

typedef struct srfsc_resume {
    const char *settings; /* one line: the options that decide the counts */
    uint64_t behaviour;   /* a hash of what they do, which also covers the files that they name */
    srfsc_curve curve;
} srfsc_resume;

/* FNV-1a; start from SRFSC_HASH_START. */
#define SRFSC_HASH_START UINT64_C(0xCBF29CE484222325)
uint64_t srfsc_hash(uint64_t hash, const void *bytes, size_t count);

/* The text of the file, for the caller to free. NULL without memory. */
char *srfsc_resume_format(const srfsc_resume *resume);
/* Returns NULL, or what is wrong with the text. It has a NUL after size, and keeps the settings. */
const char *srfsc_resume_parse(char *text, size_t size, srfsc_resume *resume);

#endif
