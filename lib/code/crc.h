/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The CRC of a code: highest power first and no reflection, as TS 38.212 takes them. */
#ifndef SRFSC_CRC_H
#define SRFSC_CRC_H

#include "common/crc_engine.h"

typedef struct srfsc_crc {
    unsigned width;
    uint32_t generator; /* without its top bit, and aligned to the left of 32 bits */
    uint32_t start, final_xor;
    char name[48]; /* which srfsc_crc_create reads back */
    srfsc_crc_engine engine;
} srfsc_crc;

/* Takes a name or WIDTH:POLYNOMIAL[:START[:XOR]]. Gives NULL for no CRC; release it with free(). */
srfsc_status srfsc_crc_create(const char *name, srfsc_crc **crc, srfsc_error *error);

/* The CRC of bits packed MSB first, from a start of zero and without the final XOR. */
uint32_t srfsc_crc_of(const srfsc_crc *crc, const uint8_t *packed, size_t bits);
/* What the start and the final XOR add to that, for any message of this length. */
uint32_t srfsc_crc_offset(const srfsc_crc *crc, size_t bits);

static inline bool srfsc_crc_has_constant_term(const srfsc_crc *crc)
{
    return crc->generator >> (32 - crc->width) & 1;
}

#endif
