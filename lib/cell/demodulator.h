/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One block at a time: which cell sent it, its channel, and its LLRs. */
#ifndef SRFSC_CELL_DEMODULATOR_H
#define SRFSC_CELL_DEMODULATOR_H

#include "cell/estimate.h"

#include <srfsc/decoder.h>

enum {
    /* Cells that send the same PSS at the same moment. */
    SRFSC_MOST_OVERLAID_CELLS = 3
};

typedef struct srfsc_cell_demodulator {
    srfsc_fft fft;
    srfsc_sync_sequences sequences;
    const srfsc_stream *stream;
    srfsc_decoder *decoder; /* only for srfsc_ssb_passes */
    /* The block in hand. */
    srfsc_grid grid;
    unsigned cell_id, dmrs_index;
    srfsc_estimate estimate;
} srfsc_cell_demodulator;

/* Release it after a failure too. */
srfsc_status srfsc_cell_demodulator_init(srfsc_cell_demodulator *self, const srfsc_stream *stream,
                                         srfsc_error *error);
void srfsc_cell_demodulator_release(srfsc_cell_demodulator *self);

/* After a PSS: lists the cells whose SSS may follow it, and returns their count. */
size_t srfsc_find_cells(srfsc_cell_demodulator *self, srfsc_place place, unsigned sector,
                        unsigned *cell_ids);
/* Takes a block in hand. Bit i of dmrs_indices allows that DMRS; the one that fits best is kept. */
void srfsc_take_ssb(srfsc_cell_demodulator *self, srfsc_place place, unsigned cell_id,
                    unsigned dmrs_indices);
/* Of the block in hand: the LLRs, positive for 0, the symbols, and the count of subcarriers. */
void srfsc_demap_ssb(const srfsc_cell_demodulator *self, unsigned ssb_index, srfsc_ssb *block);
/* Whether the block in hand passes its CRC as this beam. */
bool srfsc_ssb_passes(srfsc_cell_demodulator *self, unsigned ssb_index);

#endif
