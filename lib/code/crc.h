/* SPDX-License-Identifier: GPL-3.0-or-later */
/* CRCs as TS 38.212 takes them: zero start, highest power first, no reflection, no final XOR. */
#ifndef SRFSC_CRC_H
#define SRFSC_CRC_H

#include <srfsc/status.h>

/* The register is kept left-aligned in 32 bits, so that one routine serves every width. */
typedef struct srfsc_crc {
    unsigned width;
    uint32_t generator;
    uint32_t table[8][256]; /* [k][b]: the register after byte b and k zero bytes */
} srfsc_crc;

/* Gives NULL for no CRC. Release it with free(). */
srfsc_status srfsc_crc_create(const char *name, srfsc_crc **crc, srfsc_error *error);

/* The CRC of bits packed MSB first. It is 0 for a message that ends in its own CRC. */
uint32_t srfsc_crc_of(const srfsc_crc *crc, const uint8_t *packed, size_t bits);

#endif
