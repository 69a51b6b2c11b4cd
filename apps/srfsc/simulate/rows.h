/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A sweep's rows, and its progress between them. */
#ifndef SRFSC_CLI_ROWS_H
#define SRFSC_CLI_ROWS_H

#include "cli/files.h"

#include <srfsc/sweep.h>

int cli_write_row(const srfsc_sweep *sweep, size_t index, srfsc_row_style style, cli_file *file);

/* On standard error: a terminal's last line is rewritten, and a log gets a line now and then. */
void cli_show_progress(const srfsc_sweep_point *point);
void cli_clear_progress(void);

#endif
