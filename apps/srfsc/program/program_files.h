/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The files that `srfsc program` writes. */
#ifndef SRFSC_CLI_PROGRAM_FILES_H
#define SRFSC_CLI_PROGRAM_FILES_H

#include "cli/cli.h"

#include <srfsc/hardware.h>
#include <stdio.h>

typedef struct cli_design {
    const srfsc_code *code;
    const srfsc_program *program;
    srfsc_hardware *hardware; /* NULL for a program that only software runs */
} cli_design;

/* Prints a file's text into memory, and saves it only when it is whole. */
typedef void cli_printer(FILE *out, const void *subject);
int cli_save(const char *path, cli_printer *print, const void *subject);

/* program.hex, llrs.hex and codewords.hex. The folder is made if it is missing. */
int cli_save_readmemh(const char *folder, const cli_design *design, size_t frames);

/* SVG. The subject is a cli_design. */
cli_printer cli_draw_tree;
cli_printer cli_draw_timeline;

#endif
