/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "common/crc_engine.h"

#include "common/common.h"

static uint32_t shift_byte(const srfsc_crc_engine *self, uint32_t state)
{
    return state >> 8 ^ self->tables[0][state & 0xFF];
}

void srfsc_crc_engine_init(srfsc_crc_engine *self, uint32_t generator, bool lowest_bit_first)
{
    for (uint32_t byte = 0; byte < 256; byte++) {
        const uint32_t entering = lowest_bit_first ? srfsc_reverse_bits(byte, 32) : byte << 24;
        const uint32_t state = srfsc_crc_shift(entering, generator, 8);
        self->tables[0][byte] =
            lowest_bit_first ? srfsc_reverse_bits(state, 32) : __builtin_bswap32(state);
    }
    for (size_t k = 1; k < 8; k++)
        for (size_t byte = 0; byte < 256; byte++)
            self->tables[k][byte] = shift_byte(self, self->tables[k - 1][byte]);
}

uint32_t srfsc_crc_engine_run(const srfsc_crc_engine *self, uint32_t state, const uint8_t *bytes,
                              size_t size)
{
    const uint32_t(*tables)[256] = self->tables;
    for (; size >= 8; size -= 8, bytes += 8) {
        const uint32_t later =
            tables[3][bytes[4]] ^ tables[2][bytes[5]] ^ tables[1][bytes[6]] ^ tables[0][bytes[7]];
        state = later ^ tables[7][bytes[0] ^ (state & 0xFF)] ^
                tables[6][bytes[1] ^ (state >> 8 & 0xFF)] ^
                tables[5][bytes[2] ^ (state >> 16 & 0xFF)] ^ tables[4][bytes[3] ^ state >> 24];
    }
    for (; size > 0; size--)
        state = shift_byte(self, state ^ *bytes++);
    return state;
}
