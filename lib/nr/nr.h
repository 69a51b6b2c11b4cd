/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An NR code in the terms of TS 38.212 5.3.1 and 5.4.1, apart from what each link allows. */
#ifndef SRFSC_LIB_NR_H
#define SRFSC_LIB_NR_H

#include "code/code.h"

typedef struct srfsc_nr_block {
    size_t data_bits; /* before the CRC */
    const char *crc;
    size_t crc_bits;
    size_t sent_bits;
    size_t longest; /* 2^n_max */
    size_t parity_bits;
    bool interleaves_input;
    bool interleaves_channel;
} srfsc_nr_block;

/* The code of one block. */
srfsc_status srfsc_nr_block_create(const srfsc_nr_block *block, srfsc_code **code,
                                   srfsc_error *error);

#endif
