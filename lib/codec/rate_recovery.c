/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "codec/rate_recovery.h"

#include "common/common.h"
#include "common/vectorized.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define NOT_SENT UINT32_MAX
#define PREFETCH_FLOATS 2048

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

/* sources has the LLR that each of `length` positions gets in each round. */
static bool make_plan(srfsc_recovery_plan *plan, const uint32_t *sources, size_t length,
                      size_t rounds)
{
    *plan = (srfsc_recovery_plan){rounds, srfsc_allocate(rounds * sizeof *plan->rounds),
                                  srfsc_allocate(2 * rounds * length * sizeof *plan->moves)};
    if (plan->rounds == NULL || plan->moves == NULL)
        return false;
    uint32_t *next = plan->moves;
    for (size_t i = 0; i < rounds; i++, sources += length) {
        plan->rounds[i].runs = write_moves(sources, length, RUN, &next);
        plan->rounds[i].gathers = write_moves(sources, length, GATHER, &next);
        plan->rounds[i].singles = write_moves(sources, length, SINGLES, &next);
    }
    return true;
}

static bool make_plans(srfsc_rate_recovery *self)
{
    const srfsc_rate_matching *matching = self->matching;
    const size_t length = matching->length;
    const size_t rounds = (matching->sent_bits - 1) / length + 1;
    uint32_t *copies = srfsc_allocate((1 + rounds) * length * sizeof *copies);
    if (copies == NULL)
        return false;
    uint32_t *sources = copies + length;
    memset(sources, 0xFF, rounds * length * sizeof *sources);
    for (uint32_t k = 0; k < matching->sent_bits; k++) {
        const uint32_t position = matching->positions[k];
        sources[copies[position]++ * length + position] = k;
    }
    const size_t runs = srfsc_survey_runs(length);
    uint32_t surveyed[SRFSC_MOST_SURVEYED] = {0};
    for (size_t run = 0; run < runs; run++)
        memcpy(surveyed + run * SRFSC_SURVEY_RUN, sources + run * (length / runs),
               SRFSC_SURVEY_RUN * sizeof *sources);
    const bool has_both = make_plan(&self->whole, sources, length, rounds) &&
                          make_plan(&self->surveyed, surveyed, runs * SRFSC_SURVEY_RUN, 1);
    free(copies);
    return has_both;
}

bool srfsc_rate_recovery_init(srfsc_rate_recovery *self, const srfsc_rate_matching *matching,
                              float known_zero)
{
    *self = (srfsc_rate_recovery){.matching = matching,
                                  .widened = srfsc_allocate(matching->sent_bits * sizeof(float)),
                                  .frame = srfsc_allocate(matching->length * sizeof(float))};
    if (self->widened == NULL || self->frame == NULL)
        return false;
    srfsc_fill_unsent(matching, known_zero, self->frame);
    return make_plans(self);
}

void srfsc_rate_recovery_release(srfsc_rate_recovery *self)
{
    free(self->whole.rounds);
    free(self->whole.moves);
    free(self->surveyed.rounds);
    free(self->surveyed.moves);
    free(self->widened);
    free(self->frame);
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
    for (uint32_t i = 0; i < round.runs; i++, move += 2) {
        /* The hardware cannot follow this order into the next frames. */
        __builtin_prefetch(sent + move[1] + PREFETCH_FLOATS, 0, 2);
        place((const lanes *)(sent + move[1]), adds, llrs + move[0]);
    }
    for (uint32_t i = 0; i < round.gathers; i++, move += 1 + LANES) {
        const lanes values = {sent[move[1]], sent[move[2]], sent[move[3]], sent[move[4]],
                              sent[move[5]], sent[move[6]], sent[move[7]], sent[move[8]]};
        place(&values, adds, llrs + move[0]);
    }
    for (uint32_t i = 0; i < round.singles; i++, move += 2)
        llrs[move[0]] = (adds ? llrs[move[0]] : 0) + (isnan(sent[move[1]]) ? 0 : sent[move[1]]);
    return move;
}

VECTORIZED static void run_plan(const srfsc_recovery_plan *self, const float *sent, float *llrs)
{
    const uint32_t *move = run_round(self->rounds[0], self->moves, false, sent, llrs);
    for (size_t i = 1; i < self->round_count; i++)
        move = run_round(self->rounds[i], move, true, sent, llrs);
}

VECTORIZED static void widen(const int8_t *restrict bytes, size_t count, float *restrict floats)
{
    for (size_t i = 0; i < count; i++)
        floats[i] = (float)(bytes[i] + (bytes[i] == INT8_MIN)); /* a choice would not vectorize */
}

static const float *as_floats(srfsc_rate_recovery *self, srfsc_llrs sent)
{
    if (sent.f32 != NULL)
        return sent.f32;
    widen(sent.i8, self->matching->sent_bits, self->widened);
    return self->widened;
}

void srfsc_recover_rate(srfsc_rate_recovery *self, srfsc_llrs sent, float *llrs)
{
    run_plan(&self->whole, as_floats(self, sent), llrs);
}

srfsc_llrs srfsc_recover_one(srfsc_rate_recovery *self, srfsc_llrs sent)
{
    srfsc_recover_rate(self, sent, self->frame);
    return (srfsc_llrs){.f32 = self->frame};
}

static float usual_scale(srfsc_rate_recovery *self, const srfsc_quantizer *quantizer,
                         srfsc_llrs block)
{
    run_plan(&self->surveyed, as_floats(self, block), self->sample);
    return srfsc_quantizer_usual_scale(quantizer, self->sample);
}

/* As in srfsc_quantize_rows, each scale is found a block early. */
void srfsc_quantize_as_sent(srfsc_rate_recovery *self, const srfsc_quantizer *quantizer,
                            const srfsc_llrs *blocks, size_t count, int8_t *rows, size_t stride)
{
    const size_t length = self->matching->sent_bits;
    float next = usual_scale(self, quantizer, blocks[0]);
    for (size_t i = 0; i < count; i++, rows += stride) {
        const float usual = next;
        if (i + 1 < count)
            next = usual_scale(self, quantizer, blocks[i + 1]);
        const float *sent = as_floats(self, blocks[i]);
        if (usual != 0 &&
            !quantizer->kernels->quantize(sent, length, usual, quantizer->limit, rows))
            continue;
        run_plan(&self->whole, sent, self->frame);
        const float scale = srfsc_quantizer_scale(quantizer, self->frame);
        if (scale != usual)
            quantizer->kernels->quantize(sent, length, scale, quantizer->limit, rows);
    }
}
