/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A polar code: its length, frozen set, CRC and codeword conventions. */
#ifndef SRFSC_CODE_H
#define SRFSC_CODE_H

#include <srfsc/status.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SRFSC_MAX_LENGTH ((size_t)1 << 20)
#define SRFSC_MAX_CODED_BITS ((size_t)1 << 22)

/* Never changes once created, so threads may share it. */
typedef struct srfsc_code srfsc_code;

typedef enum srfsc_order {
    SRFSC_ORDER_NATURAL = 0,     /* x = u F^(kron n), as in 5G */
    SRFSC_ORDER_BIT_REVERSED = 1 /* as in the SRFSC paper and gr-fec */
} srfsc_order;

/* The frozen set comes from at most one of construction, frozen_positions and frozen_file. */
typedef struct srfsc_code_options {
    size_t struct_size;
    size_t length;       /* N, a power of two from 2 to SRFSC_MAX_LENGTH */
    size_t payload_bits; /* K; the CRC comes on top */
    /* "5g", "ga", "ga:EBN0_DB", "bhattacharyya", "bhattacharyya:EBN0_DB" or "rm". Without a
     * design point, one is taken from N and the rate. NULL or "": "5g" up to 1024, "ga" above. */
    const char *construction;
    const uint32_t *frozen_positions; /* indices of u, in any order */
    size_t frozen_count;
    /* frozen_values[j] belongs to frozen_positions[j], or else to the j-th lowest frozen index.
     * Missing values are 0. */
    const uint8_t *frozen_values;
    size_t frozen_value_count;
    const char *frozen_file;
    const char *frozen_file_format; /* NULL or "": told from the contents */
    const char *crc;                /* "crc6", "crc11", "crc16", "crc24c", "crc32"; NULL, "none" */
    srfsc_order order;
    int systematic;
    /* E: if not 0, frames send this many bits, by the rate matching of 5G. length may then be 0,
     * for the N that 5G would choose. */
    size_t coded_bits;
} srfsc_code_options;

SRFSC_API srfsc_status srfsc_code_create(const srfsc_code_options *options, srfsc_code **code,
                                         srfsc_error *error);
/* Objects made from the code keep it alive, so it may be destroyed before them. Accepts NULL. */
SRFSC_API void srfsc_code_destroy(srfsc_code *code);

/* N, the length of the polar transform. */
SRFSC_API size_t srfsc_code_length(const srfsc_code *code);
/* The bits that one frame sends, and so the LLRs that it takes. Size buffers by this, not N. */
SRFSC_API size_t srfsc_code_coded_bits(const srfsc_code *code);
SRFSC_API size_t srfsc_code_payload_bits(const srfsc_code *code);
/* Of each block: long UCI frames have two. */
SRFSC_API size_t srfsc_code_crc_bits(const srfsc_code *code);
SRFSC_API srfsc_order srfsc_code_order(const srfsc_code *code);
SRFSC_API bool srfsc_code_is_systematic(const srfsc_code *code);
/* N bytes, 1 where that index of u is frozen. Valid as long as the code. */
SRFSC_API const uint8_t *srfsc_code_frozen_mask(const srfsc_code *code);

#ifdef __cplusplus
}
#endif
#endif
