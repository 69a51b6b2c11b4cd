/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What `srfsc simulate` measures: points of an error-rate curve. */
#ifndef SRFSC_CLI_CURVE_H
#define SRFSC_CLI_CURVE_H

#include "cli.h"

#include <srfsc/simulator.h>

#define CLI_MAX_POINTS 1000

typedef struct cli_point {
    int64_t esn0_microdb; /* whole, so that a point is the same however its list was written */
    srfsc_error_counts counts;
} cli_point;

typedef struct cli_curve {
    size_t count;
    cli_point points[CLI_MAX_POINTS];
} cli_curve;

static inline double cli_point_esn0_db(const cli_point *point)
{
    return (double)point->esn0_microdb / 1e6;
}

/* Reads the option's list, as in "1:0.5:4,4.25". offset_db is what its values exceed Es/N0 by. */
int cli_curve_parse(const char *option, const char *list, double offset_db, cli_curve *curve);
/* The point at this Es/N0, which is added if it is new. NULL if the curve is full. */
cli_point *cli_curve_point(cli_curve *curve, int64_t esn0_microdb);

#endif
