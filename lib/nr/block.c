/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What NR adds to a rate-matched 5G code: two interleavers and the parity-check bits. */
#include "nr/nr.h"

#include "code/nr_sequence.h"
#include "common/common.h"

#include <stdlib.h>

enum {
    LONGEST_INTERLEAVED = 164,
    PARITY_REGISTER_LENGTH = 5
};

/* Table 5.3.1.1-1. */
static const uint8_t input_order[LONGEST_INTERLEAVED] = {
    0,   2,   4,   7,   9,   14,  19,  20,  24,  25,  26,  28,  31,  34,  42,  45,  49,  50,  51,
    53,  54,  56,  58,  59,  61,  62,  65,  66,  67,  69,  70,  71,  72,  76,  77,  81,  82,  83,
    87,  88,  89,  91,  93,  95,  98,  101, 104, 106, 108, 110, 111, 113, 115, 118, 119, 120, 122,
    123, 126, 127, 129, 132, 134, 138, 139, 140, 1,   3,   5,   8,   10,  15,  21,  27,  29,  32,
    35,  43,  46,  52,  55,  57,  60,  63,  68,  73,  78,  84,  90,  92,  94,  96,  99,  102, 105,
    107, 109, 112, 114, 116, 121, 124, 128, 130, 133, 135, 141, 6,   11,  16,  22,  30,  33,  36,
    44,  47,  64,  74,  79,  85,  97,  100, 103, 117, 125, 131, 136, 142, 12,  17,  23,  37,  48,
    75,  80,  86,  137, 143, 13,  18,  38,  144, 39,  145, 40,  146, 41,  147, 148, 149, 150, 151,
    152, 153, 154, 155, 156, 157, 158, 159, 160, 161, 162, 163};

static void interleave_input(srfsc_framing *framing, size_t message_bits)
{
    const size_t skipped = LONGEST_INTERLEAVED - message_bits;
    uint16_t rank = 0;
    for (size_t i = 0; i < LONGEST_INTERLEAVED; i++)
        if (input_order[i] >= skipped)
            framing->message_ranks[input_order[i] - skipped] = rank++;
}

/* 5.3.1.2: the least reliable free indices, one of which may give way to a row of least weight. */
static void choose_parity_positions(const srfsc_code *code, const srfsc_nr_block *block,
                                    uint32_t *positions)
{
    const bool weighs_rows = block->sent_bits - (block->data_bits + block->crc_bits) + 3 > 192;
    uint32_t *last = &positions[block->parity_bits - 1];
    size_t seen = 0;
    for (size_t rank = 0; rank < SRFSC_NR_SEQUENCE_LENGTH; rank++) {
        const uint32_t index = srfsc_nr_sequence[rank];
        if (index >= code->length || code->frozen[index])
            continue;
        if (seen < block->parity_bits)
            positions[seen] = index;
        else if (weighs_rows && (seen == block->parity_bits ||
                                 __builtin_popcount(index) <= __builtin_popcount(*last)))
            *last = index;
        seen++;
    }
}

static void place_parity_bits(srfsc_code *code, const srfsc_nr_block *block)
{
    srfsc_framing *framing = &code->framing;
    uint32_t positions[SRFSC_MAX_PARITY_BITS] = {0};
    uint32_t covered[PARITY_REGISTER_LENGTH] = {0};
    choose_parity_positions(code, block, positions);
    uint16_t rank = 0;
    for (uint32_t index = 0; index < code->length; index++) {
        if (code->frozen[index])
            continue;
        uint32_t *cover = &covered[index % PARITY_REGISTER_LENGTH];
        if (index == positions[0] || index == positions[1] || index == positions[2]) {
            framing->parity[framing->parity_bits++] = (srfsc_parity_bit){rank, *cover};
        } else {
            framing->message_ranks[rank - framing->parity_bits] = rank;
            *cover |= 1U << rank;
        }
        rank++;
    }
}

/* 5.4.1.3: written by rows into a triangle, and read by columns. */
static bool interleave_channel(srfsc_rate_matching *matching)
{
    const size_t count = matching->sent_bits;
    uint32_t *read = srfsc_allocate(count * sizeof *read);
    if (read == NULL)
        return false;
    size_t side = 0;
    while (side * (side + 1) / 2 < count)
        side++;
    size_t taken = 0;
    for (size_t column = 0; column < side; column++)
        for (size_t row = 0, cell = column; row + column < side && cell < count;
             cell += side - row++)
            read[taken++] = matching->positions[cell];
    for (size_t k = 0; k < count; k++)
        matching->positions[k] = read[k];
    free(read);
    return true;
}

static bool add_stages(srfsc_code *code, const srfsc_nr_block *block)
{
    const size_t message_bits = block->data_bits + block->crc_bits;
    if (block->interleaves_input || block->parity_bits > 0) {
        code->framing.message_ranks = srfsc_allocate(message_bits * sizeof(uint16_t));
        if (code->framing.message_ranks == NULL)
            return false;
        if (block->interleaves_input)
            interleave_input(&code->framing, message_bits);
        else
            place_parity_bits(code, block);
    }
    return !block->interleaves_channel || interleave_channel(&code->matching);
}

srfsc_status srfsc_nr_block_create(const srfsc_nr_block *block, srfsc_code **code,
                                   srfsc_error *error)
{
    const srfsc_code_options options = {.length =
                                            srfsc_matched_length(block->data_bits + block->crc_bits,
                                                                 block->sent_bits, block->longest),
                                        .payload_bits = block->data_bits,
                                        .construction = "5g",
                                        .crc = block->crc,
                                        .coded_bits = block->sent_bits};
    const srfsc_status status = srfsc_code_build(&options, block->parity_bits, code, error);
    if (status != SRFSC_OK || add_stages(*code, block))
        return status;
    srfsc_code_destroy(*code);
    *code = NULL;
    return SRFSC_NO_MEMORY(error, "the NR tables");
}
