/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Judges a decoded block by its CRC, and by the RNTIs that are looked for. */
#ifndef SRFSC_CHECKER_H
#define SRFSC_CHECKER_H

#include "codec/framer.h"

#include <srfsc/decoder.h>

typedef struct srfsc_rnti_set {
    uint8_t members[(UINT16_MAX + 1) / 8];
} srfsc_rnti_set;

typedef struct srfsc_checker {
    srfsc_framer framer;
    const srfsc_rnti_set *rntis; /* NULL where the code has none */
    uint8_t *inverted;
} srfsc_checker;

/* A count of 0 means every RNTI. */
void srfsc_rnti_set_assign(srfsc_rnti_set *set, const uint16_t *rntis, size_t count);

/* Call srfsc_checker_release afterwards, even if this fails. */
srfsc_status srfsc_checker_init(srfsc_checker *self, const srfsc_code *code, const char *isa,
                                const srfsc_rnti_set *rntis, srfsc_error *error);
void srfsc_checker_release(srfsc_checker *self);

/* For a code with a CRC. Sets *rnti only if the block passes. */
bool srfsc_block_passes(srfsc_checker *self, const uint8_t *information, size_t block,
                        uint32_t *rnti);
/* Whether it would pass if its LLRs had the opposite sign. */
bool srfsc_block_passes_inverted(srfsc_checker *self, const uint8_t *information, size_t block);

#endif
