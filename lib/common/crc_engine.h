/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The table-driven core of every CRC here: eight bytes a step, for either bit order. */
#ifndef SRFSC_CRC_ENGINE_H
#define SRFSC_CRC_ENGINE_H

#include <srfsc/status.h>

/*
 * The state's low byte meets the next byte of data. That is the natural form of a CRC that takes
 * the lowest bit first. One that takes the highest bit first is kept with its bytes swapped.
 */
typedef struct srfsc_crc_engine {
    uint32_t tables[8][256]; /* [k][b]: the state after byte b and k zero bytes */
} srfsc_crc_engine;

/* generator lacks its top bit, and is aligned to the left of its 32 bits. */
void srfsc_crc_engine_init(srfsc_crc_engine *self, uint32_t generator, bool lowest_bit_first);
uint32_t srfsc_crc_engine_run(const srfsc_crc_engine *self, uint32_t state, const uint8_t *bytes,
                              size_t size);

/* Feeds zero bits to a register that takes the highest bit first. */
static inline uint32_t srfsc_crc_shift(uint32_t state, uint32_t generator, size_t bits)
{
    for (size_t i = 0; i < bits; i++)
        state = state << 1 ^ (-(state >> 31) & generator);
    return state;
}

#endif
