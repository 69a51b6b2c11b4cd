/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "decoder/checker.h"

#include "common/common.h"

#include <stdlib.h>
#include <string.h>

void srfsc_rnti_set_assign(srfsc_rnti_set *set, const uint16_t *rntis, size_t count)
{
    memset(set->members, count == 0 ? 0xFF : 0, sizeof set->members);
    for (size_t i = 0; i < count; i++)
        set->members[rntis[i] / 8] |= 0x80 >> rntis[i] % 8;
}

bool srfsc_block_passes(srfsc_checker *self, const uint8_t *information, size_t block,
                        uint32_t *rnti)
{
    const uint32_t syndrome = srfsc_framer_syndrome(&self->framer, information, block);
    const bool passes = self->rntis == NULL ? syndrome == 0
                                            : syndrome <= UINT16_MAX &&
                                                  srfsc_bit_at(self->rntis->members, syndrome);
    if (passes)
        *rnti = syndrome;
    return passes;
}

/*
 * Inverted LLRs add the all-ones word, which is a codeword if the last bit of u is free. That
 * flips the last information bit, or all of them in a systematic code.
 */
bool srfsc_block_passes_inverted(srfsc_checker *self, const uint8_t *information, size_t block)
{
    const srfsc_code *code = self->framer.code;
    const size_t last = code->information_bits - 1;
    if (code->frozen[code->length - 1])
        return false;
    uint8_t *inverted = self->inverted;
    const uint8_t flips = code->systematic;
    for (size_t i = 0; i < last; i++)
        inverted[i] = information[i] ^ flips;
    inverted[last] = information[last] ^ 1;
    uint32_t rnti = 0;
    return srfsc_block_passes(self, inverted, block, &rnti);
}

srfsc_status srfsc_checker_init(srfsc_checker *self, const srfsc_code *code, const char *isa,
                                const srfsc_rnti_set *rntis, srfsc_error *error)
{
    self->rntis = rntis;
    const srfsc_status status = srfsc_framer_init(&self->framer, code, isa, error);
    self->inverted =
        status == SRFSC_OK ? srfsc_allocate(code->information_bits + SRFSC_VECTOR_LENGTH) : NULL;
    return status == SRFSC_OK && self->inverted == NULL ? SRFSC_NO_MEMORY(error, "the CRC check")
                                                        : status;
}

void srfsc_checker_release(srfsc_checker *self)
{
    srfsc_framer_release(&self->framer);
    free(self->inverted);
}
