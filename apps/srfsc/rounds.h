/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Rank 0 deals out frames in short rounds, to each rank as many as suit its speed. */
#ifndef SRFSC_CLI_ROUNDS_H
#define SRFSC_CLI_ROUNDS_H

#include "curve.h"

typedef struct cli_rounds {
    srfsc_simulator *simulator;
    size_t rank, ranks;
    struct cli_job *jobs;
    struct cli_outcome *outcomes;
    bool has_announced_fallback;
} cli_rounds;

/* Takes the first three fields as set. Release it after a failure too. */
int cli_rounds_init(cli_rounds *rounds);
void cli_rounds_release(cli_rounds *rounds);

/* On rank 0: adds one round to a point that has reached neither limit. */
int cli_rounds_advance(cli_rounds *rounds, cli_point *point, uint64_t most_frames,
                       uint64_t most_errors);
/* On rank 0, once: lets the other ranks return from cli_rounds_serve. */
void cli_rounds_dismiss(cli_rounds *rounds);
void cli_rounds_serve(cli_rounds *rounds);

#endif
