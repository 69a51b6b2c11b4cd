/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "list/release_0_1/paths.h"

#include <string.h>

/* A key is a metric above its lane, so that finding either takes no branch. */
enum {
    LANE_BITS = 5,
    LANE_MASK = (1 << LANE_BITS) - 1
};

const srfsc_origins srfsc_unmoved = {{0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10,
                                      11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21,
                                      22, 23, 24, 25, 26, 27, 28, 29, 30, 31}};

static int64_t key_of(int64_t metric, size_t lane)
{
    return metric << LANE_BITS | (int64_t)lane;
}

void srfsc_paths_start(srfsc_paths *self)
{
    for (size_t lane = 0; lane < self->size; lane++)
        self->metrics[lane] = lane == 0 ? 0 : SRFSC_VACANT;
}

void srfsc_paths_begin_node(srfsc_paths *self)
{
    self->origins = srfsc_unmoved;
    memset(self->turns, 0, sizeof self->turns);
}

/* No branch beats its own parent, so a parent is never gone when its branch's turn comes. */
bool srfsc_paths_fork(srfsc_paths *self, const uint32_t *extra, unsigned turn)
{
    int64_t branches[SRFSC_MAX_LIST_SIZE];
    for (size_t lane = 0; lane < self->size; lane++)
        branches[lane] = key_of(self->metrics[lane] + extra[lane], lane);
    for (bool forked = false;; forked = true) {
        int64_t best = INT64_MAX;
        int64_t worst = 0;
        for (size_t lane = 0; lane < self->size; lane++) {
            const int64_t path = key_of(self->metrics[lane], lane);
            best = branches[lane] < best ? branches[lane] : best;
            worst = path > worst ? path : worst;
        }
        const int64_t metric = best >> LANE_BITS;
        if (metric >= worst >> LANE_BITS || metric >= SRFSC_VACANT)
            return forked;
        const size_t parent = best & LANE_MASK;
        const size_t place = worst & LANE_MASK;
        branches[parent] = INT64_MAX;
        self->metrics[place] = metric;
        self->origins.lanes[place] = self->origins.lanes[parent];
        self->turns[place] = self->turns[parent] | 1U << turn;
    }
}

size_t srfsc_paths_rank(const srfsc_paths *self, uint8_t *lanes)
{
    size_t count = 0;
    for (size_t lane = 0; lane < self->size; lane++) {
        if (self->metrics[lane] >= SRFSC_VACANT)
            continue;
        size_t place = count++;
        for (; place > 0 && self->metrics[lanes[place - 1]] > self->metrics[lane]; place--)
            lanes[place] = lanes[place - 1];
        lanes[place] = (uint8_t)lane;
    }
    return count;
}
