/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "list/sieve.h"

#include "common/common.h"
#include "list/nodes.h"

#include <stdlib.h>

/* A bit of u is a sum of bits of x, so checks on u become checks on x by the transposed transform.
 */
static void move_to_codeword(uint8_t *checks, size_t length)
{
    for (size_t half = 1; half < length; half *= 2)
        for (size_t block = 0; block < length; block += 2 * half)
            for (size_t i = block; i < block + half; i++)
                checks[i + half] ^= checks[i];
}

bool srfsc_sieve_init(srfsc_sieve *self, const srfsc_framer *framer)
{
    const srfsc_code *code = framer->code;
    const size_t words = (code->length - 1) / SRFSC_WORD_BITS + 1;
    /* An RNTI may change the low two bytes of the syndrome. */
    const size_t byte = code->framing.has_rnti ? 2 : 0;
    const uint8_t *column = framer->columns.bytes + byte * framer->columns.stride;
    uint8_t *checks = srfsc_allocate(code->length);
    self->masks = checks != NULL ? srfsc_allocate(words * sizeof *self->masks) : NULL;
    self->wanted = (uint8_t)(code->framing.crc_offset >> 8 * byte);
    if (self->masks != NULL) {
        for (size_t i = 0; i < code->length; i++)
            checks[i] = code->frozen[i] ? 0 : *column++;
        if (!code->systematic)
            move_to_codeword(checks, code->length);
        for (size_t i = 0; i < code->length; i++)
            for (size_t check = 0; check < SRFSC_SIEVE_CHECKS; check++)
                self->masks[i / SRFSC_WORD_BITS][check] |=
                    (checks[i] >> check & 1) * (0x80008000U >> i % SRFSC_WORD_BITS);
    }
    free(checks);
    return self->masks != NULL;
}
