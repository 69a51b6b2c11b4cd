/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Prepares a stretch of samples: no DC, no impulses, and a power of 1. */
#ifndef SRFSC_BLANKER_H
#define SRFSC_BLANKER_H

#include "modem/arena.h"

/* The mean of several stretches, which holds less of the signal than that of one. */
typedef struct srfsc_dc {
    float complex value;
    unsigned stretches;
} srfsc_dc;

typedef struct srfsc_blanker {
    srfsc_planes samples;
    uint8_t *is_blanked; /* for each sample, where `blanked` is not 0 */
    size_t blanked;
    double amplitude; /* by which the samples were divided; 0 for silence */
    srfsc_dc dc;      /* with this stretch counted in */
    float *powers;    /* of blocks */
} srfsc_blanker;

void srfsc_blanker_init(srfsc_blanker *blanker, size_t capacity, srfsc_arena *arena);
/* `dc` is used only if the samples agree with it. */
void srfsc_prepare(srfsc_blanker *blanker, const float *samples, size_t count, srfsc_dc dc);

#endif
