/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The many arrays of a receiver: checked once, and freed together. */
#ifndef SRFSC_ARENA_H
#define SRFSC_ARENA_H

#include "modem/planes.h"

#include <stdbool.h>

typedef struct srfsc_arena {
    void *latest; /* each allocation starts with the address of the one before */
    bool has_failed;
} srfsc_arena;

/* All give zeros, or NULL once memory has run out. */
void *srfsc_take(srfsc_arena *arena, size_t bytes);
/* These two have SRFSC_MARGIN more values on each side. */
float *srfsc_take_floats(srfsc_arena *arena, size_t count);
srfsc_planes srfsc_take_planes(srfsc_arena *arena, size_t count);
void srfsc_arena_release(srfsc_arena *arena);

#endif
