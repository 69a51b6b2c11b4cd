/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * A path's metric is the sum of the magnitudes that its bits contradict. Under min-sum that is
 * the same at a node as over the node's leaves, so every node keeps its best words, whatever its
 * size, and the list loses nothing against decoding bit by bit.
 */
#include "list/release_0_1/search.h"

#include "common/common.h"

#include <string.h>

enum {
    ROW_MASK = 0xFFFF
};

/* The node's LLRs are followed by scratch for its descendants. */
typedef struct node {
    const srfsc_step *step;
    size_t length;
    int16_t *alpha;
    int16_t *beta;
} node;

/* Returns the lane that each path had when the node began. */
static srfsc_origins decode(srfsc_search *self, node at);

static void pay_for_zeros(srfsc_search *self, const int16_t *alpha, size_t count)
{
    uint32_t zeros[SRFSC_MAX_LIST_SIZE];
    uint32_t ones[SRFSC_MAX_LIST_SIZE];
    srfsc_rows.costs(alpha, count, self->width, zeros, ones);
    for (size_t lane = 0; lane < self->paths.size; lane++)
        self->paths.metrics[lane] += zeros[lane];
}

/* Forks on one bit repeated count times, and writes a row with each survivor's bit. */
static void fork_on_repetition(srfsc_search *self, const int16_t *alpha, size_t count,
                               int16_t *bits)
{
    srfsc_paths *paths = &self->paths;
    uint32_t zeros[SRFSC_MAX_LIST_SIZE];
    uint32_t ones[SRFSC_MAX_LIST_SIZE];
    uint32_t extra[SRFSC_MAX_LIST_SIZE];
    srfsc_rows.costs(alpha, count, self->width, zeros, ones);
    for (size_t lane = 0; lane < paths->size; lane++) {
        const uint32_t cheaper = ones[lane] < zeros[lane] ? ones[lane] : zeros[lane];
        paths->metrics[lane] += cheaper;
        extra[lane] = zeros[lane] + ones[lane] - 2 * cheaper;
    }
    srfsc_paths_fork(paths, extra, 0);
    for (size_t lane = 0; lane < paths->size; lane++) {
        const size_t origin = paths->origins.lanes[lane];
        bits[lane] = (int16_t) - ((ones[origin] < zeros[origin]) ^ (int)paths->turns[lane]);
    }
}

static void flip(const srfsc_search *self, node at, size_t lane, uint32_t key)
{
    at.beta[(key & ROW_MASK) * self->width + lane] ^= -1;
}

/*
 * A Rate-1 or single-parity source. Turn t offers to flip a path's t-th weakest bit, and stops
 * at the first turn that changes nothing, since later ones cost more. Under a parity check the
 * weakest bit has no turn: it flips whenever the parity would otherwise be odd.
 */
static void fork_on_weak_bits(srfsc_search *self, node at, bool has_check)
{
    static const uint32_t no_floors[SRFSC_MAX_LIST_SIZE] = {0};
    srfsc_paths *paths = &self->paths;
    uint32_t keys[SRFSC_MAX_LIST_SIZE][SRFSC_MAX_LIST_SIZE];
    uint32_t floors[SRFSC_MAX_LIST_SIZE];
    uint32_t extra[SRFSC_MAX_LIST_SIZE];
    int16_t odd[SRFSC_MAX_LIST_SIZE];
    srfsc_rows.decide(at.alpha, at.length, self->width, srfsc_unmoved.lanes, at.beta, odd);
    srfsc_rows.weakest(at.alpha, at.length, self->width, no_floors, keys[0]);
    for (size_t lane = 0; has_check && lane < paths->size; lane++)
        paths->metrics[lane] += keys[0][lane] >> 16 & (uint32_t)odd[lane];

    bool forked = false;
    for (unsigned turn = has_check; turn < srfsc_min(at.length, paths->size); turn++) {
        if (turn > 0) {
            for (size_t lane = 0; lane < self->width; lane++)
                floors[lane] = keys[turn - 1][lane] + 1;
            srfsc_rows.weakest(at.alpha, at.length, self->width, floors, keys[turn]);
        }
        for (size_t lane = 0; lane < paths->size; lane++) {
            const size_t origin = paths->origins.lanes[lane];
            const uint32_t weakest = has_check ? keys[0][origin] >> 16 : 0;
            const uint32_t is_flipped = (odd[origin] ^ __builtin_parity(paths->turns[lane])) & 1;
            extra[lane] = (keys[turn][origin] >> 16) + weakest - 2 * is_flipped * weakest;
        }
        if (!srfsc_paths_fork(paths, extra, turn))
            break;
        forked = true;
    }

    int16_t unused[SRFSC_MAX_LIST_SIZE];
    if (forked)
        srfsc_rows.decide(at.alpha, at.length, self->width, paths->origins.lanes, at.beta, unused);
    for (size_t lane = 0; lane < paths->size; lane++) {
        const size_t origin = paths->origins.lanes[lane];
        uint32_t turns = paths->turns[lane];
        turns |= (odd[origin] ^ __builtin_parity(turns)) & has_check;
        for (; turns != 0; turns &= turns - 1)
            flip(self, at, lane, keys[__builtin_ctz(turns)][origin]);
    }
}

