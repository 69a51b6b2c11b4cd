/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cell/ssb.h"

#include "nr/gold.h"

#include <string.h>

enum {
    DMRS_ELEMENTS = 144
};

/* x(i + 7) = x(i + tap) + x(i); bit i of start is x(i). */
static void fill_m_sequence(unsigned start, unsigned tap, float *signs)
{
    for (size_t i = 0; i < (size_t)2 * SSB_SYNC_LENGTH; i++) {
        signs[i] = start & 1 ? -1 : 1;
        start = start >> 1 | ((start ^ start >> tap) & 1) << 6;
    }
}

void srfsc_sync_sequences_init(srfsc_sync_sequences *self)
{
    fill_m_sequence(0x76, 4, self->pss);
    fill_m_sequence(0x01, 4, self->first);
    fill_m_sequence(0x01, 1, self->second);
}

void srfsc_ssb_pilots(const srfsc_sync_sequences *sequences, unsigned cell_id, unsigned dmrs_index,
                      srfsc_ssb_elements *pilots)
{
    const unsigned group = cell_id / SSB_SECTORS;
    const unsigned sector = cell_id % SSB_SECTORS;
    memset(pilots, 0, sizeof *pilots);
    for (size_t n = 0; n < SSB_SYNC_LENGTH; n++) {
        pilots->at[0][SSB_SYNC_FIRST + n] = srfsc_pss(sequences, sector)[n];
        pilots->at[2][SSB_SYNC_FIRST + n] = srfsc_sss_first(sequences, group, sector)[n] *
                                            sequences->second[n + group % SSB_SECOND_SHIFTS];
    }
    uint8_t bits[2 * DMRS_ELEMENTS];
    srfsc_gold_sequence(2048 * (dmrs_index + 1) * (cell_id / 4 + 1) + 64 * (dmrs_index + 1) +
                            cell_id % 4,
                        0, sizeof bits, bits);
    const uint8_t *next = bits;
    for (size_t symbol = 1; symbol < SSB_SYMBOLS; symbol++)
        for (size_t k = cell_id % 4; k < SSB_SUBCARRIERS; k += 4)
            if (srfsc_is_pbch(symbol, k)) {
                pilots->at[symbol][k] = srfsc_qpsk(next);
                next += 2;
            }
}

void srfsc_pbch_scrambling(unsigned cell_id, unsigned ssb_index, uint8_t *bits)
{
    srfsc_gold_sequence(cell_id, (size_t)ssb_index * SRFSC_BCH_CODED_BITS, SRFSC_BCH_CODED_BITS,
                        bits);
}

/* TS 38.213 4.1. From 1.88 to 3 GHz, 30 kHz cells have 8 in TDD bands and 4 in the others. */
unsigned srfsc_most_beams(double frequency, unsigned spacing_khz)
{
    if (frequency > 3e9)
        return 8;
    return frequency == 0 || (spacing_khz == 30 && frequency > 1.88e9) ? 0 : 4;
}
