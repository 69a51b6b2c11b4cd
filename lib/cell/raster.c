/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cell/raster.h"

#include "common/common.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum {
    GSCN_AT_3_GHZ = 7499
};

/* Table 5.4.3.3-1. */
static const struct {
    const char *name;
    unsigned spacing_khz, first, last, step;
} bands[] = {
    {"n1", 15, 5279, 5419, 1},  {"n2", 15, 4829, 4969, 1},  {"n3", 15, 4517, 4693, 1},
    {"n5", 15, 2177, 2230, 1},  {"n5", 30, 2183, 2224, 1},  {"n7", 15, 6554, 6718, 1},
    {"n8", 15, 2318, 2395, 1},  {"n20", 15, 1982, 2047, 1}, {"n25", 15, 4829, 4981, 1},
    {"n28", 15, 1901, 2002, 1}, {"n38", 30, 6437, 6538, 1}, {"n40", 30, 5762, 5989, 1},
    {"n41", 15, 6246, 6717, 3}, {"n41", 30, 6252, 6714, 3}, {"n48", 30, 7884, 7982, 1},
    {"n66", 15, 5279, 5494, 1}, {"n66", 30, 5285, 5488, 1}, {"n71", 15, 1547, 1624, 1},
    {"n77", 30, 7711, 8329, 1}, {"n78", 30, 7711, 8051, 1},
};

#define BAND_ROWS (sizeof bands / sizeof bands[0])

double srfsc_gscn_frequency(unsigned gscn)
{
    if (gscn >= GSCN_AT_3_GHZ)
        return 3e9 + 1.44e6 * (gscn - GSCN_AT_3_GHZ);
    const unsigned cluster = (gscn + 1) / 3;
    return 1.2e6 * cluster + 50e3 * (2 * ((gscn + 1) % 3) + 1);
}

unsigned srfsc_gscn_of(double frequency)
{
    if (!(frequency > 0 && frequency < 1e10))
        return 0;
    const unsigned near = frequency >= 3e9 - 1
                              ? GSCN_AT_3_GHZ + (unsigned)lround((frequency - 3e9) / 1.44e6)
                              : 3 * (unsigned)(frequency / 1.2e6);
    for (unsigned gscn = near > SRFSC_FIRST_GSCN ? near - 1 : SRFSC_FIRST_GSCN; gscn <= near + 1;
         gscn++)
        if (fabs(srfsc_gscn_frequency(gscn) - frequency) < 1)
            return gscn;
    return 0;
}

bool srfsc_raster_has(const char *band, unsigned gscn, unsigned spacing_khz)
{
    for (size_t i = 0; i < BAND_ROWS && !srfsc_is_blank(band); i++)
        if (strcasecmp(band, bands[i].name) == 0 && spacing_khz == bands[i].spacing_khz &&
            gscn >= bands[i].first && gscn <= bands[i].last &&
            (gscn - bands[i].first) % bands[i].step == 0)
            return true;
    return srfsc_is_blank(band);
}

srfsc_status srfsc_check_band(const char *name, srfsc_error *error)
{
    char known[8 * BAND_ROWS] = "";
    for (size_t i = 0; i < BAND_ROWS; i++) {
        const size_t used = strlen(known);
        if (i == 0 || strcmp(bands[i].name, bands[i - 1].name) != 0)
            snprintf(known + used, sizeof known - used, "%s%s", i > 0 ? ", " : "", bands[i].name);
        if (name != NULL && strcasecmp(name, bands[i].name) == 0)
            return SRFSC_OK;
    }
    return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "unknown band '%.20s': use %s",
                      name != NULL ? name : "", known);
}
