/* SPDX-License-Identifier: GPL-3.0-or-later */
/* LLRs may have any scale, so each test looks for a pattern of the other type, not for a range. */
#include "files/sample_guess.h"

#include "common/common.h"
#include "files/foreign.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    FEWEST_BYTES = 16,
    FEWEST_WORDS = 16,
    /* Shares of so many samples are sure enough to tell the integer types apart. */
    TELLING_SAMPLES = 128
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

/* The bytes at one place in each sample, such as its highest. */
typedef struct lane {
    size_t count, zeros, minus_ones, negatives, saturated;
    double magnitude;      /* the mean, as int8 */
    double exponent_share; /* of those not 0: like the top byte of a float of ordinary size */
    double exponents[2];   /* the mean of the low seven bits, by the sign bit */
} lane;

/* place counts from the lowest byte of a sample. */
static lane survey_lane(const uint8_t *bytes, size_t count, size_t size, size_t place)
{
    lane seen = {0};
    size_t histogram[128] = {0};
    const size_t first = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? size - 1 - place : place;
    for (size_t i = first; i < count; i += size) {
        const uint8_t byte = bytes[i];
        seen.count++;
        seen.zeros += byte == 0;
        seen.minus_ones += byte == 0xFF;
        seen.negatives += byte >> 7;
        seen.saturated += byte >= 0x7F && byte <= 0x81;
        seen.magnitude += abs((int8_t)byte);
        seen.exponents[byte >> 7] += byte & 0x7F;
        histogram[byte & 0x7F] += byte != 0;
    }
    size_t most = 0;
    for (size_t lowest = 0x14; lowest <= 0x50; lowest++) {
        size_t inside = 0;
        for (size_t i = 0; i < 24; i++)
            inside += histogram[lowest + i];
        most = inside > most ? inside : most;
    }
    seen.magnitude /= fmax((double)seen.count, 1);
    seen.exponent_share = (double)most / fmax((double)(seen.count - seen.zeros), 1);
    seen.exponents[0] /= fmax((double)(seen.count - seen.negatives - seen.zeros), 1);
    seen.exponents[1] /= fmax((double)seen.negatives, 1);
    return seen;
}

static bool is_mostly(size_t part, const lane *of)
{
    return 10 * part >= 9 * of->count;
}

/* A float has a sign and a magnitude, so both signs show one exponent; integers mirror it. */
static bool is_top_of_float(const lane *top)
{
    return top->count - top->zeros >= FEWEST_WORDS && top->exponent_share > 0.85 &&
           (top->negatives == 0 || fabs(top->exponents[0] - top->exponents[1]) < 2.5);
}

/* The lower bytes of a float are noise, or zero where the numbers are round. */
static bool is_fraction(const lane *low)
{
    return is_mostly(low->zeros, low) || (low->exponent_share < 0.5 && low->magnitude > 45 &&
                                          low->magnitude < 83 && 8 * low->saturated < low->count);
}

static bool is_float32(const uint8_t *bytes, size_t count)
{
    const lane top = survey_lane(bytes, count, 4, 3);
    const lane second = survey_lane(bytes, count, 4, 1);
    const lane lowest = survey_lane(bytes, count, 4, 0);
    /* From 0.002 to 512, the top byte is near 64 whatever its sign bit. */
    size_t near_64[4] = {0};
    for (size_t i = 0; i < count; i++)
        near_64[i % 4] += (bytes[i] & 0x7F) >= 0x3B && (bytes[i] & 0x7F) <= 0x43;
    const bool is_usual = count >= FEWEST_WORDS * sizeof(float) && is_mostly(near_64[3], &top) &&
                          4 * near_64[0] < top.count && 4 * near_64[1] < top.count;
    return is_usual || (top.count >= TELLING_SAMPLES && is_top_of_float(&top) &&
                        is_fraction(&second) && is_fraction(&lowest));
}

static bool is_float16(const uint8_t *bytes, size_t count)
{
    const lane first = survey_lane(bytes, count, 4, 1);
    const lane second = survey_lane(bytes, count, 4, 3);
    const lane low = survey_lane(bytes, count, 2, 0);
    /* A float32 of one magnitude would repeat its lower half, sign bit and all. */
    return first.count >= 2 * (size_t)FEWEST_WORDS && is_top_of_float(&first) &&
           is_top_of_float(&second) && is_fraction(&low) &&
           fabs(first.exponents[0] - second.exponents[0]) < 2.5 && first.negatives > 0 &&
           first.negatives < first.count;
}

static bool extends_sign(const lane *top)
{
    return top->count >= FEWEST_WORDS && top->minus_ones > 0 && top->zeros > 0 &&
           20 * (top->zeros + top->minus_ones) >= 19 * top->count;
}

/* How often the two bytes of a 16-bit word have one sign: about half the time for int8. */
static double sign_agreement(const uint8_t *bytes, size_t count)
{
    size_t same = 0;
    for (size_t i = 0; i + 1 < count; i += 2)
        same += (bytes[i] ^ bytes[i + 1]) < 0x80;
    return 2.0 * (double)same / (double)count;
}

static bool is_int32(const uint8_t *bytes, size_t count)
{
    const lane top = survey_lane(bytes, count, 4, 3);
    const lane third = survey_lane(bytes, count, 4, 2);
    return extends_sign(&top) && extends_sign(&third) && third.magnitude <= 1 &&
           top.minus_ones == third.minus_ones && survey_lane(bytes, count, 4, 0).magnitude > 2 &&
           top.negatives == survey_lane(bytes, count, 4, 1).negatives;
}

