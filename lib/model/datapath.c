/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/datapath.h"

#include "common/common.h"

#include <stdlib.h>
#include <string.h>

static int16_t f(int a, int b)
{
    const int least = abs(a) < abs(b) ? abs(a) : abs(b);
    return (int16_t)((a < 0) != (b < 0) ? -least : least);
}

static int g(int a, int b, unsigned left)
{
    return left ? b - a : b + a;
}

/* At most P results of the stage below. */
static void process(srfsc_datapath *self, const srfsc_step *step, unsigned from_stage)
{
    const size_t half = (size_t)1 << (from_stage - 1);
    const size_t first = step->chunk << self->image->lane_stage;
    const size_t end = srfsc_min(first + ((size_t)1 << self->image->lane_stage), half);
    const int16_t *in = srfsc_datapath_stage(self, from_stage);
    int16_t *out = srfsc_datapath_stage(self, from_stage - 1);
    if (step->operation != SRFSC_OPERATION_G) {
        for (size_t i = first; i < end; i++)
            out[i] = f(in[i], in[half + i]);
        return;
    }
    const uint8_t *left = self->partial_sums + step->offset - half;
    for (size_t i = first; i < end; i++)
        out[i] = srfsc_saturate(g(in[i], in[half + i], left[i]), self->limit);
}

static void fold(srfsc_datapath *self, const srfsc_step *step)
{
    for (unsigned stage = step->from_stage; stage > step->to_stage; stage--) {
        const size_t half = (size_t)1 << (stage - 1);
        const int16_t *in = srfsc_datapath_stage(self, stage);
        int16_t *out = srfsc_datapath_stage(self, stage - 1);
        for (size_t i = 0; i < half; i++)
            out[i] = srfsc_saturate(in[i] + in[half + i], self->limit);
    }
}

/* Bit k of a sequence is what the child k links above the source repeats. */
static void expand(srfsc_datapath *self, const srfsc_step *step)
{
    const size_t length = (size_t)1 << step->instruction.source_stage;
    const bool two_links = step->from_stage == step->instruction.source_stage + 2;
    const int16_t *in = srfsc_datapath_stage(self, step->from_stage);
    for (unsigned sequence = 0; sequence < 4; sequence++) {
        int16_t upper[8] = {0};
        for (size_t i = 0; i < 2 * length; i++)
            upper[i] = srfsc_saturate(
                two_links ? g(in[i], in[2 * length + i], sequence >> 1) : in[i], self->limit);
        for (size_t i = 0; i < length; i++)
            self->candidates[sequence][i] = g(upper[i], upper[length + i], sequence & 1);
    }
}

static srfsc_weakest weakest_of_one(int llr, size_t index)
{
    return (srfsc_weakest){abs(llr), (unsigned)index, llr < 0};
}

static srfsc_weakest merge(srfsc_weakest a, srfsc_weakest b)
{
    srfsc_weakest least =
        b.magnitude < a.magnitude || (b.magnitude == a.magnitude && b.index < a.index) ? b : a;
    least.parity = a.parity != b.parity;
    return least;
}

static unsigned best_sequence(const srfsc_datapath *self, const srfsc_instruction *node)
{
    const unsigned repetitions = srfsc_image_repetitions(self->image, node->node_type);
    unsigned best = 0;
    int best_score = -1;
    for (unsigned sequence = 0; sequence < 4; sequence++) {
        int score = 0;
        for (size_t i = 0; i < (size_t)1 << node->source_stage; i++)
            score += abs(self->candidates[sequence][i]);
        if ((sequence & ~repetitions) == 0 && score > best_score) {
            best = sequence;
            best_score = score;
        }
    }
    return best;
}

static void select_sequence(const srfsc_datapath *self, const srfsc_step *step, uint8_t *word)
{
    const srfsc_instruction *node = &step->instruction;
    const size_t length = (size_t)1 << node->source_stage;
    const unsigned sequence = best_sequence(self, node);
    uint8_t source[4] = {0};
    srfsc_weakest weakest = {.magnitude = self->limit + 1};
    for (size_t i = 0; i < length && !srfsc_source_is_frozen(node); i++) {
        const int llr = srfsc_saturate(self->candidates[sequence][i], self->limit);
        source[i] = llr < 0;
        weakest = merge(weakest, weakest_of_one(llr, i));
    }
    source[weakest.index] ^= node->frozen == 1 && weakest.parity;
    for (size_t i = 0; i < (size_t)1 << step->from_stage; i++)
        word[i] =
            source[i & (length - 1)] ^ __builtin_parityll(sequence & ~(i >> node->source_stage));
}

