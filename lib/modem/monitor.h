/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What snapshots of the raw input show: its level, the converter's limits, and where energy is. */
#ifndef SRFSC_MONITOR_H
#define SRFSC_MONITOR_H

#include "modem/spectrum.h"

#include <srfsc/burst.h>

typedef struct srfsc_monitor {
    srfsc_spectrum spectrum;
    double stream_rate; /* samples per symbol */
    uint64_t position;
    unsigned snapshots;
    /* Means over the recent snapshots. */
    double power;
    double variance;
    double clipped;
    float step; /* of the converter; 0 where none is seen */
    float snapshot[2 * SRFSC_BINS];
} srfsc_monitor;

void srfsc_monitor_init(srfsc_monitor *monitor, double stream_rate, srfsc_arena *arena);
/* Sets level_db, clipped, adc_bits and the two figures of energy, whose frequency counts from
 * `shift`. */
void srfsc_watch(srfsc_monitor *monitor, const float *samples, size_t count, bool is_hearing,
                 double shift, srfsc_receiver_counts *seen);

#endif
