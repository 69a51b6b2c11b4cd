/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Threads take blocks in any order; their counts are summed in the order of the frames. */
#include "sim/simulator.h"

#include "common/common.h"
#include "common/thread_pool.h"
#include "decoder/decoder.h"
#include "sim/chain.h"
#include "sim/channel.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
    ROUND_BLOCKS_PER_THREAD = 256
};

struct srfsc_simulator {
    srfsc_thread_pool *pool;
    srfsc_error_counts *block_counts; /* of one round */
    size_t chain_count;
    srfsc_chain chains[];
};

typedef struct round_state {
    srfsc_simulator *simulator;
    srfsc_stretch stretch;
    uint64_t first_block;
    size_t blocks;
    uint64_t error_limit;
    atomic_size_t taken;
    _Atomic uint64_t errors;
    atomic_bool has_failed;
    srfsc_error first_failure;
} round_state;

void srfsc_error_counts_add(srfsc_error_counts *total, const srfsc_error_counts *more)
{
    total->frames += more->frames;
    total->frame_errors += more->frame_errors;
    total->bit_errors += more->bit_errors;
    total->squared_bit_errors += more->squared_bit_errors;
    total->undetected_errors += more->undetected_errors;
    total->fallback_frames += more->fallback_frames;
}

/* A block that is taken is finished, so the finished ones have no gaps. */
static void take_blocks(void *context, size_t thread, size_t task)
{
    (void)task;
    round_state *round = context;
    while (round->errors < round->error_limit && !round->has_failed) {
        const size_t index = round->taken++;
        if (index >= round->blocks)
            return;
        srfsc_error_counts counts;
        srfsc_error error;
        const srfsc_status status =
            srfsc_chain_run(&round->simulator->chains[thread], round->stretch,
                            round->first_block + index, round->error_limit, &counts, &error);
        if (status != SRFSC_OK && !atomic_exchange(&round->has_failed, true))
            round->first_failure = error;
        round->simulator->block_counts[index] = counts;
        round->errors += counts.frame_errors;
    }
}

/* Adds to total the first blocks of the stretch, up to error_limit more errors. */
static srfsc_status run_round(srfsc_simulator *self, srfsc_stretch stretch, uint64_t error_limit,
                              srfsc_error_counts *total, srfsc_error *error)
{
    const size_t block_frames = self->chains[0].block_frames;
    const uint64_t first_block = stretch.first / block_frames;
    const uint64_t blocks = (stretch.end - 1) / block_frames - first_block + 1;
    const size_t room = ROUND_BLOCKS_PER_THREAD * self->chain_count;
    round_state round = {self, stretch, first_block, blocks < room ? blocks : room,
                         .error_limit = error_limit};
    srfsc_thread_pool_run(self->pool, take_blocks, &round, self->chain_count);
    if (round.has_failed)
        return SRFSC_FAIL(error, round.first_failure.status, "%s", round.first_failure.message);
    const size_t finished = srfsc_min(round.taken, round.blocks);
    srfsc_status status = SRFSC_OK;
    for (size_t i = 0; i < finished && error_limit > 0 && status == SRFSC_OK; i++) {
        srfsc_error_counts *counts = &self->block_counts[i];
        /* The last error is in this block, which ran on past it. */
        if (counts->frame_errors >= error_limit && error_limit < round.error_limit)
            status = srfsc_chain_run(&self->chains[0], stretch, first_block + i, error_limit,
                                     counts, error);
        srfsc_error_counts_add(total, counts);
        error_limit -= counts->frame_errors;
    }
    return status;
}

srfsc_status srfsc_simulate(srfsc_simulator *self, double esn0_db, uint64_t first, uint64_t frames,
                            uint64_t error_limit, srfsc_error_counts *counts, srfsc_error *error)
{
    if (self == NULL || counts == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the simulator or the counts are NULL");
    *counts = (srfsc_error_counts){0};
    if (frames > UINT64_MAX - first)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "frame numbers must stay below 2^64");
    const uint64_t limit = error_limit > 0 ? error_limit : UINT64_MAX;
    srfsc_status status = srfsc_channel_check_level(esn0_db, error);
    while (status == SRFSC_OK && counts->frames < frames && counts->frame_errors < limit) {
        const srfsc_stretch rest = {esn0_db, first + counts->frames, first + frames};
        status = run_round(self, rest, limit - counts->frame_errors, counts, error);
    }
    return status;
}

