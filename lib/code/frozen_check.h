/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tells a frozen set that cannot work, and what it was probably meant to be. */
#ifndef SRFSC_CODE_FROZEN_CHECK_H
#define SRFSC_CODE_FROZEN_CHECK_H

#include "code/rate_matching.h"

/* Pairs of indices, one bit apart, of which one is frozen. Setting a bit makes a channel better at
 * every SNR, so a pair is wrong where the frozen one has the bit. */
typedef struct srfsc_pairs {
    size_t wrong, right;
} srfsc_pairs;

srfsc_pairs srfsc_count_pairs(const uint8_t *frozen, size_t length);

/* Writes a warning, or "" for a set that may be sound. */
srfsc_status srfsc_check_frozen_set(const uint8_t *frozen, const srfsc_rate_matching *matching,
                                    double rate, char *warning, size_t room, srfsc_error *error);

#endif
