/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Under the correlation rule, every small SR node equals a search through all its codewords. */
#include "support/support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST = 32,
    MOST_INFORMATION = 16,
    FRAMES = 16
};

static float correlation(const float *llrs, size_t length, uint32_t word)
{
    float sum = 0;
    for (size_t i = 0; i < length; i++)
        sum += word >> i & 1 ? -llrs[i] : llrs[i];
    return sum;
}

/* Visits the codewords in Gray order, one row of the generator apart. */
static float best_correlation(const float *llrs, size_t length, const uint32_t *rows, size_t count)
{
    uint32_t word = 0;
    float best = correlation(llrs, length, word);
    for (uint32_t step = 1; step < 1U << count; step++) {
        word ^= rows[__builtin_ctz(step)];
        best = fmaxf(best, correlation(llrs, length, word));
    }
    return best;
}

static size_t generator_rows(const char *pattern, uint32_t *rows)
{
    size_t count = 0;
    for (uint32_t i = 0; pattern[i] != '\0'; i++) {
        if (pattern[i] == '0')
            continue;
        rows[count] = 0;
        for (uint32_t column = 0; column <= i; column++)
            rows[count] |= (uint32_t)((column & i) == column) << column;
        count++;
    }
    return count;
}

static void check_decoder(const srfsc_code *code, const char *backend, const float *llrs,
                          const uint32_t *rows, const float *best)
{
    const size_t length = srfsc_code_length(code);
    const size_t count = srfsc_code_payload_bits(code);
    uint8_t decoded[FRAMES * MOST_INFORMATION];
    srfsc_decoder *decoder =
        make_decoder(code, (srfsc_decoder_options){.backend = backend,
                                                   .quantization = "float",
                                                   .nodes = SRFSC_NODES_ALL,
                                                   .selection = SRFSC_SELECT_CORRELATION});
    CHECK_OK(srfsc_decode_f32(decoder, llrs, FRAMES, decoded, NULL, &last_error));
    for (size_t frame = 0; frame < FRAMES; frame++) {
        uint32_t word = 0;
        for (size_t k = 0; k < count; k++)
            word ^= decoded[frame * count + k] ? rows[k] : 0;
        CHECK(correlation(llrs + frame * length, length, word) == best[frame], "%s, (%zu,%zu)",
              backend, length, count);
    }
    srfsc_decoder_destroy(decoder);
}

static size_t check_node(const char *pattern)
{
    uint32_t rows[LONGEST];
    const size_t length = strlen(pattern);
    const size_t count = generator_rows(pattern, rows);
    if (count > MOST_INFORMATION)
        return 0;
    float llrs[FRAMES * LONGEST];
    float best[FRAMES];
    for (size_t frame = 0; frame < FRAMES; frame++) {
        /* Whole numbers add exactly; the narrow range brings ties. */
        const size_t range = frame % 2 ? 3 : 200;
        for (size_t i = 0; i < length; i++)
            llrs[frame * length + i] = (float)random_below(2 * range + 1) - (float)range;
        best[frame] = best_correlation(llrs + frame * length, length, rows, count);
    }
    srfsc_code *code = make_code_from_pattern(pattern);
    check_decoder(code, "reference", llrs, rows, best);
    check_decoder(code, "cpu", llrs, rows, best);
    srfsc_code_destroy(code);
    return 1;
}

/* Checks this node, then both ways to put a left child beside it. */
static size_t check_chains(const char *pattern)
{
    const size_t length = strlen(pattern);
    size_t checked = check_node(pattern);
    for (int repeats = 0; repeats <= 1 && length < LONGEST; repeats++) {
        char longer[LONGEST + 1];
        memset(longer, '0', length);
        longer[length - 1] = repeats ? '1' : '0';
        memcpy(longer + length, pattern, length + 1);
        checked += check_chains(longer);
    }
    return checked;
}

int main(void)
{
    static const size_t frozen_counts[] = {0, 1, 2, 3, 4, 7, 8, 15, 16};
    size_t checked = 0;
    for (size_t length = 2; length <= LONGEST; length *= 2)
        for (size_t i = 0; i < COUNT_OF(frozen_counts) && 2 * frozen_counts[i] <= length; i++) {
            char source[LONGEST + 1] = {0};
            memset(source, '1', length);
            memset(source, '0', frozen_counts[i]);
            checked += check_chains(source);
        }
    printf("%zu nodes\n", checked);
    CHECK(checked > 100, "only %zu nodes", checked);
    return 0;
}
