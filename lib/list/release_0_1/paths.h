/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The paths of a list decoder, and the choice of survivors when they fork. */
#ifndef SRFSC_PATHS_H
#define SRFSC_PATHS_H

#include <srfsc/decoder.h>

/* The metric of a place in the list that no path has taken yet. */
#define SRFSC_VACANT ((int64_t)1 << 50)

typedef struct srfsc_origins {
    uint8_t lanes[SRFSC_MAX_LIST_SIZE];
} srfsc_origins;

extern const srfsc_origins srfsc_unmoved;

typedef struct srfsc_paths {
    size_t size;
    int64_t metrics[SRFSC_MAX_LIST_SIZE]; /* lower is more likely */
    /* Since the node began: the lane that each path came from, and bit t for each turn t at which
     * it took the costlier branch. */
    srfsc_origins origins;
    uint32_t turns[SRFSC_MAX_LIST_SIZE];
} srfsc_paths;

/* One path, with no cost. */
void srfsc_paths_start(srfsc_paths *self);
void srfsc_paths_begin_node(srfsc_paths *self);

/*
 * Offers each path a second branch that costs extra[path] more, and keeps the best of all; on a
 * tie the older path stays. Returns whether any new branch survived.
 */
bool srfsc_paths_fork(srfsc_paths *self, const uint32_t *extra, unsigned turn);

/* Writes the lanes of the paths, best first, and returns their count. */
size_t srfsc_paths_rank(const srfsc_paths *self, uint8_t *lanes);

#endif
