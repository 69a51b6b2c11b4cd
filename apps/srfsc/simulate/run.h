/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A rank's part in `srfsc simulate`: the rounds, the output files and the signals. */
#ifndef SRFSC_CLI_RUN_H
#define SRFSC_CLI_RUN_H

#include "cli/cli.h"

#include <srfsc/sweep.h>

typedef struct cli_run {
    srfsc_simulator *simulator;
    srfsc_sweep *sweep;
    const char *csv_path, *plot_path, *resume_path; /* each may be NULL */
    bool has_announced_fallback;
} cli_run;

/* From now on, SIGINT, SIGTERM and SIGHUP end a sweep in good order. The same again kills. */
void cli_catch_signals(void);
/* If one came, the process ends by it, so that a script around it stops too. */
void cli_pass_on_signal(void);

/* On rank 0, and on the others. */
int cli_lead_sweep(cli_run *run);
void cli_serve_sweep(cli_run *run);

#endif
