/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The interleaving and scrambling of BCH's payload: TS 38.212 7.1.1 and 7.1.2, below 7.125 GHz. */
#ifndef SRFSC_NR_BCH_H
#define SRFSC_NR_BCH_H

#include "code/code.h"

void srfsc_bch_scrambler_init(srfsc_bch_scrambler *self, unsigned cell_id);
/* Between the 32 bits as the standard lists them and those that the polar code takes, one in each
 * byte. Both work in place. */
void srfsc_bch_scramble(const srfsc_bch_scrambler *self, uint8_t *bits);
void srfsc_bch_unscramble(const srfsc_bch_scrambler *self, uint8_t *bits);

#endif
