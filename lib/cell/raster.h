/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where blocks may lie: the synchronization raster of TS 38.104 5.4.3. */
#ifndef SRFSC_CELL_RASTER_H
#define SRFSC_CELL_RASTER_H

#include <srfsc/cell.h>

enum {
    SRFSC_FIRST_GSCN = 2,
    SRFSC_LAST_GSCN = 10363 /* at 7.125 GHz */
};

double srfsc_gscn_frequency(unsigned gscn);
/* band is blank for any, or one that srfsc_band_find() knows. */
bool srfsc_raster_has(const char *band, unsigned gscn, unsigned spacing_khz);
srfsc_status srfsc_check_band(const char *name, srfsc_error *error);

#endif
