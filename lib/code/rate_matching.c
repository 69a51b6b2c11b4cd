/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "code/rate_matching.h"

#include "common/common.h"

#include <string.h>

/* Table 5.4.1.1-1. */
static const uint8_t subblock_order[32] = {0,  1,  2,  4,  3,  5,  6,  7,  8,  16, 9,
                                           17, 10, 18, 11, 19, 12, 20, 13, 21, 14, 22,
                                           15, 23, 24, 25, 26, 28, 27, 29, 30, 31};

static size_t power_of_two_from(size_t least)
{
    size_t power = 1;
    while (power < least)
        power *= 2;
    return power;
}

size_t srfsc_matched_length(size_t message_bits, size_t sent_bits, size_t longest)
{
    size_t length = power_of_two_from(sent_bits);
    if (16 * sent_bits <= 9 * length && 16 * message_bits < 9 * sent_bits)
        length /= 2;
    length = srfsc_min(srfsc_min(length, power_of_two_from(8 * message_bits)), longest);
    return length < SRFSC_SHORTEST_MATCHED_LENGTH ? SRFSC_SHORTEST_MATCHED_LENGTH : length;
}

bool srfsc_rate_matching_init(srfsc_rate_matching *self, size_t length, size_t message_bits,
                              size_t sent_bits)
{
    const bool drops_bits = sent_bits < length;
    const size_t count = drops_bits ? length : sent_bits;
    *self = (srfsc_rate_matching){.length = length,
                                  .sent_bits = sent_bits,
                                  .shortens = drops_bits && 16 * message_bits > 7 * sent_bits,
                                  .positions = srfsc_allocate(count * sizeof(uint32_t))};
    if (self->positions == NULL)
        return false;
    const size_t first = drops_bits && !self->shortens ? length - sent_bits : 0;
    const unsigned subblock_stages = srfsc_log2(length / 32);
    for (size_t k = 0; k < count; k++) {
        const size_t i = (first + k) & (length - 1);
        self->positions[k] =
            (uint32_t)((size_t)subblock_order[i >> subblock_stages] << subblock_stages |
                       (i & (length / 32 - 1)));
    }
    return true;
}

void srfsc_freeze_unsent(const srfsc_rate_matching *self, uint8_t *frozen)
{
    const size_t length = self->length;
    const size_t sent = self->sent_bits;
    for (size_t k = sent; k < length; k++)
        frozen[self->positions[k]] = 1;
    if (sent < length && !self->shortens)
        memset(frozen, 1,
               4 * sent >= 3 * length ? (3 * length - 2 * sent + 3) / 4
                                      : (9 * length - 4 * sent + 15) / 16);
}
