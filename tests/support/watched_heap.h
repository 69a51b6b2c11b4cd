/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Counts the heap calls of a test linked with srfsc_watched_heap, and can make one fail. */
#ifndef SRFSC_WATCHED_HEAP_H
#define SRFSC_WATCHED_HEAP_H

#include <stddef.h>

typedef struct heap_watch {
    size_t calls;
    size_t bytes;        /* asked for in all */
    long blocks;         /* allocated and not yet freed */
    size_t failing_call; /* counted from 1; 0 for none */
} heap_watch;

extern heap_watch heap;

#endif
