/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The file from which a simulation goes on after a kill. docs/simulator.md has its format. */
#ifndef SRFSC_CLI_RESUME_H
#define SRFSC_CLI_RESUME_H

#include "curve.h"

#include <stdio.h>

typedef struct cli_resume {
    const char *settings; /* one line: the options that decide the counts */
    uint64_t behaviour;   /* a hash of what they do, which also covers the files that they name */
    cli_curve curve;
} cli_resume;

/* FNV-1a; start from CLI_HASH_START. */
#define CLI_HASH_START UINT64_C(0xCBF29CE484222325)
uint64_t cli_hash(uint64_t hash, const void *bytes, size_t count);

/* The text of the file, for the caller to free. NULL without memory. */
char *cli_resume_format(const cli_resume *resume);
/* Returns NULL, or what is wrong with the text. It has a NUL after size, and keeps the settings. */
const char *cli_resume_parse(char *text, size_t size, cli_resume *resume);

/* Fills the curve, unless the file is absent or empty. Refuses other settings or behaviour. */
int cli_resume_load(const char *path, cli_resume *resume);
/* At every moment the file is whole: either the old one or the new. */
int cli_resume_save(const char *path, const cli_resume *resume);

#endif
