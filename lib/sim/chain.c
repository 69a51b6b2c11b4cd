/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "sim/chain.h"

#include "common/common.h"
#include "sim/random.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A change to these changes which frames a seed gives. */
enum {
    USUAL_BLOCK_FRAMES = 32, /* fills the lanes of the widest decoder */
    FEWEST_BLOCK_BITS = 1 << 14,
    MOST_BLOCK_BITS = 1 << 20
};

static size_t block_frames(size_t coded_bits)
{
    size_t frames = USUAL_BLOCK_FRAMES;
    while (frames * coded_bits < FEWEST_BLOCK_BITS)
        frames *= 2;
    while (frames > 1 && frames * coded_bits > MOST_BLOCK_BITS)
        frames /= 2;
    return frames;
}

static bool allocate_buffers(srfsc_chain *self)
{
    const size_t frames = self->block_frames;
    self->packed = srfsc_allocate(frames * self->payload_bits / 8 + SRFSC_RANDOM_STEP_BYTES);
    self->payloads = srfsc_allocate(frames * self->payload_bits);
    self->decoded = srfsc_allocate(frames * self->payload_bits);
    self->codewords = srfsc_allocate(frames * self->coded_bits);
    self->llrs = srfsc_allocate(frames * self->coded_bits * sizeof *self->llrs);
    self->reports = srfsc_allocate(frames * sizeof *self->reports);
    return self->packed && self->payloads && self->decoded && self->codewords && self->llrs &&
           self->reports;
}

srfsc_status srfsc_chain_init(srfsc_chain *self, const srfsc_code *code,
                              const srfsc_decoder_options *decoder,
                              const srfsc_channel_options *channel, srfsc_error *error)
{
    const srfsc_encoder_options encoder = {.struct_size = sizeof encoder, .isa = decoder->isa};
    self->payload_bits = srfsc_code_payload_bits(code);
    self->coded_bits = srfsc_code_coded_bits(code);
    self->block_frames = block_frames(self->coded_bits);
    self->channel = *channel;
    srfsc_status status = srfsc_decoder_create(code, decoder, &self->decoder, error);
    if (status == SRFSC_OK)
        status = srfsc_encoder_create(code, &encoder, &self->encoder, error);
    if (status == SRFSC_OK)
        status = srfsc_kernels_init(&self->kernels, decoder->isa, srfsc_code_length(code), error);
    if (status == SRFSC_OK && !allocate_buffers(self))
        return SRFSC_NO_MEMORY(error, "the simulator's frames");
    return status;
}

void srfsc_chain_release(srfsc_chain *self)
{
    srfsc_encoder_destroy(self->encoder);
    srfsc_decoder_destroy(self->decoder);
    free(self->packed);
    free(self->payloads);
    free(self->decoded);
    free(self->codewords);
    free(self->llrs);
    free(self->reports);
}

/* Always the whole block: its noise would be another if it were cut short. */
static srfsc_status transmit(srfsc_chain *self, double esn0_db, uint64_t block, srfsc_error *error)
{
    const uint64_t row = srfsc_random_branch(self->channel.seed, (uint64_t)llround(esn0_db * 1e6));
    const size_t bits = self->block_frames * self->payload_bits;
    srfsc_random random;
    srfsc_random_seed(&random, srfsc_random_branch(row, 2 * block));
    srfsc_random_bytes(&random, self->packed, srfsc_packed_size(bits));
    self->kernels.unpack(self->packed, bits, self->payloads);
    const srfsc_status status =
        srfsc_encode(self->encoder, self->payloads, self->block_frames, self->codewords, error);
    if (status != SRFSC_OK)
        return status;
    srfsc_channel_options channel = self->channel;
    channel.seed = srfsc_random_branch(row, 2 * block + 1);
    return srfsc_channel_transmit(&channel, esn0_db, self->codewords, self->coded_bits,
                                  self->block_frames, self->llrs, error);
}

static void count_frame(const srfsc_chain *self, const uint8_t *sent, size_t frame,
                        srfsc_error_counts *counts)
{
    const uint8_t *decoded = self->decoded + frame * self->payload_bits;
    counts->frames++;
    counts->fallback_frames += (self->reports[frame].flags & SRFSC_FRAME_FALLBACK) != 0;
    if (memcmp(sent, decoded, self->payload_bits) == 0)
        return;
    uint32_t wrong = 0;
    for (size_t i = 0; i < self->payload_bits; i++)
        wrong += sent[i] != decoded[i];
    counts->frame_errors++;
    counts->bit_errors += wrong;
    counts->squared_bit_errors += (uint64_t)wrong * wrong;
    counts->undetected_errors += self->reports[frame].crc == SRFSC_CRC_PASSED;
}

srfsc_status srfsc_chain_run(srfsc_chain *self, srfsc_stretch stretch, uint64_t block,
                             uint64_t error_limit, srfsc_error_counts *counts, srfsc_error *error)
{
    const uint64_t start = block * self->block_frames;
    const size_t skipped = stretch.first > start ? stretch.first - start : 0;
    const uint64_t to_end = stretch.end - start;
    const size_t frames = (to_end < self->block_frames ? to_end : self->block_frames) - skipped;
    *counts = (srfsc_error_counts){0};
    srfsc_status status = transmit(self, stretch.esn0_db, block, error);
    if (status == SRFSC_OK)
        status = srfsc_decode_f32(self->decoder, self->llrs + skipped * self->coded_bits, frames,
                                  self->decoded, self->reports, error);
    for (size_t i = 0; status == SRFSC_OK && i < frames && counts->frame_errors < error_limit; i++)
        count_frame(self, self->payloads + (skipped + i) * self->payload_bits, i, counts);
    return status;
}
