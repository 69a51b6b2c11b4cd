/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The rate matching of TS 38.212 5.4.1, which sends any count of a codeword's bits. */
#ifndef SRFSC_RATE_MATCHING_H
#define SRFSC_RATE_MATCHING_H

#include <srfsc/status.h>

#define SRFSC_SHORTEST_MATCHED_LENGTH 32

typedef struct srfsc_rate_matching {
    size_t length;
    size_t sent_bits;
    bool shortens; /* the bits not sent are known zeros, not erasures */
    /* The codeword position of each bit sent, then the positions not sent. NULL: no matching. */
    uint32_t *positions;
} srfsc_rate_matching;

/* The N of TS 38.212 5.3.1. message_bits is its K: payload and CRC. */
size_t srfsc_matched_length(size_t message_bits, size_t sent_bits, size_t longest);

/* False if memory is short. */
bool srfsc_rate_matching_init(srfsc_rate_matching *self, size_t length, size_t message_bits,
                              size_t sent_bits);

/* Marks the indices of u that the missing bits make useless. */
void srfsc_freeze_unsent(const srfsc_rate_matching *self, uint8_t *frozen);

#endif
