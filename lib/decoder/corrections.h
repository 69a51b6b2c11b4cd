/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Counts the received signs that a decoded block contradicts. */
#ifndef SRFSC_DECODER_CORRECTIONS_H
#define SRFSC_DECODER_CORRECTIONS_H

#include "codec/mapping.h"
#include "codec/quantizer.h"

/* sent has the block's LLRs as the caller gave them, before rate recovery. */
uint32_t srfsc_count_corrections(srfsc_mapping *mapping, const uint8_t *information,
                                 srfsc_llrs sent, bool positive_is_one);

#endif