static bool is_int16(const uint8_t *bytes, size_t count)
{
    const lane low = survey_lane(bytes, count, 2, 0);
    const lane top = survey_lane(bytes, count, 2, 1);
    if (top.count < TELLING_SAMPLES)
        return false;
    if (extends_sign(&top))
        return !extends_sign(&low) || sign_agreement(bytes, count) > 0.99;
    /* In both halves of a 32-bit word, which no float32 has. */
    const lane other_top = survey_lane(bytes, count, 4, 1);
    return low.magnitude > 52 && low.magnitude < 76 && 8 * low.saturated < low.count &&
           top.magnitude < 40 && other_top.magnitude < 44 && top.negatives > 0;
}

static bool is_int8(const uint8_t *bytes, size_t count)
{
    const lane low = survey_lane(bytes, count, 2, 0);
    const lane top = survey_lane(bytes, count, 2, 1);
    return top.count >= TELLING_SAMPLES && fabs(sign_agreement(bytes, count) - 0.5) < 0.15 &&
           fabs(low.magnitude - top.magnitude) < 0.2 * top.magnitude &&
           (low.magnitude < 58 || low.magnitude > 70 || 20 * low.saturated > low.count);
}

/* What a float32 reader sees in integers and in swapped bytes. */
static const char *doubt_floats(const uint8_t *bytes, size_t count)
{
    const word_survey all = survey_words(bytes, count / sizeof(float), 0, 1);
    if (all.nonzero < FEWEST_WORDS)
        return NULL;
    size_t exponents = 0;
    for (size_t i = 0; i < sizeof all.exponents; i++)
        exponents += all.exponents[i];
    if (all.like_positive_integer > 0 && all.like_negative_integer > 0 &&
        10 * (all.like_positive_integer + all.like_negative_integer) >= 9 * all.nonzero)
        return "integers; use --llr i8 for int8 or --llr i16 for int16, and convert others";
    if (exponents > 40 && 2 * all.ordinary < all.nonzero)
        return "another sample type or byte order; use --llr i8 for int8, --llr i16 for int16, "
               "--llr u8 for unsigned bytes, or save a .npy file";
    return NULL;
}

static const char *doubt_own_reading(srfsc_llr_type given, const uint8_t *bytes, size_t count)
{
    if (given == SRFSC_LLR_F32)
        return doubt_floats(bytes, count);
    const size_t size = given == SRFSC_LLR_F16 ? 2 : 8;
    const lane top = survey_lane(bytes, count, size, size - 1);
    /* Integers, read as floats, are tiny where positive and huge where negative. */
    const bool is_lopsided = top.count >= TELLING_SAMPLES / 2 && top.negatives > 0 &&
                             top.negatives + top.zeros < top.count &&
                             fabs(top.exponents[0] - top.exponents[1]) > 6;
    const bool is_tiny_or_nan = extends_sign(&top) && top.count >= TELLING_SAMPLES / 2;
    return (given == SRFSC_LLR_F16 || given == SRFSC_LLR_F64) && (is_lopsided || is_tiny_or_nan)
               ? "integers, or another byte order"
               : NULL;
}

typedef struct guess {
    srfsc_llr_type type;
    const char *verdict;
} guess;

/* SRFSC_LLR_NPY stands for a type that cannot be read raw. */
static guess guess_type(const uint8_t *bytes, size_t count)
{
    if (is_float64(bytes, count / sizeof(float)))
        return (guess){SRFSC_LLR_F64, "float64 or complex samples; use --llr f64 for float64"};
    if (is_float32(bytes, count))
        return (guess){SRFSC_LLR_F32, "float32; use --llr f32"};
    if (is_float16(bytes, count))
        return (guess){SRFSC_LLR_F16, "float16; use --llr f16"};
    if (is_int32(bytes, count))
        return (guess){SRFSC_LLR_NPY,
                       "integers of 32 or 64 bits; convert them, or save a .npy file"};
    if (is_int16(bytes, count))
        return (guess){SRFSC_LLR_I16, "integers of 16 bits; use --llr i16"};
    if (is_int8(bytes, count))
        return (guess){SRFSC_LLR_I8, "integers of 8 bits; use --llr i8, or --llr u8 if unsigned"};
    return (guess){SRFSC_LLR_NPY, NULL};
}

const char *srfsc_doubt_type(srfsc_llr_type given, const uint8_t *bytes, size_t count)
{
    count = srfsc_min(count, SRFSC_GUESS_BYTES);
    const char *foreign = srfsc_name_foreign_file(bytes, count);
    if (foreign != NULL)
        return foreign;
    if (count >= FEWEST_BYTES && is_text(bytes, count))
        return "text; use --llr text";
    const bool takes_bytes = given == SRFSC_LLR_I8 || given == SRFSC_LLR_U8;
    if (is_bits(bytes, count)) /* as int8, they are left to the decoder's warning */
        return given == SRFSC_LLR_I8 ? NULL : "bits, a byte each; the decoder takes LLRs";
    const guess found = guess_type(bytes, count);
    if (found.type == given || (takes_bytes && found.type == SRFSC_LLR_I8))
        return NULL;
    /* The lower bytes of floats can pass for integers, so floats must also look wrong themselves.
     */
    const bool found_integers = found.type == SRFSC_LLR_I8 || found.type == SRFSC_LLR_I16;
    const char *own_fault = doubt_own_reading(given, bytes, count);
    const bool is_float =
        given == SRFSC_LLR_F16 || given == SRFSC_LLR_F32 || given == SRFSC_LLR_F64;
    return found.verdict == NULL || (is_float && found_integers && own_fault == NULL)
               ? own_fault
               : found.verdict;
}
