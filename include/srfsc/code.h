/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * A polar code: its length, frozen set, CRC and codeword conventions.
 *
 * @code
 * const srfsc_code_options options = {
 *     .struct_size = sizeof options, .length = 1024, .payload_bits = 512, .crc = "crc11"};
 * if (srfsc_code_create(&options, &code, &error) != SRFSC_OK)
 *     fprintf(stderr, "%s\n", error.message);
 * @endcode
 */
#ifndef SRFSC_CODE_H
#define SRFSC_CODE_H

#include <srfsc/status.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SRFSC_MAX_LENGTH ((size_t)1 << 20)
#define SRFSC_MAX_CODED_BITS ((size_t)1 << 22)

/** Never changes once created, so threads may share it. */
typedef struct srfsc_code srfsc_code;

typedef enum srfsc_order {
    SRFSC_ORDER_NATURAL = 0,     /**< x = u F^(kron n), as in 5G */
    SRFSC_ORDER_BIT_REVERSED = 1 /**< as in the SRFSC paper and gr-fec */
} srfsc_order;

/** The frozen set comes from at most one of construction, frozen_positions and frozen_file. */
typedef struct srfsc_code_options {
    size_t struct_size;
    size_t length;       /**< N, a power of two from 2 to SRFSC_MAX_LENGTH */
    size_t payload_bits; /**< K; the CRC comes on top */
    /** "5g", "ga", "ga:EBN0_DB", "bhattacharyya", "bhattacharyya:EBN0_DB" or "rm". Without a
     * design point, one is taken from N and the rate. NULL or "": "5g" up to 1024, "ga" above. */
    const char *construction;
    const uint32_t *frozen_positions; /**< indices of u, in any order */
    size_t frozen_count;
    /** frozen_values[j] belongs to frozen_positions[j], or else to the j-th lowest frozen index.
     * Missing values are 0. */
    const uint8_t *frozen_values;
    size_t frozen_value_count;
    const char *frozen_file;
    const char *frozen_file_format; /**< NULL or "": told from the contents */
    /** "crc6", "crc8", "crc11", "crc16", "crc24a", "crc24b", "crc24c", "crc32", or any of up to 32
     * bits as "WIDTH:POLYNOMIAL[:START[:XOR]]". NULL, "" or "none": no CRC. */
    const char *crc;
    srfsc_order order;
    int systematic;
    /** E: if not 0, frames send this many bits, by the rate matching of 5G. length may then be 0,
     * for the N that 5G would choose. */
    size_t coded_bits;
    srfsc_order frozen_order; /**< how frozen_positions or frozen_file number the indices */
    uint32_t reserved;        /**< 0; it fills the padding, so that a new field changes the size */
} srfsc_code_options;

/**
 * Creates a code.
 *
 * @param options The sizes are required. Nothing in it is needed after the call.
 * @param[out] code Receives the new object, for srfsc_code_destroy(); NULL after a failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for an option that is wrong or past a limit;
 *     SRFSC_ERROR_DATA or SRFSC_ERROR_SYSTEM for a frozen-set file that cannot be used;
 *     SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_code_create(const srfsc_code_options *options, srfsc_code **code,
                                         srfsc_error *error);

/**
 * Gives up a code. Objects made from it keep it alive, so it may be destroyed before them.
 *
 * @param code The code, or NULL.
 */
SRFSC_API void srfsc_code_destroy(srfsc_code *code);

/**
 * @param code The code.
 * @return N, the length of the polar transform.
 */
SRFSC_API size_t srfsc_code_length(const srfsc_code *code);

/**
 * @param code The code.
 * @return The bits that one frame sends, and so the LLRs that it takes. Size buffers by this, not
 *     by N.
 */
SRFSC_API size_t srfsc_code_coded_bits(const srfsc_code *code);

/**
 * @param code The code.
 * @return K, the payload bits of one frame, without the CRC.
 */
SRFSC_API size_t srfsc_code_payload_bits(const srfsc_code *code);

/**
 * @param code The code.
 * @return The width of the CRC, or 0. A long UCI frame has two blocks, each with such a CRC.
 */
SRFSC_API size_t srfsc_code_crc_bits(const srfsc_code *code);

/**
 * @param code The code.
 * @return The order in which the codeword is sent.
 */
SRFSC_API srfsc_order srfsc_code_order(const srfsc_code *code);

/**
 * @param code The code.
 * @return Whether the payload appears in the codeword.
 */
SRFSC_API bool srfsc_code_is_systematic(const srfsc_code *code);

/**
 * @param code The code.
 * @return N bytes, 1 where that index of u is frozen. The code owns them.
 */
SRFSC_API const uint8_t *srfsc_code_frozen_mask(const srfsc_code *code);

/**
 * @param code The code.
 * @return N bytes with the value of each frozen index of u, which the code owns; NULL if all are 0.
 */
SRFSC_API const uint8_t *srfsc_code_frozen_values(const srfsc_code *code);

/**
 * @param code The code.
 * @return The CRC as srfsc_code_options.crc takes it, or "none". The code owns the text.
 */
SRFSC_API const char *srfsc_code_crc_name(const srfsc_code *code);

/**
 * @param code The code.
 * @return Whether its bits pass through the rate matching of 5G, even if E equals N.
 */
SRFSC_API bool srfsc_code_is_rate_matched(const srfsc_code *code);

/**
 * @param code The code.
 * @return A sentence that names why the code will probably not work, such as a frozen set with
 *     bit-reversed indices; or NULL. The code owns the text. Show it to the user.
 */
SRFSC_API const char *srfsc_code_warning(const srfsc_code *code);

#ifdef __cplusplus
}
#endif
#endif
