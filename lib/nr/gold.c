/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "nr/gold.h"

enum {
    DISCARDED = 1600
};

void srfsc_gold_sequence(uint32_t seed, size_t first, size_t count, uint8_t *bits)
{
    uint32_t x1 = 1;
    uint32_t x2 = seed;
    for (size_t n = 0; n < DISCARDED + first + count; n++) {
        if (n >= DISCARDED + first)
            bits[n - DISCARDED - first] = (x1 ^ x2) & 1;
        x1 = x1 >> 1 | ((x1 ^ x1 >> 3) & 1) << 30;
        x2 = x2 >> 1 | ((x2 ^ x2 >> 1 ^ x2 >> 2 ^ x2 >> 3) & 1) << 30;
    }
}
