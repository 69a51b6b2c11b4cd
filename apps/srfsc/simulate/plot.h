/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The picture of a curve. */
#ifndef SRFSC_CLI_PLOT_H
#define SRFSC_CLI_PLOT_H

#include "cli/cli.h"

#include <srfsc/sweep.h>

/* Says before a long run what would keep the picture from being drawn. */
int cli_plot_check(const char *path);
int cli_plot(const srfsc_sweep *sweep, size_t points, const char *path);

#endif
