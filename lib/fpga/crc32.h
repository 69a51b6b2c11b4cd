/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The CRC-32 of Ethernet, which takes the lowest bit first, unlike the CRCs of a code. */
#ifndef SRFSC_CRC32_H
#define SRFSC_CRC32_H

#include "common/crc_engine.h"

#define SRFSC_WORD ((size_t)4)

typedef struct srfsc_crc32 {
    bool folds; /* by carry-less multiplication, where the CPU has it */
    bool folds_widely;
    srfsc_crc_engine engine;
} srfsc_crc32;

void srfsc_crc32_init(srfsc_crc32 *self);
/* size is a multiple of SRFSC_WORD. */
uint32_t srfsc_crc32_of(const srfsc_crc32 *self, const uint8_t *bytes, size_t size);

static inline uint32_t srfsc_load_word(const uint8_t *bytes)
{
    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static inline void srfsc_store_word(uint8_t *bytes, uint32_t word)
{
    for (size_t i = 0; i < SRFSC_WORD; i++)
        bytes[i] = (uint8_t)(word >> 8 * i);
}

#endif