/* Leaves the weakest of each residue modulo count in out. */
static void search(const srfsc_datapath *self, unsigned stage, size_t count, srfsc_weakest *out)
{
    const int16_t *llrs = srfsc_datapath_stage(self, stage);
    for (size_t i = 0; i < (size_t)1 << stage; i++) {
        const srfsc_weakest next = weakest_of_one(llrs[i], i);
        out[i & (count - 1)] = i < count ? next : merge(out[i & (count - 1)], next);
    }
}

static void check_parity(srfsc_datapath *self, const srfsc_instruction *node)
{
    const size_t groups = srfsc_parity_groups(node->frozen);
    if (node->source_stage <= SRFSC_PARITY_STAGE) {
        search(self, node->source_stage, groups, self->groups);
        return;
    }
    for (size_t i = 0; i < (size_t)1 << (node->source_stage - SRFSC_REDUCE_STAGE); i++) {
        srfsc_weakest *group = &self->groups[i & (groups - 1)];
        *group = i < groups ? self->reduced[i] : merge(*group, self->reduced[i]);
    }
}

static void flip_weakest(const srfsc_datapath *self, const srfsc_instruction *node, uint8_t *word)
{
    const size_t groups = srfsc_parity_groups(node->frozen);
    int evidence = 0;
    for (size_t i = 0; i < groups && srfsc_parity_is_shared(node->frozen); i++)
        evidence += self->groups[i].parity ? -self->groups[i].magnitude : self->groups[i].magnitude;
    for (size_t i = 0; i < groups; i++)
        word[self->groups[i].index] ^= self->groups[i].parity != (evidence < 0);
}

/* The 2^to_stage bits that the node repeats. */
static void decide(const srfsc_datapath *self, const srfsc_step *step, uint8_t *word)
{
    const srfsc_instruction *node = &step->instruction;
    const int16_t *llrs = srfsc_datapath_stage(self, step->to_stage);
    if (step->operation == SRFSC_OPERATION_SELECT) {
        select_sequence(self, step, word);
    } else if (step->operation == SRFSC_OPERATION_FOLD && node->frozen == 1) {
        /* A REP source whose two LLRs cancel follows the second, as Wagner's rule does. */
        word[0] = (llrs[0] != 0 ? llrs[0] : srfsc_datapath_stage(self, 1)[1]) < 0;
    } else {
        for (size_t i = 0; i < (size_t)1 << step->to_stage; i++)
            word[i] = !srfsc_source_is_frozen(node) && llrs[i] < 0;
        if (step->operation >= SRFSC_OPERATION_PARITY)
            flip_weakest(self, node, word);
    }
}

/* Enters the node's bits, and combines every subtree that it completes. */
static void commit(srfsc_datapath *self, const srfsc_step *step)
{
    const size_t length = (size_t)1 << step->instruction.stage;
    uint8_t *word = self->partial_sums + step->offset;
    decide(self, step, word);
    for (size_t done = (size_t)1 << step->to_stage; done < length; done *= 2)
        memcpy(word + done, word, done);
    uint8_t *end = word + length;
    for (size_t half = length; step->offset & half; half *= 2)
        for (uint8_t *left = end - 2 * half; left < end - half; left++)
            *left ^= left[half];
}

void srfsc_datapath_execute(srfsc_datapath *self, const srfsc_step *step)
{
    switch (step->operation) {
    case SRFSC_OPERATION_F:
    case SRFSC_OPERATION_G:
    case SRFSC_OPERATION_F_TWICE:
        for (unsigned stage = step->from_stage; stage > step->to_stage; stage--)
            process(self, step, stage);
        break;
    case SRFSC_OPERATION_FOLD:
        fold(self, step);
        break;
    case SRFSC_OPERATION_EXPAND:
        expand(self, step);
        break;
    case SRFSC_OPERATION_REDUCE:
        search(self, step->from_stage, (size_t)1 << (step->from_stage - SRFSC_REDUCE_STAGE),
               self->reduced);
        break;
    case SRFSC_OPERATION_PARITY:
        check_parity(self, &step->instruction);
        break;
    case SRFSC_OPERATION_SELECT:
    case SRFSC_OPERATION_SHARED_PARITY:
        break; /* they always end their node */
    }
    if (step->ends_node)
        commit(self, step);
}
