/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "code/frozen_check.h"

#include "common/common.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A slip is blamed where undoing it divides the loss by this, and the loss matters. */
static const double TELLING_GAIN = 2;
static const double NOTABLE_LOSS = 0.25;

enum {
    COUNTED_FROM_ONE = 1,
    BIT_REVERSED = 2,
    MIRRORED = 4,
    COMPLEMENTED = 8
};

static const char *const causes[] = {
    "its indices seem to be counted from 1 (subtract 1, or give a file's format with :1)",
    "its indices seem to be bit-reversed (set frozen_order, or --frozen-order, to bit-reversed; "
    "if it is so already, to natural)",
    "its indices seem to run backwards (replace each i by N - 1 - i)",
    "it seems to be the information set (give the other indices, or a file's format as "
    "information)"};

/* Of each index, on an erasure channel that is well within reach of the rate. */
static double *index_erasures(const srfsc_rate_matching *matching, double rate)
{
    const size_t length = matching->length;
    double *erasures = calloc(length, sizeof *erasures);
    if (erasures == NULL)
        return NULL;
    const double channel = 1 - pow(rate, 0.65);
    for (size_t k = 0; k < length; k++)
        erasures[k] = channel;
    for (size_t k = matching->sent_bits; k < length; k++)
        erasures[matching->positions[k]] = matching->shortens ? 0 : 1;
    for (size_t bit = length / 2; bit > 0; bit /= 2)
        for (size_t better = bit; better < length; better = (better + 1) | bit) {
            const double both = erasures[better] * erasures[better - bit];
            erasures[better - bit] += erasures[better] - both;
            erasures[better] = both;
        }
    /* A shortened index is known, and so can carry nothing. */
    for (size_t k = matching->sent_bits; matching->shortens && k < length; k++)
        erasures[matching->positions[k]] = 1;
    return erasures;
}

/* The information bits lost once these slips are undone; infinite if they cannot have happened. */
static double loss_without(unsigned slips, const double *erasures, const uint8_t *frozen,
                           size_t length)
{
    if ((slips & COUNTED_FROM_ONE) && frozen[0])
        return INFINITY;
    double loss = 0;
    size_t surplus = 0;
    for (size_t given = 0; given < length; given++) {
        size_t index = slips & COUNTED_FROM_ONE ? (given + length - 1) % length : given;
        index =
            slips & BIT_REVERSED ? srfsc_reverse_bits((uint32_t)index, srfsc_log2(length)) : index;
        index = slips & MIRRORED ? length - 1 - index : index;
        const bool carries = frozen[given] == ((slips & COMPLEMENTED) != 0);
        loss += carries ? erasures[index] : 0;
        surplus += (size_t)carries - !frozen[given];
    }
    return surplus == 0 ? loss : INFINITY;
}

srfsc_pairs srfsc_count_pairs(const uint8_t *frozen, size_t length)
{
    srfsc_pairs pairs = {0, 0};
    for (size_t bit = 1; bit < length; bit *= 2)
        for (size_t better = bit; better < length; better = (better + 1) | bit) {
            pairs.wrong += frozen[better] > frozen[better - bit];
            pairs.right += frozen[better] < frozen[better - bit];
        }
    return pairs;
}

/* Shortening freezes the best indices on purpose. */
static bool is_disordered(const uint8_t *frozen, const srfsc_rate_matching *matching)
{
    const srfsc_pairs pairs = srfsc_count_pairs(frozen, matching->length);
    return (!matching->shortens && 4 * pairs.wrong > pairs.right) || !frozen[0];
}

/* The fewest slips that explain it. Mirroring and complementing together give the dual of a sound
 * code, which is sound too, so that is no slip. */
static unsigned find_slips(const double *erasures, const uint8_t *frozen, size_t length)
{
    static const unsigned likeliest_first[] = {COUNTED_FROM_ONE,
                                               BIT_REVERSED,
                                               COMPLEMENTED,
                                               MIRRORED,
                                               COUNTED_FROM_ONE | BIT_REVERSED,
                                               COUNTED_FROM_ONE | COMPLEMENTED,
                                               BIT_REVERSED | COMPLEMENTED,
                                               COUNTED_FROM_ONE | MIRRORED,
                                               BIT_REVERSED | MIRRORED,
                                               COUNTED_FROM_ONE | BIT_REVERSED | COMPLEMENTED};
    double least = loss_without(0, erasures, frozen, length);
    unsigned blamed = 0;
    for (size_t i = 0; i < sizeof likeliest_first / sizeof *likeliest_first && least > NOTABLE_LOSS;
         i++) {
        const double loss = loss_without(likeliest_first[i], erasures, frozen, length);
        if (TELLING_GAIN * loss < least) {
            least = loss;
            blamed = likeliest_first[i];
        }
    }
    return blamed;
}

srfsc_status srfsc_check_frozen_set(const uint8_t *frozen, const srfsc_rate_matching *matching,
                                    double rate, char *warning, size_t room, srfsc_error *error)
{
    const size_t length = matching->length;
    double *erasures = index_erasures(matching, rate);
    if (erasures == NULL)
        return SRFSC_NO_MEMORY(error, "the check of the frozen set");
    const unsigned slips = find_slips(erasures, frozen, length);
    const bool is_lossy = loss_without(0, erasures, frozen, length) > NOTABLE_LOSS;
    free(erasures);
    warning[0] = '\0';
    if (slips == 0 && !(is_lossy && is_disordered(frozen, matching)))
        return SRFSC_OK;
    snprintf(warning, room, "the frozen set puts data on bad channels, so many frames will fail%s",
             slips == 0 ? ": check that it is for this N and K, and counts the indices of u from 0"
                        : "");
    const char *joint = ": ";
    for (size_t i = 0; i < sizeof causes / sizeof causes[0]; i++)
        if (slips >> i & 1) {
            const size_t used = strlen(warning);
            snprintf(warning + used, room - used, "%s%s", joint, causes[i]);
            joint = ", and ";
        }
    return SRFSC_OK;
}
