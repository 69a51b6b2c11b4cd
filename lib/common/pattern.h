/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The one source of pseudo-random bits on the air: SplitMix64, lowest bit first. */
#ifndef SRFSC_PATTERN_H
#define SRFSC_PATTERN_H

#include <stddef.h>
#include <stdint.h>

static inline uint64_t srfsc_next_pattern_word(uint64_t *state)
{
    uint64_t word = *state += UINT64_C(0x9E3779B97F4A7C15);
    word = (word ^ word >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    word = (word ^ word >> 27) * UINT64_C(0x94D049BB133111EB);
    return word ^ word >> 31;
}

static inline void srfsc_fill_pattern(uint64_t state, uint8_t *bits, size_t count)
{
    uint64_t word = 0;
    for (size_t i = 0; i < count; i++, word >>= 1) {
        if (i % 64 == 0)
            word = srfsc_next_pattern_word(&state);
        bits[i] = word & 1;
    }
}

#endif
