/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "curve.h"

cli_point *cli_curve_point(cli_curve *curve, int64_t esn0_microdb)
{
    for (size_t i = 0; i < curve->count; i++)
        if (curve->points[i].esn0_microdb == esn0_microdb)
            return &curve->points[i];
    if (curve->count == CLI_MAX_POINTS)
        return NULL;
    curve->points[curve->count] = (cli_point){.esn0_microdb = esn0_microdb};
    return &curve->points[curve->count++];
}
