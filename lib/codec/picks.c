/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "codec/picks.h"

#include "common/common.h"

#include <stdlib.h>
#include <string.h>

enum {
    UNIT = SRFSC_VECTOR_LENGTH,
    WINDOW_BYTES = 16
};

/* Covers the bytes of a unit's bits from the lowest up, and returns the count of windows. */
static size_t find_windows(const uint32_t *sources, size_t count, uint32_t *offsets)
{
    size_t windows = 0;
    for (uint32_t covered = 0;; covered = offsets[windows++] + WINDOW_BYTES) {
        uint32_t lowest = UINT32_MAX;
        for (size_t i = 0; i < count; i++)
            if (sources[i] / 8 >= covered && sources[i] / 8 < lowest)
                lowest = sources[i] / 8;
        if (lowest == UINT32_MAX)
            return windows;
        offsets[windows] = lowest;
    }
}

static void plan_unit(srfsc_picks *self, size_t unit, const uint32_t *sources, size_t count)
{
    uint32_t *offsets = self->offsets + unit * self->windows;
    uint8_t(*rows)[UNIT] = self->rows + unit * (self->windows + 1);
    find_windows(sources, count, offsets);
    memset(rows + 1, 0x80, self->windows * sizeof *rows);
    for (size_t i = 0; i < count; i++) {
        size_t window = 0;
        while (sources[i] / 8 >= offsets[window] + WINDOW_BYTES)
            window++;
        rows[0][i] = 0x80 >> sources[i] % 8;
        rows[1 + window][i] = (uint8_t)(sources[i] / 8 - offsets[window]);
    }
}

bool srfsc_picks_init(srfsc_picks *self, const uint32_t *sources, size_t count)
{
    const size_t units = (count + UNIT - 1) / UNIT;
    const size_t in_unit = srfsc_min(count, UNIT);
    *self = (srfsc_picks){.count = count};
    for (size_t unit = 0; unit < units; unit++) {
        uint32_t offsets[UNIT];
        const size_t windows =
            find_windows(sources + srfsc_unit_start(unit * UNIT, count), in_unit, offsets);
        self->windows = windows > self->windows ? windows : self->windows;
    }
    self->offsets = srfsc_allocate(units * self->windows * sizeof *self->offsets);
    self->rows = srfsc_allocate(units * (self->windows + 1) * sizeof *self->rows);
    if (self->offsets == NULL || self->rows == NULL)
        return false;
    for (size_t unit = 0; unit < units; unit++)
        plan_unit(self, unit, sources + srfsc_unit_start(unit * UNIT, count), in_unit);
    return true;
}

void srfsc_picks_release(srfsc_picks *self)
{
    free(self->offsets);
    free(self->rows);
}
