/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * The fields of a 5G cell's master information block (TS 38.331), with the timing bits that travel
 * beside it.
 *
 * @code
 * const srfsc_mib mib = srfsc_mib_unpack(decoded_bits, 500);
 * printf("SFN %u, %s\n", mib.sfn, mib.cell_barred ? "barred" : "open");
 * @endcode
 */
#ifndef SRFSC_MIB_H
#define SRFSC_MIB_H

#include <srfsc/nr.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SRFSC_MIB_BITS 24

/** Zero in every field is not a valid MIB: the spacing and the DMRS position must be set. */
typedef struct srfsc_mib {
    uint32_t sfn;                  /**< the system frame number, 0 to 1023 */
    uint32_t half_frame;           /**< 0 or 1 */
    uint32_t scs_common_khz;       /**< of SIB1 and CORESET 0: 15 or 30 */
    uint32_t k_ssb;                /**< the subcarrier offset, 0 to 31 */
    uint32_t dmrs_type_a_position; /**< 2 or 3 */
    uint32_t coreset0;             /**< 0 to 15 */
    uint32_t search_space0;        /**< 0 to 15 */
    bool cell_barred;
    bool intra_freq_reselection_allowed;
    bool spare;
    bool is_extension; /**< the message is of a later kind, so only half_frame means anything */
    char bits[SRFSC_MIB_BITS + 4]; /**< the MIB as text, first bit first; ignored when packing */
    uint32_t reserved[4];
} srfsc_mib;

/**
 * Reads a decoded payload of BCH.
 *
 * @param payload 32 bytes, of which the low bits are taken.
 * @param cell_id The cell, for a code without a cell ID. -1 if the code had one, and so has undone
 *     the scrambling.
 * @return The fields.
 */
SRFSC_API srfsc_mib srfsc_mib_unpack(const uint8_t *payload, int cell_id);

/**
 * Makes a payload of BCH.
 *
 * @param mib The fields.
 * @param cell_id As for srfsc_mib_unpack().
 * @param[out] payload Receives 32 bytes, each 0 or 1.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK, or SRFSC_ERROR_ARGUMENT, which names a field that is out of range.
 */
SRFSC_API srfsc_status srfsc_mib_pack(const srfsc_mib *mib, int cell_id, uint8_t *payload,
                                      srfsc_error *error);

#ifdef __cplusplus
}
#endif
#endif
