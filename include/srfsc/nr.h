/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * The polar codes of 5G NR (TS 38.212). They work wherever a code does.
 *
 * @code
 * const srfsc_nr_options options = {
 *     .struct_size = sizeof options, .link = "dci", .payload_bits = 64, .coded_bits = 432};
 * srfsc_code_create_nr(&options, &code, &error);
 * @endcode
 */
#ifndef SRFSC_NR_H
#define SRFSC_NR_H

#include <srfsc/code.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SRFSC_BCH_PAYLOAD_BITS 32
#define SRFSC_BCH_CODED_BITS 864
#define SRFSC_CELL_IDS 1008

typedef struct srfsc_nr_options {
    size_t struct_size;
    const char *link;    /**< "uci", "dci", or "bch" from its 32 scrambled bits */
    size_t payload_bits; /**< A; may be 0 for BCH */
    size_t coded_bits;   /**< E, of both blocks together if there are two; may be 0 for BCH */
    size_t rnti;         /**< DCI only: what encoders and decoders use until told otherwise */
    /** BCH only. With a cell ID, the payload is the 32 bits before interleaving and scrambling: the
     * MIB, four bits of the frame number, the half-frame bit and three more. See cell.h. */
    size_t has_cell_id;
    size_t cell_id; /**< from 0 to 1007 */
} srfsc_nr_options;

/**
 * Creates the code of an NR link.
 *
 * @param options The link is required. Nothing in it is needed after the call.
 * @param[out] code Receives the code, for srfsc_code_destroy(); NULL after a failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT, with the rule that it breaks, for a size that the
 *     standard does not allow; SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_code_create_nr(const srfsc_nr_options *options, srfsc_code **code,
                                            srfsc_error *error);

/**
 * @param code The code.
 * @return "uci", "dci" or "bch", as a constant string; NULL for a code that is not NR.
 */
SRFSC_API const char *srfsc_code_nr_link(const srfsc_code *code);

/**
 * @param code The code.
 * @return The RNTI that a DCI code was created with; 0 for any other code.
 */
SRFSC_API uint16_t srfsc_code_rnti(const srfsc_code *code);

/**
 * @param code The code.
 * @return The cell ID that a BCH code was created with, or -1.
 */
SRFSC_API int srfsc_code_cell_id(const srfsc_code *code);

#ifdef __cplusplus
}
#endif
#endif
