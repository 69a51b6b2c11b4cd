/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "codec/mapping.h"

#include "codec/picks.h"
#include "common/common.h"

#include <stdlib.h>
#include <string.h>

static size_t word_size(const srfsc_mapping *self)
{
    return srfsc_packed_size(self->code->length);
}

static void add_word(const srfsc_mapping *self, uint8_t *restrict sum, const uint8_t *restrict term)
{
    const size_t bytes = word_size(self);
    for (size_t i = 0; i < bytes; i++)
        sum[i] ^= term[i];
}

static void mask_word(const srfsc_mapping *self, uint8_t *restrict word)
{
    const uint8_t *restrict mask = self->information_mask;
    const size_t bytes = word_size(self);
    for (size_t i = 0; i < bytes; i++)
        word[i] &= mask[i];
}

/* Sets self->correction to where word's information positions differ from self->wanted. */
static bool find_correction(const srfsc_mapping *self, const uint8_t *restrict word)
{
    const uint8_t *restrict wanted = self->wanted;
    const uint8_t *restrict mask = self->information_mask;
    uint8_t *restrict correction = self->correction;
    const size_t bytes = word_size(self);
    uint8_t any = 0;
    for (size_t i = 0; i < bytes; i++) {
        correction[i] = (word[i] ^ wanted[i]) & mask[i];
        any |= correction[i];
    }
    return any != 0;
}

/*
 * Adds plain codewords to word until its information positions equal self->wanted. One round of
 * the usual double transform does it for well-ordered frozen sets. For the others, each round
 * moves what is left to indices with fewer ones, so log2(N) + 1 rounds always suffice.
 */
static void make_systematic(srfsc_mapping *self, uint8_t *word)
{
    while (find_correction(self, word)) {
        self->kernels.transform(self->correction, self->code->stages);
        mask_word(self, self->correction);
        self->kernels.transform(self->correction, self->code->stages);
        add_word(self, word, self->correction);
    }
}

static bool place_information(srfsc_placement *placement, const srfsc_code *code)
{
    const size_t padded = code->length + 128 + SRFSC_PLACEMENT_BLOCK;
    placement->length = code->length;
    placement->information_bits = code->information_bits;
    placement->positions = srfsc_allocate((code->information_bits + SRFSC_VECTOR_LENGTH) * 4);
    placement->byte_indices = srfsc_allocate(code->information_bits + SRFSC_VECTOR_LENGTH);
    placement->bit_masks = srfsc_allocate(code->information_bits + SRFSC_VECTOR_LENGTH);
    placement->bits_below = srfsc_allocate((padded / SRFSC_PLACEMENT_BLOCK + 1) * sizeof(uint32_t));
    placement->block_ranks = srfsc_allocate(padded);
    if (placement->positions == NULL || placement->byte_indices == NULL ||
        placement->bit_masks == NULL || placement->bits_below == NULL ||
        placement->block_ranks == NULL)
        return false;
    uint32_t count = 0;
    for (uint32_t i = 0; i < code->length; i++) {
        uint32_t *below = &placement->bits_below[i / SRFSC_PLACEMENT_BLOCK];
        if (i % SRFSC_PLACEMENT_BLOCK == 0)
            *below = count;
        placement->block_ranks[i ^ 7] = code->frozen[i] ? 0x80 : (uint8_t)(count - *below);
        if (!code->frozen[i]) {
            placement->positions[count] = i;
            placement->byte_indices[count] = i / 8 % 16;
            placement->bit_masks[count++] = 0x80 >> i % 8;
        }
    }
    for (size_t i = code->length + SRFSC_PLACEMENT_BLOCK - 1; i < padded;
         i += SRFSC_PLACEMENT_BLOCK)
        placement->bits_below[i / SRFSC_PLACEMENT_BLOCK] = count;
    return true;
}

static bool prepare_systematic(srfsc_mapping *self)
{
    self->information_mask = srfsc_allocate(word_size(self));
    self->wanted = srfsc_allocate(word_size(self));
    self->correction = srfsc_allocate(word_size(self));
    if (self->information_mask == NULL || self->wanted == NULL || self->correction == NULL)
        return false;
    for (size_t i = 0; i < self->code->length; i++)
        self->information_mask[i / 8] |= !self->code->frozen[i] << (7 - i % 8);
    return true;
}

static bool prepare_coset(srfsc_mapping *self)
{
    self->coset = srfsc_allocate(word_size(self));
    if (self->coset == NULL)
        return false;
    self->kernels.pack(self->code->frozen_values, self->code->length, self->coset);
    self->kernels.transform(self->coset, self->code->stages);
    if (self->code->systematic)
        make_systematic(self, self->coset); /* wanted is still all zero */
    return true;
}

srfsc_status srfsc_mapping_init(srfsc_mapping *self, const srfsc_code *code, const char *isa,
                                srfsc_error *error)
{
    *self = (srfsc_mapping){.code = srfsc_code_retain(code)};
    const srfsc_status status = srfsc_kernels_init(&self->kernels, isa, code->length, error);
    if (status != SRFSC_OK)
        return status;
    self->word = srfsc_allocate(word_size(self) + SRFSC_PICKS_OVERREAD);
    if (self->word == NULL || !place_information(&self->placement, code) ||
        (code->systematic && !prepare_systematic(self)) ||
        (code->frozen_values != NULL && !prepare_coset(self)))
        return SRFSC_NO_MEMORY(error, "the code's tables");
    return SRFSC_OK;
}

void srfsc_mapping_release(srfsc_mapping *self)
{
    free(self->placement.positions);
    free(self->placement.byte_indices);
    free(self->placement.bit_masks);
    free(self->placement.bits_below);
    free(self->placement.block_ranks);
    free(self->word);
    free(self->coset);
    free(self->information_mask);
    free(self->wanted);
    free(self->correction);
    srfsc_code_destroy(self->code);
}

bool srfsc_mapping_encode(srfsc_mapping *self, const uint8_t *information)
{
    const bool systematic = self->code->systematic;
    const bool clean = self->kernels.deposit(&self->placement, information,
                                             systematic ? self->wanted : self->word);
    if (systematic) {
        memset(self->word, 0, word_size(self));
        make_systematic(self, self->word);
    } else {
        self->kernels.transform(self->word, self->code->stages);
    }
    if (self->coset != NULL)
        add_word(self, self->word, self->coset);
    return clean;
}

void srfsc_mapping_extract(srfsc_mapping *self, uint8_t *information)
{
    if (!self->code->systematic)
        self->kernels.transform(self->word, self->code->stages);
    self->kernels.extract(&self->placement, self->word, information);
}
