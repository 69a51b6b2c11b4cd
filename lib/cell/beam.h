/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One beam of a cell, followed from block to block. It can send only once in each half frame of 5
 * ms, called a slot here and counted from the block that it was found by. */
#ifndef SRFSC_CELL_BEAM_H
#define SRFSC_CELL_BEAM_H

#include "cell/estimate.h"

/* Scores of an estimate at a known place. Noise reaches them once in 300 and in 10^7 tries. */
#define SRFSC_LIKELY_SCORE 12
#define SRFSC_CERTAIN_SCORE 22

typedef struct srfsc_beam {
    unsigned cell_id;
    unsigned dmrs_index;              /* in slot 0 */
    unsigned most_beams;              /* L_max, or 0 until it is known */
    srfsc_place place;                /* in the slot last heard */
    double nominal_slot, slot_length; /* in input samples; the second with the clocks' difference */
    const struct srfsc_raster_point *point;
    int64_t heard_slot, given_slot, next_slot;
    unsigned period; /* in slots; 0 until a second block is certain */
    unsigned hits;
    double evidence; /* the scores behind the frequency */
    double snr;
    bool has_missed; /* the last block that it should have sent */
} srfsc_beam;

void srfsc_beam_start(srfsc_beam *self, srfsc_place place, const srfsc_estimate *first,
                      double sample_rate);
srfsc_place srfsc_beam_place(const srfsc_beam *self, int64_t slot);
/* The slot in which a block at this place would be the beam's, or -1. */
int64_t srfsc_beam_slot_of(const srfsc_beam *self, srfsc_place place);
/* Bit i is set if the DMRS of that slot may have index i. */
unsigned srfsc_beam_dmrs_indices(const srfsc_beam *self, int64_t slot);

static inline bool srfsc_beam_is_due(const srfsc_beam *self, int64_t slot)
{
    return self->period != 0 && slot % self->period == 0;
}

/* Learns from what was found in a slot, and moves on to the next that is worth a look. */
void srfsc_beam_update(srfsc_beam *self, int64_t slot, const srfsc_estimate *found);
bool srfsc_beam_is_lost(const srfsc_beam *self);

/* Per resource element, and at least -20 dB. */
double srfsc_snr_of(const srfsc_estimate *estimate);

#endif
