/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "list/plain_list.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_PATHS = 32
};

/* A node of n bits keeps its LLRs at alpha[n..2n). beta is built in place. */
typedef struct path {
    double alpha[2 * PLAIN_LIST_LONGEST];
    uint8_t beta[PLAIN_LIST_LONGEST];
    uint8_t u[PLAIN_LIST_LONGEST];
    double metric;
} path;

typedef struct branch {
    double metric;
    size_t parent;
    uint8_t bit;
} branch;

static path generations[2][MOST_PATHS];
static path *paths;
static size_t path_count;

static int by_metric(const void *first, const void *second)
{
    const double difference = ((const branch *)first)->metric - ((const branch *)second)->metric;
    return (difference > 0) - (difference < 0);
}

static double metric_with(const path *parent, uint8_t bit)
{
    return parent->metric + fmax(bit ? parent->alpha[1] : -parent->alpha[1], 0);
}

static void fork_paths(size_t index, size_t list_size)
{
    branch branches[2 * MOST_PATHS];
    for (size_t i = 0; i < 2 * path_count; i++)
        branches[i] = (branch){metric_with(&paths[i / 2], i % 2), i / 2, i % 2};
    qsort(branches, 2 * path_count, sizeof *branches, by_metric);
    path *next = generations[paths == generations[0]];
    path_count = 2 * path_count < list_size ? 2 * path_count : list_size;
    for (size_t i = 0; i < path_count; i++) {
        next[i] = paths[branches[i].parent];
        next[i].metric = branches[i].metric;
        next[i].u[index] = next[i].beta[index] = branches[i].bit;
    }
    paths = next;
}

static void decode(const uint8_t *frozen, size_t offset, size_t length, size_t list_size)
{
    if (length == 1) {
        if (!frozen[offset])
            fork_paths(offset, list_size);
        for (path *at = paths; frozen[offset] && at < paths + path_count; at++)
            at->metric = metric_with(at, 0);
        return;
    }
    const size_t half = length / 2;
    for (path *at = paths; at < paths + path_count; at++)
        for (size_t i = 0; i < half; i++) {
            const double a = at->alpha[length + i];
            const double b = at->alpha[length + half + i];
            at->alpha[half + i] = copysign(fabs(a) < fabs(b) ? a : b, a * b);
        }
    decode(frozen, offset, half, list_size);
    for (path *at = paths; at < paths + path_count; at++)
        for (size_t i = 0; i < half; i++)
            at->alpha[half + i] = at->alpha[length + half + i] +
                                  (1 - 2 * at->beta[offset + i]) * at->alpha[length + i];
    decode(frozen, offset + half, half, list_size);
    for (path *at = paths; at < paths + path_count; at++)
        for (size_t i = 0; i < half; i++)
            at->beta[offset + i] ^= at->beta[offset + half + i];
}

size_t plain_list_decode(const uint8_t *frozen, size_t length, const float *llrs, size_t list_size,
                         uint8_t *words, double *metrics)
{
    paths = generations[0];
    path_count = 1;
    memset(paths, 0, sizeof *paths);
    for (size_t i = 0; i < length; i++)
        paths->alpha[length + i] = llrs[i];
    decode(frozen, 0, length, list_size);
    branch ranking[MOST_PATHS];
    for (size_t i = 0; i < path_count; i++)
        ranking[i] = (branch){paths[i].metric, i, 0};
    qsort(ranking, path_count, sizeof *ranking, by_metric);
    for (size_t i = 0; i < path_count; i++) {
        memcpy(words + i * length, paths[ranking[i].parent].u, length);
        metrics[i] = ranking[i].metric;
    }
    return path_count;
}
