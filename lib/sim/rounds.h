/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Rank 0 deals out frames in short rounds, to each rank as many as suit its speed. */
#ifndef SRFSC_SIM_ROUNDS_H
#define SRFSC_SIM_ROUNDS_H

#include "sim/curve.h"

typedef struct srfsc_rounds {
    srfsc_simulator *simulator;
    srfsc_ranks ranks;
    struct srfsc_job *jobs;
    struct srfsc_outcome *outcomes;
    bool is_dismissed;
} srfsc_rounds;

/* ranks may be NULL. Release it after a failure too. */
srfsc_status srfsc_rounds_init(srfsc_rounds *rounds, srfsc_simulator *simulator,
                               const srfsc_ranks *ranks, srfsc_error *error);
void srfsc_rounds_release(srfsc_rounds *rounds);

/* On rank 0: adds one round to a point that has reached neither limit. */
srfsc_status srfsc_rounds_advance(srfsc_rounds *rounds, srfsc_point *point, uint64_t most_frames,
                                  uint64_t most_errors, srfsc_error *error);
void srfsc_rounds_dismiss(srfsc_rounds *rounds);
/* One round on any other rank. */
srfsc_status srfsc_rounds_take_part(srfsc_rounds *rounds, srfsc_error *error);

#endif