/* A back end with an address, as in "fpga:URI", is a device, and serves one decoder at a time. */
static size_t count_chains(const srfsc_decoder_options *options)
{
    const bool is_device = options->backend != NULL && strchr(options->backend, ':') != NULL;
    return is_device || options->threads == 0 ? 1 : options->threads;
}

static srfsc_status build(srfsc_simulator *self, const srfsc_code *code,
                          srfsc_decoder_options decoder, const srfsc_channel_options *channel,
                          srfsc_error *error)
{
    const size_t chains = count_chains(&decoder);
    decoder.struct_size = sizeof decoder;
    decoder.threads = 1;
    decoder.positive_is_one = decoder.packed_output = decoder.count_corrections = 0;
    while (self->chain_count < chains) {
        const srfsc_status status =
            srfsc_chain_init(&self->chains[self->chain_count++], code, &decoder, channel, error);
        if (status != SRFSC_OK)
            return status;
    }
    self->block_counts =
        srfsc_allocate(chains * ROUND_BLOCKS_PER_THREAD * sizeof *self->block_counts);
    if (self->block_counts == NULL)
        return SRFSC_NO_MEMORY(error, "the simulator");
    return srfsc_thread_pool_create(chains, &self->pool, error);
}

srfsc_status srfsc_simulator_create(const srfsc_code *code,
                                    const srfsc_decoder_options *given_decoder,
                                    const srfsc_channel_options *given_channel,
                                    srfsc_simulator **simulator, srfsc_error *error)
{
    if (code == NULL || simulator == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the code or the place for the simulator is NULL");
    *simulator = NULL;
    srfsc_decoder_options decoder;
    srfsc_channel_options channel;
    srfsc_status status = srfsc_read_options(given_decoder, &decoder, sizeof decoder, error);
    if (status == SRFSC_OK)
        status = srfsc_channel_read_options(given_channel, &channel, error);
    if (status != SRFSC_OK)
        return status;
    if (decoder.threads > SRFSC_MAX_THREADS)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "at most %d threads, not %zu",
                          SRFSC_MAX_THREADS, decoder.threads);
    srfsc_simulator *made = calloc(1, sizeof *made + count_chains(&decoder) * sizeof(srfsc_chain));
    if (made == NULL)
        return SRFSC_NO_MEMORY(error, "the simulator");
    status = build(made, code, decoder, &channel, error);
    if (status == SRFSC_OK)
        *simulator = made;
    else
        srfsc_simulator_destroy(made);
    return status;
}

void srfsc_simulator_destroy(srfsc_simulator *self)
{
    if (self == NULL)
        return;
    srfsc_thread_pool_destroy(self->pool);
    for (size_t i = 0; i < self->chain_count; i++)
        srfsc_chain_release(&self->chains[i]);
    free(self->block_counts);
    free(self);
}

srfsc_status srfsc_simulator_list_as_0_1(srfsc_simulator *self, bool acts, srfsc_error *error)
{
    srfsc_status status = SRFSC_OK;
    for (size_t i = 0; i < self->chain_count && status == SRFSC_OK; i++)
        status = srfsc_decoder_list_as_0_1(self->chains[i].decoder, acts, error);
    return status;
}

double srfsc_simulator_ebn0_offset(const srfsc_simulator *self)
{
    const srfsc_chain *chain = &self->chains[0];
    const size_t symbols = srfsc_symbol_count(chain->channel.modulation, chain->coded_bits);
    return 10 * log10((double)symbols / (double)chain->payload_bits);
}

size_t srfsc_simulator_preferred_batch(const srfsc_simulator *self)
{
    return self->chain_count * self->chains[0].block_frames;
}

const char *srfsc_simulator_fallback_reason(const srfsc_simulator *self)
{
    return srfsc_decoder_fallback_reason(self->chains[0].decoder); /* a device has one chain */
}
