/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One thread's path from random payloads to counted errors. It works a block of frames at a time.
 */
#ifndef SRFSC_CHAIN_H
#define SRFSC_CHAIN_H

#include "simd/kernels.h"

#include <srfsc/encoder.h>
#include <srfsc/simulator.h>

typedef struct srfsc_chain {
    size_t payload_bits, coded_bits;
    /* Depends on the code alone. Each block has a seed of its own, so any thread can make it. */
    size_t block_frames;
    srfsc_channel_options channel;
    srfsc_kernels kernels;
    srfsc_encoder *encoder;
    srfsc_decoder *decoder;
    uint8_t *packed, *payloads, *codewords, *decoded;
    float *llrs;
    srfsc_frame_report *reports;
} srfsc_chain;

/* The frames from `first` up to, but without, `end`. */
typedef struct srfsc_stretch {
    double esn0_db;
    uint64_t first, end;
} srfsc_stretch;

/* Starts from zeros. Release it after a failure too. */
srfsc_status srfsc_chain_init(srfsc_chain *chain, const srfsc_code *code,
                              const srfsc_decoder_options *decoder,
                              const srfsc_channel_options *channel, srfsc_error *error);
void srfsc_chain_release(srfsc_chain *chain);

/* Counts the frames that the block and the stretch share, until error_limit of them are wrong. */
srfsc_status srfsc_chain_run(srfsc_chain *chain, srfsc_stretch stretch, uint64_t block,
                             uint64_t error_limit, srfsc_error_counts *counts, srfsc_error *error);

#endif
