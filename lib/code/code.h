/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The inside of a code. */
#ifndef SRFSC_LIB_CODE_H
#define SRFSC_LIB_CODE_H

#include "code/crc.h"

#include <srfsc/code.h>
#include <stdatomic.h>

struct srfsc_code {
    atomic_size_t references;
    size_t length;
    unsigned stages; /* log2 of length */
    size_t payload_bits;
    size_t information_bits; /* payload and CRC */
    srfsc_order order;
    bool systematic;
    uint8_t *frozen;        /* by index of u */
    uint8_t *frozen_values; /* by index of u; NULL if all are 0 */
    srfsc_crc *crc;         /* NULL if there is none */
};

/* One more owner, who calls srfsc_code_destroy in turn. */
srfsc_code *srfsc_code_retain(const srfsc_code *code);

static inline double srfsc_code_rate(const srfsc_code *code)
{
    return (double)code->information_bits / (double)code->length;
}

#endif
