/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Between a frame's payload and the information bits of its blocks: padding, CRC, parity bits. */
#ifndef SRFSC_FRAMER_H
#define SRFSC_FRAMER_H

#include "code/code.h"
#include "simd/kernels.h"

typedef struct srfsc_framer {
    const srfsc_code *code;
    srfsc_kernels kernels;
    uint8_t *message; /* a block's data and CRC, a byte a bit */
    uint8_t *information;
    uint8_t *packed;
    srfsc_columns columns; /* what each information bit adds to the syndrome */
    /* From the message to the information, and from that to the payload; or empty. */
    srfsc_picks interleaver, deinterleaver;
    bool is_plain; /* the payload is simply the start of the information */
} srfsc_framer;

/* code must outlive it. Call srfsc_framer_release afterwards, even if this fails. */
srfsc_status srfsc_framer_init(srfsc_framer *self, const srfsc_code *code, const char *isa,
                               srfsc_error *error);
void srfsc_framer_release(srfsc_framer *self);

/* One block's information bits, from the whole payload. Valid until the next call. */
const uint8_t *srfsc_framer_encode(srfsc_framer *self, const uint8_t *payload, size_t block,
                                   uint16_t rnti);

/*
 * For a code with a CRC: the CRC received plus the CRC computed, so 0 or the RNTI for a good
 * block. Higher bits are set if padding or a parity bit is wrong. It reads up to
 * SRFSC_VECTOR_LENGTH bytes past the information.
 */
uint32_t srfsc_framer_syndrome(srfsc_framer *self, const uint8_t *information, size_t block);

/* Writes this block's share of the payload. It reads as far as the syndrome does. */
void srfsc_framer_decode(srfsc_framer *self, const uint8_t *information, size_t block,
                         uint8_t *payload);

#endif
