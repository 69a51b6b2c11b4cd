/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The model of srfsc_core.v. Its ports follow the Verilog's, clock for clock. */
#ifndef SRFSC_CORE_H
#define SRFSC_CORE_H

#include "codec/format.h"
#include "model/datapath.h"
#include "model/schedule.h"

typedef struct srfsc_core {
    srfsc_schedule schedule;
    srfsc_datapath datapaths[SRFSC_MAX_FRAMES_IN_FLIGHT];
    int channel_limit;
    size_t beat_size; /* P, or N if that is less */
} srfsc_core;

/* self must be zeroed, and the image must outlive it. Release it even if this fails. */
srfsc_status srfsc_core_init(srfsc_core *self, const srfsc_image *image, const srfsc_format *format,
                             unsigned frames_in_flight, srfsc_error *error);
void srfsc_core_release(srfsc_core *self);

/* One cycle. llrs is the beat on offer, or NULL. bits is where a beat may go, or NULL to stall. */
void srfsc_core_clock(srfsc_core *self, const int16_t *llrs, uint8_t *bits, srfsc_cycle *cycle);

/* Clocks one frame through an empty core, and returns its cycles. */
uint32_t srfsc_core_decode(srfsc_core *self, const int16_t *llrs, uint8_t *codeword);

#endif
