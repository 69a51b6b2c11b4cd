/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "nr/bch.h"

#include "nr/gold.h"

#include <string.h>

enum {
    BITS = SRFSC_BCH_PAYLOAD_BITS,
    /* These are sent as they are. The last two choose the stretch of the sequence. */
    HALF_FRAME = 0,
    SFN_BIT_2 = 6,
    SFN_BIT_1 = 24,
    SCRAMBLED_BITS = BITS - 3
};

/* Table 7.1.1-1, with its rule for each kind of bit applied. */
static const uint8_t places[BITS] = {1,  16, 23, 18, 17, 8,  30, 4,  9,  11, 12, 13, 14, 15, 19, 20,
                                     21, 22, 25, 26, 27, 28, 29, 31, 10, 6,  24, 7,  0,  5,  3,  2};

void srfsc_bch_scrambler_init(srfsc_bch_scrambler *self, unsigned cell_id)
{
    uint8_t sequence[4 * SCRAMBLED_BITS];
    srfsc_gold_sequence(cell_id, 0, sizeof sequence, sequence);
    const uint8_t *next = sequence;
    self->cell_id = cell_id;
    for (size_t stretch = 0; stretch < 4; stretch++)
        for (size_t i = 0; i < BITS; i++)
            self->masks[stretch][i] =
                i == HALF_FRAME || i == SFN_BIT_2 || i == SFN_BIT_1 ? 0 : *next++;
}

static const uint8_t *mask_of(const srfsc_bch_scrambler *self, const uint8_t *interleaved)
{
    return self->masks[2 * (interleaved[SFN_BIT_2] & 1) + (interleaved[SFN_BIT_1] & 1)];
}

void srfsc_bch_scramble(const srfsc_bch_scrambler *self, uint8_t *bits)
{
    uint8_t interleaved[BITS];
    for (size_t i = 0; i < BITS; i++)
        interleaved[places[i]] = bits[i];
    const uint8_t *mask = mask_of(self, interleaved);
    for (size_t i = 0; i < BITS; i++)
        bits[i] = interleaved[i] ^ mask[i];
}

void srfsc_bch_unscramble(const srfsc_bch_scrambler *self, uint8_t *bits)
{
    uint8_t sent[BITS];
    memcpy(sent, bits, BITS);
    const uint8_t *mask = mask_of(self, sent);
    for (size_t i = 0; i < BITS; i++)
        bits[i] = sent[places[i]] ^ mask[places[i]];
}
