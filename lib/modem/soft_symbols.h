/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What was probably sent, symbol by symbol, and how much such guesses are worth. */
#ifndef SRFSC_SOFT_SYMBOLS_H
#define SRFSC_SOFT_SYMBOLS_H

#include "modem/arena.h"

#include <srfsc/constellation.h>
#include <string.h>

enum {
    /* Four levels for each doubling of the SNR, from 2^SRFSC_LOWEST_OCTAVE. */
    SRFSC_LOWEST_OCTAVE = -5,
    SRFSC_TRUST_LEVELS = 52
};

/* Arrays with a value for each symbol. A symbol that is neither known nor unknown is left out. */
typedef struct srfsc_soft_symbols {
    srfsc_modulation modulation;
    srfsc_planes known; /* 0 elsewhere */
    float *is_unknown;  /* 1 or 0 */
    /* From the channel: */
    srfsc_planes matched; /* what was received, times the conjugate of the gain */
    float *strength;      /* the gain's square */
    float *precision;     /* 1 / N0 */
    /* The results: */
    srfsc_planes means;
    float *energies;
} srfsc_soft_symbols;

/* What an unknown symbol tells of phase and of delay, where a known one has 1. */
typedef struct srfsc_trust {
    float phase;
    float delay;
} srfsc_trust;

void srfsc_soft_symbols_init(srfsc_soft_symbols *soft, srfsc_modulation modulation, size_t capacity,
                             srfsc_arena *arena);
void srfsc_expect_symbols(const srfsc_soft_symbols *soft, size_t count);

/* A table by SNR, of SRFSC_TRUST_LEVELS entries. False if memory ran out. */
bool srfsc_measure_trust(srfsc_modulation modulation, srfsc_trust *table);

/* The level is in the top bits of the float. */
static inline srfsc_trust srfsc_trust_at(const srfsc_trust *table, float snr)
{
    int32_t bits;
    memcpy(&bits, &snr, sizeof bits);
    const int32_t level = bits / (1 << 21) - 4 * (127 + SRFSC_LOWEST_OCTAVE);
    return table[level < 0 ? 0 : level < SRFSC_TRUST_LEVELS ? level : SRFSC_TRUST_LEVELS - 1];
}

#endif
