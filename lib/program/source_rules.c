/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "program/source_rules.h"

#include <math.h>

void srfsc_decode_parity_source(size_t frozen, size_t length, const float *alpha, uint8_t *beta)
{
    const size_t groups = srfsc_parity_groups(frozen);
    size_t weakest[SRFSC_MAX_SOURCE_LENGTH / 2];
    uint8_t parity[SRFSC_MAX_SOURCE_LENGTH / 2];
    float evidence[SRFSC_MAX_SOURCE_LENGTH / 2];
    if (groups == 0)
        __builtin_unreachable();
    for (size_t group = 0; group < groups; group++) {
        weakest[group] = group;
        parity[group] = 0;
        for (size_t i = group; i < length; i += groups) {
            beta[i] = alpha[i] < 0;
            parity[group] ^= beta[i];
            if (fabsf(alpha[i]) < fabsf(alpha[weakest[group]]))
                weakest[group] = i;
        }
        evidence[group] = (float)(1 - 2 * parity[group]) * fabsf(alpha[weakest[group]]);
    }
    const uint8_t wanted =
        srfsc_parity_is_shared(frozen) && srfsc_sum_in_place(evidence, groups) < 0;
    for (size_t group = 0; group < groups; group++)
        beta[weakest[group]] ^= parity[group] != wanted;
}
