/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The inside of a code. */
#ifndef SRFSC_LIB_CODE_H
#define SRFSC_LIB_CODE_H

#include "code/crc.h"
#include "code/rate_matching.h"

#include <srfsc/nr.h>
#include <stdatomic.h>

#define SRFSC_MAX_PARITY_BITS 3

/* An information bit that is the XOR of earlier ones. Ranks count information bits. */
typedef struct srfsc_parity_bit {
    uint32_t rank;
    uint32_t covers; /* a mask of ranks */
} srfsc_parity_bit;

/* See nr/bch.h. */
typedef struct srfsc_bch_scrambler {
    unsigned cell_id;
    uint8_t masks[4][SRFSC_BCH_PAYLOAD_BITS];
} srfsc_bch_scrambler;

/*
 * How a payload becomes the information bits of one block or more. It is padded with zeros to
 * data_bits a block, and each block's data gets a CRC, which makes its message. Only NR goes
 * beyond one block, no padding, and the message as the information.
 */
typedef struct srfsc_framing {
    size_t blocks;
    size_t data_bits;
    size_t leading_zeros;
    uint32_t crc_offset; /* added to every CRC */
    bool has_rnti;       /* added to the CRC as well */
    uint16_t rnti;
    uint16_t *message_ranks; /* of each message bit; NULL if they are in order */
    size_t parity_bits;
    srfsc_parity_bit parity[SRFSC_MAX_PARITY_BITS];
} srfsc_framing;

struct srfsc_code {
    atomic_size_t references;
    size_t payload_bits; /* of a frame */
    size_t coded_bits;
    const char *nr_link;
    bool scrambles_payload; /* BCH with a cell ID, before the framing */
    srfsc_bch_scrambler scrambler;
    srfsc_framing framing;
    char warning[512];

    /* The rest is of one block, which is all that back ends see. */
    size_t length;
    unsigned stages;         /* log2 of length */
    size_t information_bits; /* all that is not frozen */
    srfsc_order order;
    bool systematic;
    uint8_t *frozen;        /* by index of u */
    uint8_t *frozen_values; /* by index of u; NULL if all are 0 */
    srfsc_crc *crc;         /* NULL if there is none */
    srfsc_rate_matching matching;
};

/* srfsc_code_create, leaving parity_bits more indices free for the caller to assign. */
srfsc_status srfsc_code_build(const srfsc_code_options *options, size_t parity_bits,
                              srfsc_code **code, srfsc_error *error);

srfsc_status srfsc_check_rnti(bool code_has_rnti, size_t rnti, srfsc_error *error);

/* One more owner, who calls srfsc_code_destroy in turn. */
srfsc_code *srfsc_code_retain(const srfsc_code *code);

static inline double srfsc_code_rate(const srfsc_code *code)
{
    const size_t sent = code->matching.sent_bits;
    return (double)code->information_bits / (double)(sent < code->length ? sent : code->length);
}

#endif
