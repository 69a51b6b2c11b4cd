/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "codec/rate_recovery.h"

#include "common/common.h"
#include "common/vectorized.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define NOT_SENT UINT32_MAX

typedef int32_t lane_bits __attribute__((vector_size(sizeof(lanes))));

typedef enum move_kind {
    RUN,
    GATHER,
    SINGLES
} move_kind;

static move_kind kind_of(const uint32_t *sources)
{
    move_kind kind = RUN;
    for (uint32_t i = 0; i < LANES; i++) {
        if (sources[i] == NOT_SENT)
            return SINGLES;
        kind = sources[i] == sources[0] + i ? kind : GATHER;
    }
    return kind;
}

/* Appends the moves of one kind, and returns their count. */
static uint32_t write_moves(const uint32_t *sources, size_t length, move_kind kind, uint32_t **next)
{
    uint32_t count = 0;
    for (uint32_t group = 0; group < length; group += LANES) {
        if (kind_of(sources + group) != kind)
            continue;
        for (uint32_t i = group; i < group + (kind == SINGLES ? LANES : 1); i++) {
            const size_t listed = kind == GATHER ? LANES : 1;
            if (sources[i] == NOT_SENT)
                continue;
            *(*next)++ = i;
            memcpy(*next, sources + i, listed * sizeof *sources);
            *next += listed;
            count++;
        }
    }
    return count;
}

/* sources and copies are zeroed scratch, for each round and each position, and for each position.
 */
static void plan(srfsc_rate_recovery *self, uint32_t *sources, uint32_t *copies)
{
    const srfsc_rate_matching *matching = self->matching;
    const size_t length = matching->length;
    memset(sources, 0xFF, self->round_count * length * sizeof *sources);
    for (uint32_t k = 0; k < matching->sent_bits; k++) {
        const uint32_t position = matching->positions[k];
        sources[copies[position]++ * length + position] = k;
    }
    uint32_t *next = self->moves;
    for (size_t i = 0; i < self->round_count; i++, sources += length) {
        self->rounds[i].runs = write_moves(sources, length, RUN, &next);
        self->rounds[i].gathers = write_moves(sources, length, GATHER, &next);
        self->rounds[i].singles = write_moves(sources, length, SINGLES, &next);
    }
}

bool srfsc_rate_recovery_init(srfsc_rate_recovery *self, const srfsc_rate_matching *matching)
{
    const size_t rounds = (matching->sent_bits - 1) / matching->length + 1;
    *self = (srfsc_rate_recovery){
        .matching = matching,
        .round_count = rounds,
        .rounds = srfsc_allocate(rounds * sizeof *self->rounds),
        .moves = srfsc_allocate(2 * matching->sent_bits * sizeof *self->moves),
        .widened = srfsc_allocate(matching->sent_bits * sizeof *self->widened)};
    uint32_t *scratch = srfsc_allocate((rounds + 1) * matching->length * sizeof *scratch);
    const bool has_all =
        self->rounds != NULL && self->moves != NULL && self->widened != NULL && scratch != NULL;
    if (has_all)
        plan(self, scratch + matching->length, scratch);
    free(scratch);
    return has_all;
}

void srfsc_rate_recovery_release(srfsc_rate_recovery *self)
{
    free(self->rounds);
    free(self->moves);
    free(self->widened);
}

void srfsc_fill_unsent(const srfsc_rate_matching *matching, float known_zero, float *llrs)
{
    for (size_t k = matching->sent_bits; k < matching->length; k++)
        llrs[matching->positions[k]] = matching->shortens ? known_zero : 0;
}

/* NaN is an erasure, and must not erase the other copies of its bit. */
INLINE void place(const lanes *values, bool adds, float *to)
{
    const lanes numbers = (lanes)((lane_bits)*values & (*values >= -INFINITY));
    if (adds)
        *(lanes *)to += numbers;
    else
        *(lanes *)to = numbers;
}

INLINE const uint32_t *run_round(srfsc_recovery_round round, const uint32_t *move, bool adds,
                                 const float *sent, float *llrs)
{
    UNROLL(4)
    for (uint32_t i = 0; i < round.runs; i++, move += 2)
        place((const lanes *)(sent + move[1]), adds, llrs + move[0]);
    for (uint32_t i = 0; i < round.gathers; i++, move += 1 + LANES) {
        const lanes values = {sent[move[1]], sent[move[2]], sent[move[3]], sent[move[4]],
                              sent[move[5]], sent[move[6]], sent[move[7]], sent[move[8]]};
        place(&values, adds, llrs + move[0]);
    }
    for (uint32_t i = 0; i < round.singles; i++, move += 2)
        llrs[move[0]] = (adds ? llrs[move[0]] : 0) + (isnan(sent[move[1]]) ? 0 : sent[move[1]]);
    return move;
}

VECTORIZED static void run_plan(const srfsc_rate_recovery *self, const float *sent, float *llrs)
{
    const uint32_t *move = run_round(self->rounds[0], self->moves, false, sent, llrs);
    for (size_t i = 1; i < self->round_count; i++)
        move = run_round(self->rounds[i], move, true, sent, llrs);
}

VECTORIZED static void widen(const int8_t *restrict bytes, size_t count, float *restrict floats)
{
    for (size_t i = 0; i < count; i++)
        floats[i] = (float)(int8_t)(bytes[i] < -INT8_MAX ? -INT8_MAX : bytes[i]);
}

void srfsc_recover_rate(srfsc_rate_recovery *self, srfsc_llrs sent, float *llrs)
{
    if (sent.f32 == NULL)
        widen(sent.i8, self->matching->sent_bits, self->widened);
    run_plan(self, sent.f32 != NULL ? sent.f32 : self->widened, llrs);
}
