/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Eight bits of the CRC, as parity checks on the codeword. All paths take them at once, and only
 * one wrong path in 256 is left for the whole CRC.
 */
#ifndef SRFSC_SIEVE_H
#define SRFSC_SIEVE_H

#include "codec/framer.h"

#define SRFSC_SIEVE_CHECKS 8

typedef struct srfsc_sieve {
    /* For each word of a path and each check: the bits that it covers, in both halves. */
    uint32_t (*masks)[SRFSC_SIEVE_CHECKS];
    uint8_t wanted; /* bit c is the parity that check c must have */
} srfsc_sieve;

/* For a code with a CRC. False if memory is short. Release the masks with free(). */
bool srfsc_sieve_init(srfsc_sieve *self, const srfsc_framer *framer);

#endif