/* A parity bit does not fork: each path pays for the value that its own past demands. */
static void decode_tracked_bit(srfsc_search *self, node at)
{
    srfsc_paths *paths = &self->paths;
    const uint32_t rank = self->rank++;
    for (size_t i = 0; i < self->framing->parity_bits; i++) {
        if (self->framing->parity[i].rank != rank)
            continue;
        for (size_t lane = 0; lane < paths->size; lane++) {
            const int bit =
                __builtin_parity(self->information[lane] & self->framing->parity[i].covers);
            const int against = bit ? at.alpha[lane] : -at.alpha[lane];
            paths->metrics[lane] += against > 0 ? against : 0;
            at.beta[lane] = (int16_t)-bit;
        }
        return;
    }
    fork_on_repetition(self, at.alpha, 1, at.beta);
    uint32_t older[SRFSC_MAX_LIST_SIZE];
    memcpy(older, self->information, sizeof older);
    for (size_t lane = 0; lane < paths->size; lane++)
        self->information[lane] = older[paths->origins.lanes[lane]] | (uint32_t)(at.beta[lane] & 1)
                                                                          << rank;
}

static srfsc_origins decode_source(srfsc_search *self, node at)
{
    srfsc_paths_begin_node(&self->paths);
    if (at.step->kind == SRFSC_STEP_RATE_0) {
        pay_for_zeros(self, at.alpha, at.length);
        memset(at.beta, 0, at.length * self->width * sizeof *at.beta);
    } else if (self->framing->parity_bits > 0) {
        decode_tracked_bit(self, at);
    } else {
        fork_on_weak_bits(self, at, at.step->kind == SRFSC_STEP_PARITY);
    }
    return self->paths.origins;
}

static srfsc_origins decode(srfsc_search *self, node at)
{
    if (at.step->kind > SRFSC_STEP_LEFT_REP)
        return decode_source(self, at);
    const size_t width = self->width;
    const size_t half = at.length / 2;
    int16_t *child = at.alpha + at.length * width;
    _Alignas(16) int16_t repeated[SRFSC_MAX_LIST_SIZE] = {0};
    const bool is_split = at.step->kind == SRFSC_STEP_SPLIT;
    const int16_t *left = is_split ? at.beta : repeated;
    const size_t left_step = is_split ? width : 0;

    srfsc_rows.f(at.alpha, half, width, child);
    srfsc_origins before_left = srfsc_unmoved;
    if (is_split) {
        before_left = decode(self, (node){at.step + 1, half, child, at.beta});
    } else if (at.step->kind == SRFSC_STEP_LEFT_REP) {
        srfsc_paths_begin_node(&self->paths);
        fork_on_repetition(self, child, half, repeated);
        before_left = self->paths.origins;
    } else {
        pay_for_zeros(self, child, half);
    }
    srfsc_rows.g(at.alpha, half, width, before_left.lanes, left, left_step, child);
    srfsc_origins origins = decode(self, (node){at.step + (is_split ? at.step->to_right : 1), half,
                                                child, at.beta + half * width});
    srfsc_rows.combine(at.beta, half, width, origins.lanes, left, left_step);
    for (size_t lane = 0; lane < self->paths.size; lane++)
        origins.lanes[lane] = before_left.lanes[origins.lanes[lane]];
    return origins;
}

void srfsc_search_run(srfsc_search *self, const srfsc_step *steps, unsigned stages, int16_t *alpha,
                      int16_t *beta)
{
    srfsc_paths_start(&self->paths);
    self->rank = 0;
    memset(self->information, 0, sizeof self->information);
    decode(self, (node){steps, (size_t)1 << stages, alpha, beta});
}
