/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The choice of survivors when paths fork. A path's metric is the sum of the magnitudes that its
 * bits contradict, less that of the best path at some earlier time.
 */
#ifndef SRFSC_LIST_FORK_H
#define SRFSC_LIST_FORK_H

#include "list/vector/rows.h"

/* A key is a metric above its path's number, so that sorting the one brings the other along. */
enum {
    PATH_BITS = PATHS == 8 ? 3 : PATHS == 16 ? 4 : 5,
    /* Some 128 true LLRs behind the best path, or more. All that are further behind tie. */
    WORST_METRIC = UINT16_MAX >> PATH_BITS
};

typedef struct path_list {
    row metrics;
    row unused;   /* a mask of the first PATHS - size paths, which take no part */
    row parities; /* the running value of each parity-check bit */
    unsigned size;
} path_list;

/* One step of a sorting network, between the paths p and p ^ difference. */
INLINE row exchange(row keys, int difference, bool ascending)
{
    const int top = 1 << (31 - __builtin_clz((unsigned)difference));
    const row others = partners(keys, difference);
    const row first = ascending ? row_min(keys, others) : row_max(keys, others);
    const row second = ascending ? row_max(keys, others) : row_min(keys, others);
    EACH_COLUMN (c)
        keys.columns[c] = top < COLUMNS ? ((c & top) == 0 ? first : second).columns[c]
                                        : v_select(v_lower_halves(2 * top / COLUMNS),
                                                   first.columns[c], second.columns[c]);
    return keys;
}

/* Sorts each run of `length` keys that rise and then fall, or fall and then rise. */
INLINE row merge(row keys, int length, bool ascending)
{
    keys = length > 16 ? exchange(keys, 16, ascending) : keys;
    keys = length > 8 ? exchange(keys, 8, ascending) : keys;
    keys = length > 4 ? exchange(keys, 4, ascending) : keys;
    keys = length > 2 ? exchange(keys, 2, ascending) : keys;
    return exchange(keys, 1, ascending);
}

/* Batcher's bitonic network. */
INLINE row sort(row keys, bool ascending)
{
    keys = exchange(keys, 1, ascending);
    keys = merge(exchange(keys, 3, ascending), 2, ascending);
    keys = merge(exchange(keys, 7, ascending), 4, ascending);
    keys = PATHS > 8 ? merge(exchange(keys, 15, ascending), 8, ascending) : keys;
    return PATHS > 16 ? merge(exchange(keys, 31, ascending), 16, ascending) : keys;
}

INLINE row best_metric(const path_list *list)
{
    return across_paths(row_or(list->metrics, list->unused), false);
}

INLINE row keys_of(row metrics, row best)
{
    const row behind = row_min(row_subtract(metrics, best), row_splat(WORST_METRIC));
    return row_or(row_shift(behind, PATH_BITS), path_numbers());
}

/* The unused paths get 0, which keeps them in front. */
INLINE row own_keys(const path_list *list, row best)
{
    return row_without(keys_of(list->metrics, best), list->unused);
}

INLINE void pay(path_list *list, row costs)
{
    list->metrics = row_add_saturated(list->metrics, costs);
}

/* Keeps the metrics far from overflow. */
INLINE void rebase(path_list *list)
{
    list->metrics = row_excess(list->metrics, best_metric(list));
}

/* By how much a branch that costs each path `extra` more would beat the worst path. */
INLINE row gains_of(const path_list *list, row extra)
{
    const row worst = across_paths(row_without(list->metrics, list->unused), true);
    return row_excess(worst, row_or(row_add_saturated(list->metrics, extra), list->unused));
}

typedef struct survivors {
    row origins;
    row turned; /* a mask of those that took the costlier branch */
} survivors;

/* Wide rows would not stay in registers anyway, and so they share one copy. */
#if 2 * PATHS > VECTOR_BYTES
#define FORK_LINKAGE NOINLINE
#else
#define FORK_LINKAGE INLINE
#endif

/*
 * Keeps the best of the paths and their branches: with the ones in rising order and the others in
 * falling order, those are the lesser of each pair. They rise and then fall, so a fork that follows
 * at once needs only to merge them.
 */
FORK_LINKAGE survivors fork_paths(path_list *list, row extra, row gains, bool follows_fork)
{
    const row best = best_metric(list);
    const row branches =
        sort(row_or(keys_of(row_add_saturated(list->metrics, extra), best), list->unused), false);
    const row own = own_keys(list, best);
    const row paths = follows_fork ? merge(own, PATHS, true) : sort(own, true);
    const row keys = row_min(paths, branches);
    const row metrics = row_shift(keys, -PATH_BITS);
    const row parents = row_and(keys, row_splat(PATHS - 1));
    const row turned = row_without(row_splat(UINT16_MAX), row_equal(keys, paths));
    if (FRAMES == 1) {
        list->metrics = metrics;
        return (survivors){origins_of(parents), turned};
    }
    /* A frame without a gain stays exactly as it was, or its ties would depend on its neighbours.
     */
    const row rests = row_equal(across_paths(gains, true), row_splat(0));
    list->metrics = row_select(rests, list->metrics, metrics);
    return (survivors){origins_of(row_select(rests, path_numbers(), parents)),
                       row_without(turned, rests)};
}

#endif
