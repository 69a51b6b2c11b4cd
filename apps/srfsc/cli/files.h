/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Input and output files, unbuffered, so that a frame leaves as soon as it is done. */
#ifndef SRFSC_CLI_FILES_H
#define SRFSC_CLI_FILES_H

#include "cli/cli.h"

typedef struct cli_file {
    const char *name; /* for messages; NULL until it is open */
    int descriptor;
    bool holds_old_data;
} cli_file;

/* A path of NULL or "-" is standard input or output. */
int cli_open_input(cli_file *file, const char *path);
/*
 * Refuses the code's frozen file and the files in use, a list that ends with NULL. What the file
 * holds is kept until the first write, or until it is closed after a success.
 */
int cli_open_output(cli_file *file, const char *path, const cli_file *const *in_use);

/* Waits for some bytes, then takes what else is ready. A count of 0 is the end. */
int cli_read(cli_file *file, uint8_t *bytes, size_t capacity, size_t *count);
int cli_write(cli_file *file, const void *bytes, size_t count);
/* Takes the command's status so far and returns it, or a failure. The file need not be open. */
int cli_close(cli_file *file, int status);

#endif
