/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/arena.h"

#include "common/common.h"

#include <stdlib.h>

enum {
    LINK_BYTES = 64 /* keeps the alignment */
};

void *srfsc_take(srfsc_arena *arena, size_t bytes)
{
    void **block = arena->has_failed ? NULL : srfsc_allocate(LINK_BYTES + bytes);
    if (block == NULL) {
        arena->has_failed = true;
        return NULL;
    }
    *block = arena->latest;
    arena->latest = block;
    return (char *)block + LINK_BYTES;
}

float *srfsc_take_floats(srfsc_arena *arena, size_t count)
{
    float *values = srfsc_take(arena, sizeof(float) * (count + (size_t)2 * SRFSC_MARGIN));
    return values != NULL ? values + SRFSC_MARGIN : NULL;
}

srfsc_planes srfsc_take_planes(srfsc_arena *arena, size_t count)
{
    float *in_phase = srfsc_take_floats(arena, count);
    return (srfsc_planes){in_phase, srfsc_take_floats(arena, count)};
}

void srfsc_arena_release(srfsc_arena *arena)
{
    while (arena->latest != NULL) {
        void **block = arena->latest;
        arena->latest = *block;
        free(block);
    }
}
