/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What an SS/PBCH block holds, and where: TS 38.211 7.3.3 and 7.4. */
#ifndef SRFSC_CELL_SSB_H
#define SRFSC_CELL_SSB_H

#include <complex.h>
#include <srfsc/cell.h>

enum {
    SSB_SYMBOLS = 4,
    SSB_SUBCARRIERS = 240,
    SSB_CENTER = 120, /* the subcarrier at the block's frequency */
    SSB_SYNC_FIRST = 56,
    SSB_SYNC_LENGTH = 127, /* of PSS and SSS */
    SSB_SECTORS = 3,       /* a cell ID is 3 * group + sector */
    SSB_GROUPS = 336,
    SSB_DMRS_SEQUENCES = 8,
    /* In samples at 256 times the subcarrier spacing. */
    SSB_FFT = 256,
    SSB_PREFIX = 18,
    SSB_SYMBOL_LENGTH = SSB_FFT + SSB_PREFIX
};

typedef struct srfsc_ssb_elements {
    float complex at[SSB_SYMBOLS][SSB_SUBCARRIERS];
} srfsc_ssb_elements;

/* The m-sequences as +1 and -1, each twice in a row, so that a cyclic shift is an offset. */
typedef struct srfsc_sync_sequences {
    float pss[2 * SSB_SYNC_LENGTH], first[2 * SSB_SYNC_LENGTH], second[2 * SSB_SYNC_LENGTH];
} srfsc_sync_sequences;

void srfsc_sync_sequences_init(srfsc_sync_sequences *self);

static inline const float *srfsc_pss(const srfsc_sync_sequences *self, unsigned sector)
{
    return self->pss + (size_t)43 * sector;
}

/* The SSS of a group is this times `second`, shifted by group % SSB_SECOND_SHIFTS. */
enum {
    SSB_SECOND_SHIFTS = 112
};

static inline const float *srfsc_sss_first(const srfsc_sync_sequences *self, unsigned group,
                                           unsigned sector)
{
    return self->first + (size_t)15 * (group / SSB_SECOND_SHIFTS) + (size_t)5 * sector;
}

static inline bool srfsc_is_pbch(size_t symbol, size_t subcarrier)
{
    return symbol % 2 == 1 || (symbol == 2 && (subcarrier < 48 || subcarrier >= 192));
}

static inline bool srfsc_is_pbch_data(size_t symbol, size_t subcarrier, unsigned cell_id)
{
    return srfsc_is_pbch(symbol, subcarrier) && subcarrier % 4 != cell_id % 4;
}

static inline float complex srfsc_qpsk(const uint8_t *bits)
{
    return 0.70710678F * ((float)(1 - 2 * bits[0]) + I * (float)(1 - 2 * bits[1]));
}

static inline float srfsc_power(float complex value)
{
    return crealf(value) * crealf(value) + cimagf(value) * cimagf(value);
}

/* PSS, SSS and DMRS, with 0 in every other place. */
void srfsc_ssb_pilots(const srfsc_sync_sequences *sequences, unsigned cell_id, unsigned dmrs_index,
                      srfsc_ssb_elements *pilots);
/* The bits that are added to the codeword of this beam. */
void srfsc_pbch_scrambling(unsigned cell_id, unsigned ssb_index, uint8_t *bits);

/* L_max: how many beams a cell may have. 0 where the frequency does not tell. */
unsigned srfsc_most_beams(double frequency, unsigned spacing_khz);

#endif
