/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The nodes that decide bits. Under min-sum a path pays the same at a node as over the node's
 * leaves, so each keeps its best words, and the list loses nothing against decoding bit by bit.
 */
#ifndef SRFSC_LIST_LEAVES_H
#define SRFSC_LIST_LEAVES_H

#include "list/nodes.h"
#include "list/vector/fork.h"

enum {
    SIGN_BIT = 0x8000,
    /* Leaves room for a position below it, in 16 bits. */
    STRONGEST = UINT16_MAX >> SRFSC_WORD_STAGES
};

typedef struct outcome {
    row origins; /* as of the node's start */
    row bits;    /* a word for each path, with position 0 in the sign bit */
} outcome;

INLINE row cost_of_zero(row llrs)
{
    return row_subtract(row_max_signed(llrs, row_splat(0)), llrs);
}

INLINE row cost_of_zeros(const row *alpha, int count)
{
    row costs = cost_of_zero(alpha[0]);
    UNROLL(4)
    for (int i = 1; i < count; i++)
        costs = row_add_saturated(costs, cost_of_zero(alpha[i]));
    return costs;
}

INLINE row hard_decisions(const row *alpha, int count)
{
    row bits = row_splat(0);
    UNROLL(16)
    for (int i = 0; i < count; i++)
        bits = row_or(bits, row_shift(row_and(alpha[i], row_splat(SIGN_BIT)), -i));
    return bits;
}

/* The bits are a mask. A parity-check bit does not fork: each path's own past dictates it. */
NOINLINE outcome choose_repeated_bit(path_list *list, const srfsc_list_node *node, row zeros,
                                     row ones)
{
    if (node->is_parity != 0) {
        const row which = row_splat(node->is_parity);
        const row bits = row_equal(row_and(list->parities, which), which);
        pay(list, row_select(bits, ones, zeros));
        return (outcome){unmoved(), bits};
    }
    const row cheaper = row_min(zeros, ones);
    const row extra = row_subtract(row_max(zeros, ones), cheaper);
    outcome result = {unmoved(), row_without(row_splat(UINT16_MAX), row_equal(zeros, cheaper))};
    pay(list, cheaper);
    const row gains = gains_of(list, extra);
    if (row_any(gains)) {
        const survivors next = fork_paths(list, extra, gains, false);
        result = (outcome){next.origins, row_xor(follow(result.bits, next.origins), next.turned)};
        if (row_any(list->parities))
            list->parities = follow(list->parities, next.origins);
    }
    if (node->enters != 0)
        list->parities = row_xor(list->parities, row_and(result.bits, row_splat(node->enters)));
    return result;
}

INLINE outcome decode_repetition(path_list *list, const srfsc_list_node *node, const row *alpha,
                                 int count)
{
    row zeros = row_splat(0);
    row ones = zeros;
    UNROLL(8)
    for (int i = 0; i < count; i++) {
        zeros = row_add_saturated(zeros, cost_of_zero(alpha[i]));
        ones = row_add_saturated(ones, row_max_signed(alpha[i], row_splat(0)));
    }
    const outcome chosen = choose_repeated_bit(list, node, zeros, ones);
    return (outcome){chosen.origins, row_and(chosen.bits, row_splat(0xFFFF0000U >> count))};
}

/* A weakness is a magnitude above its position. This is the word with only that position set. */
INLINE row bit_of(row weakness)
{
    const vec powers = (vec)((vec_u8)v_splat_i8(INT8_MIN) >> (vec_u8)(v_iota() & 7)) &
                       v_lower_halves(BLOCK_ELEMENTS);
    EACH_COLUMN (c) {
        const vec positions = v_lookup(weakness.columns[c], v_iota() & 14) & 15;
        weakness.columns[c] = v_lookup(powers, positions ^ v_splat_u16(8));
    }
    return weakness;
}

INLINE row magnitude_of(row weakness)
{
    return row_shift(weakness, -(int)SRFSC_WORD_STAGES);
}

/* Subtracting wraps those that have had their turn round, past all that have not. */
INLINE row next_weakest(const row *weaknesses, int count, row last)
{
    const row floor = row_add(last, row_splat(1));
    row least = row_subtract(weaknesses[0], floor);
    UNROLL(16)
    for (int i = 1; i < count; i++)
        least = row_min(least, row_subtract(weaknesses[i], floor));
    return row_add(least, floor);
}

/*
 * A free or single-parity node. Turn t offers to flip a path's t-th weakest bit, and the first turn
 * without a gain is the last, since later ones cost more. Under a parity check the weakest bit has
 * no turn: it flips along with each of the others. Spoils alpha.
 */
INLINE outcome decode_weak_bits(path_list *list, row *alpha, int count, bool has_check)
{
    outcome result = {unmoved(), hard_decisions(alpha, count)};
    row weakest = row_splat(UINT16_MAX);
    row signs = row_splat(0);
    UNROLL(16)
    for (int i = 0; i < count; i++) {
        const row magnitude = row_min(row_abs(alpha[i]), row_splat(STRONGEST));
        signs = row_xor(signs, alpha[i]);
        alpha[i] = row_or(row_shift(magnitude, SRFSC_WORD_STAGES), row_splat((unsigned)i));
        weakest = row_min(weakest, alpha[i]);
    }
    row partner = row_splat(0);      /* the bit that flips along, by the node's first paths */
    row partner_cost = row_splat(0); /* negative while it is flipped */
    if (has_check) {
        const row odd = row_is_negative(signs);
        partner = bit_of(weakest);
        partner_cost = row_subtract(row_xor(magnitude_of(weakest), odd), odd);
        pay(list, row_and(magnitude_of(weakest), odd));
        result.bits = row_xor(result.bits, row_and(partner, odd));
        weakest = next_weakest(alpha, count, weakest);
    }
    row extra = row_add(magnitude_of(weakest), partner_cost);
    const int turns = (count < (int)list->size ? count : (int)list->size) - has_check;
    for (int turn = 0;;) {
        const row gains = gains_of(list, extra);
        if (!row_any(gains))
            return result;
        const survivors next = fork_paths(list, extra, gains, turn > 0);
        result.origins = follow(result.origins, next.origins);
        const row flips = follow(row_xor(bit_of(weakest), partner), result.origins);
        result.bits = row_xor(follow(result.bits, next.origins), row_and(flips, next.turned));
        if (++turn == turns)
            return result;
        if (has_check)
            partner_cost =
                row_subtract(row_xor(follow(partner_cost, next.origins), next.turned), next.turned);
        weakest = next_weakest(alpha, count, weakest);
        extra = row_add(follow(magnitude_of(weakest), result.origins), partner_cost);
    }
}

#endif
