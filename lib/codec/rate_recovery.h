/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Undoes rate matching, by a plan that moves eight neighbouring positions at a time. */
#ifndef SRFSC_RATE_RECOVERY_H
#define SRFSC_RATE_RECOVERY_H

#include "code/rate_matching.h"
#include "codec/quantizer.h"

/* The moves that bring each position its first copy, or its second, and so on. */
typedef struct srfsc_recovery_round {
    uint32_t runs;    /* of eight LLRs that were sent in a row: a position and a source each */
    uint32_t gathers; /* of eight from anywhere: a position and eight sources each */
    uint32_t singles; /* a position and a source each */
} srfsc_recovery_round;

typedef struct srfsc_recovery_plan {
    size_t round_count;
    srfsc_recovery_round *rounds;
    uint32_t *moves;
} srfsc_recovery_plan;

typedef struct srfsc_rate_recovery {
    const srfsc_rate_matching *matching;
    srfsc_recovery_plan whole;
    srfsc_recovery_plan surveyed; /* only what the automatic scale looks at first */
    float *widened;               /* int8 input */
    float *frame;
    /* A shortened bit stays 0 here, which the survey ignores just as it does infinity. */
    float sample[SRFSC_MOST_SURVEYED];
} srfsc_rate_recovery;

/* matching must outlive it. False if memory is short; release it even then. */
bool srfsc_rate_recovery_init(srfsc_rate_recovery *self, const srfsc_rate_matching *matching,
                              float known_zero);
void srfsc_rate_recovery_release(srfsc_rate_recovery *self);

/* Needed once for each place of N LLRs: punctured bits get 0, and shortened ones known_zero. */
void srfsc_fill_unsent(const srfsc_rate_matching *matching, float known_zero, float *llrs);
/* Writes the other positions, from the LLRs that one block sent. Repeats are added in order. */
void srfsc_recover_rate(srfsc_rate_recovery *self, srfsc_llrs sent, float *llrs);
/* The same into a frame of its own, which is valid until the next call. */
srfsc_llrs srfsc_recover_one(srfsc_rate_recovery *self, srfsc_llrs sent);

/*
 * For a code that repeats no bit. Quantizes one block or more into rows of
 * bytes, as if they had been recovered first, but leaves them in the order sent. A block must send
 * SRFSC_VECTOR_LENGTH bits or more.
 */
void srfsc_quantize_as_sent(srfsc_rate_recovery *self, const srfsc_quantizer *quantizer,
                            const srfsc_llrs *blocks, size_t count, int8_t *rows, size_t stride);

#endif
