/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * alpha is a node's LLRs and beta its bits, as in the paper, but in natural order: a node splits
 * into halves, not into even and odd indices.
 *
 * Ties: an LLR of 0 decides 0, the lowest index is the least reliable among equals, and the
 * lowest sequence wins, counting the first REP bit as the highest digit.
 */
#include "codec/reference.h"

#include "program/source_rules.h"

#include <math.h>
#include <string.h>

typedef struct reference {
    const srfsc_node *next_node;
    srfsc_selection selection;
    float limit;
    float *scratch;
} reference;

static void decode_subtree(reference *self, unsigned stage, const float *alpha, uint8_t *beta);

static float f(float a, float b)
{
    const float least = fabsf(a) < fabsf(b) ? fabsf(a) : fabsf(b);
    return (a < 0) != (b < 0) ? -least : least;
}

static float g(float a, float b, uint8_t left, float limit)
{
    const float sum = b + (float)(1 - 2 * left) * a;
    const float capped = sum > limit ? limit : sum;
    return capped < -limit ? -limit : capped;
}

/* Step 2. */
static void decode_source(reference *self, const srfsc_node *node, const float *alpha,
                          uint8_t *beta)
{
    const size_t length = (size_t)1 << node->source_stage;
    if (node->source == SRFSC_SOURCE_RATE_C)
        decode_subtree(self, node->source_stage, alpha, beta);
    else if (node->source == SRFSC_SOURCE_EG_PC)
        srfsc_decode_parity_source(node->source_frozen, length, alpha, beta);
    else
        for (size_t i = 0; i < length; i++)
            beta[i] = node->source == SRFSC_SOURCE_RATE_1 && alpha[i] < 0;
}

/* The bit that the left child of 2^(source_stage + link) bits repeats under this sequence. */
static uint8_t repeated_bit(const srfsc_node *node, unsigned sequence, unsigned link)
{
    const int digit = __builtin_popcount(node->repetitions & ((1U << link) - 1));
    return node->repetitions >> link & sequence >> digit & 1;
}

/* Step 1: the source's LLRs under one repetition sequence. The last g saturates at last_limit. */
static const float *fold(reference *self, const srfsc_node *node, unsigned sequence,
                         const float *alpha, float last_limit)
{
    for (unsigned link = node->stage - node->source_stage; link-- > 0;) {
        const size_t half = (size_t)1 << (node->source_stage + link);
        const uint8_t left = repeated_bit(node, sequence, link);
        float *child = self->scratch + half;
        for (size_t i = 0; i < half; i++)
            child[i] = g(alpha[i], alpha[half + i], left, link == 0 ? last_limit : self->limit);
        alpha = child;
    }
    return alpha;
}

/* Step 3's metric. A Rate-C source always goes by magnitude, so that it is decoded only once. */
static float score(reference *self, const srfsc_node *node, const float *alpha)
{
    const size_t length = (size_t)1 << node->source_stage;
    float terms[SRFSC_MAX_SOURCE_LENGTH] = {0};
    if (self->selection == SRFSC_SELECT_MAGNITUDE || node->source == SRFSC_SOURCE_RATE_C) {
        for (size_t i = 0; i < length; i++)
            terms[i] = fabsf(alpha[i]);
    } else {
        uint8_t beta[SRFSC_MAX_SOURCE_LENGTH] = {0};
        decode_source(self, node, alpha, beta);
        for (size_t i = 0; i < length; i++)
            terms[i] = beta[i] ? -alpha[i] : alpha[i];
    }
    return srfsc_sum_in_place(terms, length);
}

/*
 * Step 3 sees the last g before it saturates. Otherwise LLRs that agree count for less than LLRs
 * that clash, which multiplies the frame errors of long codes.
 */
static unsigned select_sequence(reference *self, const srfsc_node *node, const float *alpha)
{
    if (node->sequence_bits == 0)
        return 0;
    unsigned best = 0;
    float best_score = -INFINITY;
    for (unsigned sequence = 0; sequence < 1U << node->sequence_bits; sequence++) {
        const float candidate = score(self, node, fold(self, node, sequence, alpha, INFINITY));
        if (candidate > best_score) {
            best = sequence;
            best_score = candidate;
        }
    }
    return best;
}

/* Algorithm 1. Step 3 comes first, since only the winner's source word is needed. */
static void decode_sr_node(reference *self, const srfsc_node *node, const float *alpha,
                           uint8_t *beta)
{
    const unsigned sequence = select_sequence(self, node, alpha);
    uint8_t *right = beta + ((size_t)1 << node->stage) - ((size_t)1 << node->source_stage);
    decode_source(self, node, fold(self, node, sequence, alpha, self->limit), right);
    for (unsigned link = 0; link < node->stage - node->source_stage; link++) {
        const size_t half = (size_t)1 << (node->source_stage + link);
        const uint8_t repeated = repeated_bit(node, sequence, link);
        uint8_t *left = right - half;
        for (size_t i = 0; i < half; i++)
            left[i] = right[i] ^ repeated;
        right = left;
    }
}

static void decode_subtree(reference *self, unsigned stage, const float *alpha, uint8_t *beta)
{
    if (stage == 0 || self->next_node->stage == stage) {
        decode_sr_node(self, self->next_node++, alpha, beta);
        return;
    }
    const size_t half = (size_t)1 << (stage - 1);
    float *child = self->scratch + half;
    for (size_t i = 0; i < half; i++)
        child[i] = f(alpha[i], alpha[half + i]);
    decode_subtree(self, stage - 1, child, beta);
    for (size_t i = 0; i < half; i++)
        child[i] = g(alpha[i], alpha[half + i], beta[i], self->limit);
    decode_subtree(self, stage - 1, child, beta + half);
    for (size_t i = 0; i < half; i++)
        beta[i] ^= beta[half + i];
}

void srfsc_reference_decode(const srfsc_program *program, srfsc_selection selection, float limit,
                            const float *llrs, float *scratch, uint8_t *codeword)
{
    reference self = {program->nodes, selection, limit, scratch};
    decode_subtree(&self, program->stages, llrs, codeword);
}
