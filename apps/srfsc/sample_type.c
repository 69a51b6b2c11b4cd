/* SPDX-License-Identifier: GPL-3.0-or-later */
/* LLRs may have any scale, so each test looks for a pattern of the other type, not for a range. */
#include "sample_type.h"

#include <math.h>
#include <string.h>

enum {
    FEWEST_BYTES = 16,
    FEWEST_WORDS = 16,
    MOST_BYTES = 4096
};

/* Zeros are passed over, for UTF-16 and UTF-32, and a few letters may be outside ASCII. */
static bool is_text(const uint8_t *bytes, size_t count)
{
    size_t digits = 0, separators = 0, others = 0, foreign = 0;
    for (size_t i = 0; i < count; i++) {
        if (bytes[i] >= '0' && bytes[i] <= '9')
            digits++;
        else if (bytes[i] != 0 && strchr(" \t\r\n,;", bytes[i]) != NULL)
            separators++;
        else if (bytes[i] >= ' ' && bytes[i] <= '~')
            others++;
        else if (bytes[i] >= 0x80)
            foreign++;
        else if (bytes[i] != 0)
            return false;
    }
    const size_t all = digits + separators + others + foreign;
    return separators > 1 && 5 * digits >= all && 2 * others < all && foreign <= 3 + all / 32 &&
           8 * foreign < all;
}

static const char *doubt_any_raw(const uint8_t *bytes, size_t count)
{
    if (count >= 6 && memcmp(bytes, "\x93NUMPY", 6) == 0)
        return "a NumPy .npy file; write raw samples with tofile()";
    if (count >= FEWEST_BYTES && is_text(bytes, count))
        return "text; use --llr text";
    return NULL;
}

static bool is_bits(const uint8_t *bytes, size_t count)
{
    size_t ones = 0;
    for (size_t i = 0; i < count; i++) {
        if (bytes[i] > 1)
            return false;
        ones += bytes[i];
    }
    return count >= FEWEST_BYTES && ones > 0;
}

static bool is_saturated_i8(const uint8_t *word)
{
    for (size_t i = 0; i < sizeof(float); i++)
        if (word[i] < 0x7F || word[i] > 0x81)
            return false;
    return true;
}

typedef struct word_survey {
    size_t nonzero, ordinary, like_double, like_round_double;
    size_t like_positive_integer, like_negative_integer;
    bool exponents[128]; /* by their upper seven bits */
} word_survey;

/* Of every step-th float from the first. */
static word_survey survey_words(const uint8_t *bytes, size_t words, size_t first, size_t step)
{
    word_survey survey = {0};
    for (size_t i = first; i < words; i += step) {
        float value = 0;
        uint32_t word = 0;
        memcpy(&value, bytes + sizeof value * i, sizeof value);
        memcpy(&word, &value, sizeof word);
        const uint32_t top = word >> 24;
        const bool is_special = isinf(value) || (word & 0x7FFFFFFF) == 0x7FC00000;
        if (value == 0 || is_special)
            continue;
        survey.nonzero++;
        survey.ordinary += fabsf(value) > 1e-12F && fabsf(value) < 1e12F;
        /* The upper half of a double from 1e-9 to 1e9. */
        survey.like_double += fabsf(value) > 0.125F && fabsf(value) < 32;
        /* Of a round double from 0.5 to 128, whose lower half is zero. */
        survey.like_round_double +=
            fabsf(value) >= 1.75F && fabsf(value) <= 3.5F && (word & 0xFF) == 0;
        /* Small integers are tiny floats if positive, and huge ones if negative. */
        const bool is_saturated = is_saturated_i8(bytes + sizeof value * i);
        survey.like_positive_integer += top < 0x28 || (is_saturated && top == 0x7F);
        survey.like_negative_integer += top >= 0xD8 || (is_saturated && top != 0x7F);
        survey.exponents[top & 0x7F] = true;
    }
    return survey;
}

static bool is_float64(const uint8_t *bytes, size_t words)
{
    const word_survey low = survey_words(bytes, words, 0, 2);
    const word_survey high = survey_words(bytes, words, 1, 2);
    if (high.nonzero < FEWEST_WORDS / 2 || 20 * high.like_double < 19 * high.nonzero)
        return false;
    if (low.nonzero == 0)
        return high.like_round_double == high.nonzero;
    return 5 * low.ordinary < 3 * low.nonzero;
}

const char *cli_doubt_f32(const uint8_t *bytes, size_t count)
{
    count = count < MOST_BYTES ? count : MOST_BYTES;
    const char *doubt = doubt_any_raw(bytes, count);
    if (doubt != NULL)
        return doubt;
    if (is_bits(bytes, count))
        return "bits, a byte each; the decoder takes LLRs";
    const size_t words = count / sizeof(float);
    const word_survey all = survey_words(bytes, words, 0, 1);
    if (is_float64(bytes, words))
        return "float64 or complex samples; convert them to real float32";
    if (all.nonzero < FEWEST_WORDS)
        return NULL;
    size_t exponents = 0;
    for (size_t i = 0; i < sizeof all.exponents; i++)
        exponents += all.exponents[i];
    if (all.like_positive_integer > 0 && all.like_negative_integer > 0 &&
        10 * (all.like_positive_integer + all.like_negative_integer) >= 9 * all.nonzero)
        return "integers; use --llr i8 for int8, and convert others to float32";
    if (exponents > 40 && 2 * all.ordinary < all.nonzero)
        return "another sample type or byte order; use --llr i8 for int8, and convert others";
    return NULL;
}

const char *cli_doubt_i8(const uint8_t *bytes, size_t count)
{
    count = count < MOST_BYTES ? count : MOST_BYTES;
    const char *doubt = doubt_any_raw(bytes, count);
    if (doubt != NULL)
        return doubt;
    /* In floats from 0.002 to 512, one byte in four is near 64, whatever its sign bit. */
    size_t near_64[4] = {0};
    for (size_t i = 0; i < count; i++)
        near_64[i % 4] += (bytes[i] & 0x7F) >= 0x3B && (bytes[i] & 0x7F) <= 0x43;
    const size_t words = count / 4;
    if (words >= FEWEST_WORDS && 10 * near_64[3] >= 9 * words && 4 * near_64[0] < words)
        return "float32; use --llr f32";
    return NULL;
}
