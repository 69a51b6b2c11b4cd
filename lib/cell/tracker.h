/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The beams that are followed, and the blocks that they give. */
#ifndef SRFSC_CELL_TRACKER_H
#define SRFSC_CELL_TRACKER_H

#include "cell/beam.h"
#include "cell/demodulator.h"
#include "cell/plan.h"

enum {
    SRFSC_MOST_BEAMS = 64,
    SRFSC_MOST_WAITING_BLOCKS = 2 * SRFSC_MOST_BEAMS
};

typedef struct srfsc_beam_tracker {
    srfsc_cell_demodulator demodulator;
    const srfsc_search_plan *plan;
    double sample_rate;
    bool positive_is_one;
    double stream_end; /* infinite until the stream has ended */
    double last_news;  /* the time at which a beam was last found */
    size_t beam_count, block_count;
    srfsc_beam beams[SRFSC_MOST_BEAMS];
    srfsc_ssb blocks[SRFSC_MOST_WAITING_BLOCKS]; /* that wait to be taken, in no order */
} srfsc_beam_tracker;

/* Looks wherever a beam may have sent a block before this time. */
void srfsc_track_beams(srfsc_beam_tracker *self, double until);
/* Follows up a PSS that the search has found. */
void srfsc_acquire_beams(srfsc_beam_tracker *self, srfsc_place place, unsigned sector,
                         float strength);
/* There are beams, and each sends its blocks on time. */
bool srfsc_beams_are_steady(const srfsc_beam_tracker *self);
/* Moves the earliest block out, if it started before this time. */
bool srfsc_take_block(srfsc_beam_tracker *self, double before, srfsc_ssb *block);

#endif
