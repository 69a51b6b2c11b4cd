/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "codec/rate_recovery.h"

#include <math.h>
#include <string.h>

void srfsc_recover_rate(const srfsc_rate_matching *matching, srfsc_llrs sent, float known_zero,
                        float *llrs)
{
    const uint32_t *positions = matching->positions;
    memset(llrs, 0, matching->length * sizeof *llrs);
    if (sent.f32 != NULL)
        for (size_t k = 0; k < matching->sent_bits; k++)
            llrs[positions[k]] += isnan(sent.f32[k]) ? 0 : sent.f32[k];
    else
        for (size_t k = 0; k < matching->sent_bits; k++)
            llrs[positions[k]] += (float)(sent.i8[k] == INT8_MIN ? -INT8_MAX : sent.i8[k]);
    for (size_t k = matching->sent_bits; matching->shortens && k < matching->length; k++)
        llrs[positions[k]] = known_zero;
}
