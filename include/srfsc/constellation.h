/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * Bits to symbols, and symbols to true LLRs. A symbol is two floats, I then Q, as in a C or C++
 * complex float. The mean symbol energy is 1. BPSK is 1 - 2b on I; QPSK and 16-QAM have the Gray
 * labels of 5G (TS 38.211, 5.1). A positive LLR means 0. No call keeps any state.
 *
 * @code
 * srfsc_map(SRFSC_QPSK, codeword, 1024, symbols);
 * srfsc_demap(SRFSC_QPSK, received, NULL, noise_variance, 1024, llrs);
 * @endcode
 */
#ifndef SRFSC_CONSTELLATION_H
#define SRFSC_CONSTELLATION_H

#include <srfsc/status.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SRFSC_MAX_BITS_PER_SYMBOL 8

/** Each value is the count of bits in a symbol. */
typedef enum srfsc_modulation {
    SRFSC_BPSK = 1,
    SRFSC_QPSK = 2,
    SRFSC_16QAM = 4
} srfsc_modulation;

/**
 * Finds a modulation by its name.
 *
 * @param name "bpsk", "qpsk" or "16qam".
 * @param[out] modulation Receives the modulation.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK, or SRFSC_ERROR_ARGUMENT for another name.
 */
SRFSC_API srfsc_status srfsc_modulation_parse(const char *name, srfsc_modulation *modulation,
                                              srfsc_error *error);

/**
 * @param modulation BPSK, QPSK or 16-QAM.
 * @return Its name, as a constant string; NULL for a value that is no modulation.
 */
SRFSC_API const char *srfsc_modulation_name(srfsc_modulation modulation);

/**
 * @param modulation BPSK, QPSK or 16-QAM.
 * @param bit_count The bits to carry.
 * @return The symbols that carry them.
 */
SRFSC_API size_t srfsc_symbol_count(srfsc_modulation modulation, size_t bit_count);

/**
 * Turns bits into symbols, and fills up the last symbol with zeros.
 *
 * @param modulation BPSK, QPSK or 16-QAM.
 * @param bits One byte for each bit, of which the low bit is taken.
 * @param bit_count Their count.
 * @param[out] symbols Receives srfsc_symbol_count() symbols.
 */
SRFSC_API void srfsc_map(srfsc_modulation modulation, const uint8_t *bits, size_t bit_count,
                         float *symbols);

/**
 * Turns symbols into LLRs that are exact to 1e-4, not max-log. Each symbol is taken as amplitude *
 * point + noise.
 *
 * @param modulation BPSK, QPSK or 16-QAM.
 * @param symbols srfsc_symbol_count() symbols. A NaN gives NaN, which decoders read as an erasure.
 * @param amplitudes One real factor for each symbol, or NULL for 1.
 * @param noise_variance N0, that of I and Q together; above 0.
 * @param bit_count The LLRs to write.
 * @param[out] llrs Receives them.
 */
SRFSC_API void srfsc_demap(srfsc_modulation modulation, const float *symbols,
                           const float *amplitudes, float noise_variance, size_t bit_count,
                           float *llrs);

/**
 * As srfsc_demap(), but slower, for any constellation.
 *
 * @param points 2^bits_per_symbol points. A point's label is its index, and the label's highest bit
 *     comes first.
 * @param bits_per_symbol From 1 to SRFSC_MAX_BITS_PER_SYMBOL.
 * @param symbols The received symbols.
 * @param symbol_count Their count.
 * @param noise_variance N0, that of I and Q together; above 0.
 * @param[out] llrs Receives symbol_count * bits_per_symbol LLRs.
 */
SRFSC_API void srfsc_demap_points(const float *points, unsigned bits_per_symbol,
                                  const float *symbols, size_t symbol_count, float noise_variance,
                                  float *llrs);

#ifdef __cplusplus
}
#endif
#endif
