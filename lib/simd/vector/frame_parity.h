/* SPDX-License-Identifier: GPL-3.0-or-later */
/* EG-PC sources of one frame, whose checks run across the vector. */
#ifndef SRFSC_FRAME_PARITY_H
#define SRFSC_FRAME_PARITY_H

#include "program/source_rules.h"
#include "simd/vector/llr.h"

/* The source fills `count` vectors, or repeats every 2^stage elements of one. */
INLINE void check_groups(size_t frozen, vec *node, size_t count, unsigned stage)
{
    const int groups = (int)srfsc_parity_groups(frozen);
    weakest least = weakest_of(llr_abs(node[0]), llr_positions(0, stage), stage);
    vec signs = llr_signs(node[0]);
    for (size_t i = 1; i < count; i++) {
        least = weakest_merge(least,
                              weakest_of(llr_abs(node[i]), llr_positions(i * LANES, stage), stage));
        signs ^= llr_signs(node[i]);
    }
    UNROLL(5)
    for (int distance = (1 << stage) / 2; distance >= groups; distance /= 2) {
        least = weakest_across(least, distance);
        signs ^= v_swap(signs, distance * (int)sizeof(llr));
    }
    if (srfsc_parity_is_shared(frozen)) {
        vec evidence = llr_times_bits(weakest_magnitudes(least), bits_of_signs(signs));
        signs ^= spread_sign_of_sum(&evidence, 1, srfsc_log2((size_t)groups));
    }
    const vec fails = mask_of_signs(signs);
    const vec target = weakest_positions(least);
    for (size_t i = 0; i < count; i++) {
        const vec flips = llr_equal(llr_positions(i * LANES, stage), target) & fails;
        node[i] = bits_of_signs(llr_signs(node[i]) ^ flips);
    }
}

/* More than three frozen bits occur only in irregular frozen sets, which may be slow. */
NOINLINE void check_any_groups(size_t frozen, vec *node, size_t count, unsigned stage)
{
    const size_t length = count << stage;
    float llrs[SRFSC_MAX_SOURCE_LENGTH] = {0};
    uint8_t bits[SRFSC_MAX_SOURCE_LENGTH];
    for (size_t i = 0; i < length; i++)
        llrs[i] = ((const llr *)node)[i];
    srfsc_decode_parity_source(frozen, length, llrs, bits);
    for (size_t i = 0; i < count; i++) {
        vec masks = {0};
        for (size_t byte = 0; byte < VECTOR_BYTES; byte++)
            masks[byte] = (int8_t)-bits[(i * LANES + byte / sizeof(llr)) & (length - 1)];
        node[i] = bits_of_signs(masks);
    }
}

INLINE void check_parity(size_t frozen, vec *node, size_t count, unsigned stage)
{
    if (frozen == 1)
        check_groups(1, node, count, stage);
    else if (frozen == 2 && stage >= 2)
        check_groups(2, node, count, stage);
    else if (frozen == 3 && stage >= 2)
        check_groups(3, node, count, stage);
    else if (count > 1)
        check_any_groups(frozen, node, count, stage);
    else { /* on a copy, so that the common cases can keep the vector in a register */
        vec copy = *node;
        check_any_groups(frozen, &copy, 1, stage);
        *node = copy;
    }
}

#endif
