/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Measures a channel as a few paths, half a symbol apart, from symbols that are known or guessed.
 */
#ifndef SRFSC_PATHS_H
#define SRFSC_PATHS_H

#include "modem/arena.h"

enum {
    SRFSC_DELAYS = 2 * SRFSC_LAGS, /* in half symbols, with no delay in the middle */
    SRFSC_MOST_PATHS = 28,
    SRFSC_TAIL = 12, /* symbols over which the raised cosine counts */
    SRFSC_RESPONSE_REACH = SRFSC_LAGS + SRFSC_TAIL
};

typedef struct srfsc_channel {
    size_t paths;
    int delays[SRFSC_MOST_PATHS];
    float complex gains[SRFSC_MOST_PATHS];
    float noise; /* N0 */
    /* From a symbol to the later outputs of a filter that is matched to the channel. The first
     * is the symbol's energy. */
    float complex response[SRFSC_RESPONSE_REACH];
} srfsc_channel;

/* What a channel is measured on. */
typedef struct srfsc_sounding {
    srfsc_planes received[2]; /* the matched filter's output at each symbol, and half a symbol on */
    srfsc_planes sent;
    size_t count;
    float doubt;     /* the power of what `sent` lacks, over the signal's */
    size_t certain;  /* so many first symbols give the noise; 0 keeps the channel's */
    double dc_step;  /* radians per symbol by which a rest of DC turns */
    bool is_crowded; /* by a strong signal beside ours */
} srfsc_sounding;

typedef struct srfsc_path_finder {
    float halfway[2 * SRFSC_TAIL]; /* the raised cosine between its zeros */
    srfsc_planes sent;             /* with silence around it */
    srfsc_planes residual;
    srfsc_planes columns[SRFSC_MOST_PATHS];
} srfsc_path_finder;

void srfsc_path_finder_init(srfsc_path_finder *finder, size_t longest, srfsc_arena *arena);
/* The correlation at each of the SRFSC_DELAYS. */
void srfsc_sound(const srfsc_planes *received, srfsc_planes sent, size_t count, srfsc_planes sums);
/* The channel comes with a guess of its noise. */
void srfsc_find_paths(srfsc_path_finder *finder, const srfsc_sounding *sounding,
                      srfsc_channel *channel);

/* The energy that one path at the best delay would leave, over the energy that it would have. */
float srfsc_echo_share(const srfsc_path_finder *finder, const srfsc_channel *channel);
/* In symbols, between the first and the last path that matter. */
float srfsc_echo_span(const srfsc_channel *channel);

#endif
