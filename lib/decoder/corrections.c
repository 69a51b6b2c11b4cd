/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "decoder/corrections.h"

#include "common/common.h"

uint32_t srfsc_count_corrections(srfsc_mapping *mapping, const uint8_t *information,
                                 srfsc_llrs sent, bool positive_is_one)
{
    const srfsc_code *code = mapping->code;
    const uint32_t *positions = code->matching.positions;
    const bool is_reversed = code->order == SRFSC_ORDER_BIT_REVERSED;
    srfsc_mapping_encode(mapping, information);
    uint32_t count = 0;
    for (uint32_t k = 0; k < code->matching.sent_bits; k++) {
        const uint32_t position = positions != NULL ? positions[k]
                                  : is_reversed     ? srfsc_reverse_bits(k, code->stages)
                                                    : k;
        const float llr = sent.f32 != NULL ? sent.f32[k] : (float)sent.i8[k];
        const bool should_be_positive = srfsc_bit_at(mapping->word, position) == positive_is_one;
        count += (should_be_positive ? -llr : llr) > 0;
    }
    return count;
}
