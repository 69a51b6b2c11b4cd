/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Bits to symbols, and symbols to true LLRs. A symbol is two floats, I then Q, as in a C or C++
 * complex float. The mean symbol energy is 1. BPSK is 1 - 2b on I; QPSK and 16-QAM have the Gray
 * labels of 5G (TS 38.211, 5.1). A positive LLR means 0. No call keeps any state.
 */
#ifndef SRFSC_CONSTELLATION_H
#define SRFSC_CONSTELLATION_H

#include <srfsc/status.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SRFSC_MAX_BITS_PER_SYMBOL 8

/* Each value is the count of bits in a symbol. */
typedef enum srfsc_modulation {
    SRFSC_BPSK = 1,
    SRFSC_QPSK = 2,
    SRFSC_16QAM = 4
} srfsc_modulation;

/* From "bpsk", "qpsk" or "16qam". */
SRFSC_API srfsc_status srfsc_modulation_parse(const char *name, srfsc_modulation *modulation,
                                              srfsc_error *error);
/* NULL for a value that is no modulation. */
SRFSC_API const char *srfsc_modulation_name(srfsc_modulation modulation);

/* The symbols that carry so many bits. */
SRFSC_API size_t srfsc_symbol_count(srfsc_modulation modulation, size_t bit_count);

/* Takes the low bit of each byte, and fills up the last symbol with zeros. */
SRFSC_API void srfsc_map(srfsc_modulation modulation, const uint8_t *bits, size_t bit_count,
                         float *symbols);

/*
 * Writes bit_count LLRs: exact to 1e-4, not max-log. Each symbol is taken as amplitude * point +
 * noise. amplitudes has one real factor a symbol, or is NULL for 1. noise_variance is N0, that of
 * I and Q together, and is above 0. A NaN gives NaN, which decoders read as an erasure.
 */
SRFSC_API void srfsc_demap(srfsc_modulation modulation, const float *symbols,
                           const float *amplitudes, float noise_variance, size_t bit_count,
                           float *llrs);

/*
 * The same, slower, for any 2^bits_per_symbol points, up to SRFSC_MAX_BITS_PER_SYMBOL bits. A
 * point's label is its index, and the label's highest bit comes first.
 */
SRFSC_API void srfsc_demap_points(const float *points, unsigned bits_per_symbol,
                                  const float *symbols, size_t symbol_count, float noise_variance,
                                  float *llrs);

#ifdef __cplusplus
}
#endif
#endif
