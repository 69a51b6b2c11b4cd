/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From a burst's samples, two per symbol, to its symbols: removal of DC, impulses and the carrier,
 * then the matched filter. */
#ifndef SRFSC_SAMPLER_H
#define SRFSC_SAMPLER_H

#include "modem/air_format.h"
#include "modem/blanker.h"

enum {
    SRFSC_SAMPLER_LEAD = 24, /* symbols that are read before the first */
    SRFSC_SAMPLER_STEP = 32  /* symbols that are made at once */
};

/* Symbol k lies delay + clock * k symbols after its nominal place. */
typedef struct srfsc_timing {
    double delay;
    double clock;
} srfsc_timing;

typedef struct srfsc_sampler {
    srfsc_blanker blanker;
    float *banks[2];       /* a filter for each fraction of a sample: short, and sharp */
    bool is_sharp;         /* for a strong signal beside ours */
    srfsc_planes phase[2]; /* the even and the odd samples, from the lead on */
    double dc_step;        /* radians per symbol by which DC turns, once the carrier is gone */
    size_t loaded;         /* of each */
} srfsc_sampler;

/* `span` counts the symbols that are read from the first on. */
void srfsc_sampler_init(srfsc_sampler *sampler, size_t longest_span, srfsc_arena *arena);
/* `samples` points at the first symbol, and frequency is in cycles per symbol. */
void srfsc_sampler_load(srfsc_sampler *sampler, const float *samples, size_t span, double frequency,
                        srfsc_dc dc);
/* Writes symbols[first] and on, to `end` or up to a step beyond. Outside the span is silence. */
void srfsc_sample_symbols(const srfsc_sampler *sampler, srfsc_timing timing, ptrdiff_t first,
                          ptrdiff_t end, srfsc_planes symbols);
/* Whether an impulse took the middle of the symbol. */
bool srfsc_is_blanked(const srfsc_sampler *sampler, srfsc_timing timing, size_t symbol);

#endif
