/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The frequencies and spacings that a receiver searches. */
#ifndef SRFSC_CELL_PLAN_H
#define SRFSC_CELL_PLAN_H

#include <srfsc/cell.h>

enum {
    SRFSC_MOST_POINTS = 1024
};

typedef struct srfsc_raster_point {
    double frequency; /* nominal; 0 if the centre is not known */
    double offset;    /* from the centre, in Hz */
    double reach;     /* the carrier offset that is searched, in Hz */
    unsigned spacing_khz;
} srfsc_raster_point;

typedef struct srfsc_search_plan {
    size_t count;
    srfsc_raster_point points[SRFSC_MOST_POINTS];
} srfsc_search_plan;

/* Checks the options, and refuses those that leave nothing to search. */
srfsc_status srfsc_plan_search(const srfsc_cell_options *options, srfsc_search_plan *plan,
                               srfsc_error *error);

/*
 * Below 3 GHz raster points lie 100 kHz apart, so a block that is heard at `offset` Hz may belong
 * to several. The phase step between its symbols tells which, as far as the offset is sure.
 */
const srfsc_raster_point *srfsc_likeliest_point(const srfsc_search_plan *plan, unsigned spacing_khz,
                                                double offset, double uncertainty,
                                                double phase_step);

#endif
