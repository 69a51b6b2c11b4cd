/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The memories of one frame in flight, and what each operation does to them. */
#ifndef SRFSC_DATAPATH_H
#define SRFSC_DATAPATH_H

#include "model/controller.h"

/* The least reliable of some LLRs, and the parity of their hard decisions. */
typedef struct srfsc_weakest {
    int magnitude;
    unsigned index;
    bool parity;
} srfsc_weakest;

/* All in natural order; the core's bit-reversed lanes are only wiring. */
typedef struct srfsc_datapath {
    const srfsc_image *image;
    int limit;
    int16_t *llrs; /* stage s starts at 2^s, and the top stage is the channel memory */
    uint8_t *partial_sums;
    int candidates[4][4]; /* [sequence][bit], before they saturate */
    srfsc_weakest reduced[1 << SRFSC_PARITY_STAGE];
    srfsc_weakest groups[4];
} srfsc_datapath;

static inline int16_t srfsc_saturate(int value, int limit)
{
    return (int16_t)(value > limit ? limit : value < -limit ? -limit : value);
}

static inline int16_t *srfsc_datapath_stage(const srfsc_datapath *self, unsigned stage)
{
    return self->llrs + ((size_t)1 << stage);
}

void srfsc_datapath_execute(srfsc_datapath *self, const srfsc_step *step);

#endif
