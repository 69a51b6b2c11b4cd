/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Rank 0's part in `srfsc simulate`: it takes the points in turn, and keeps the files. */
#ifndef SRFSC_CLI_SWEEP_H
#define SRFSC_CLI_SWEEP_H

#include "report.h"
#include "resume.h"
#include "rounds.h"

typedef struct cli_sweep {
    uint64_t most_errors, most_frames;              /* of a point */
    double last_fer;                                /* a point below it ends the sweep */
    const char *csv_path, *plot_path, *resume_path; /* each may be NULL */
    cli_report report;
    cli_curve wanted;
    cli_resume known; /* with the points of earlier runs, wanted now or not */
} cli_sweep;

/* From now on, SIGINT, SIGTERM and SIGHUP end a sweep in good order. The same again kills. */
void cli_sweep_catch_signals(void);
/* If one came, the process ends by it, so that a script around it stops too. */
void cli_sweep_pass_on_signal(void);

int cli_sweep_run(cli_sweep *sweep, cli_rounds *rounds);

#endif
