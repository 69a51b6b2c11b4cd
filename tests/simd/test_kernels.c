/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each kernel of each instruction set against the scalar one, on extreme input. */
#include "codec/mapping.h"
#include "codec/picks.h"
#include "common/common.h"
#include "support/support.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const srfsc_kernels *const plain = &srfsc_scalar_kernels;

/* Odd trials hold NaN and overflow, which send the quantizer down its careful path. */
static float *random_floats(size_t count, size_t trial)
{
    static const float extremes[] = {NAN,     -NAN,     INFINITY, -INFINITY,
                                     FLT_MAX, -FLT_MAX, 3e9F,     -4e4F};
    static const float halves[] = {0.5F, -0.5F, 1.5F, -2.5F, 126.5F, -127.5F, 0, -0.0F, 1e-44F};
    float *values = test_allocate(count, sizeof *values);
    for (size_t i = 0; i < count; i++)
        values[i] = random_below(2) ? halves[random_below(COUNT_OF(halves))]
                                    : (float)(60 * random_normal());
    for (size_t i = 0; i < (trial % 2) * (1 + count / 64); i++)
        values[random_below(count)] = extremes[random_below(COUNT_OF(extremes))];
    return values;
}

static void check_float_kernels(const srfsc_kernels *fast, size_t length, size_t trial)
{
    const float scale = (const float[]){1, -1, 0.37F, FLT_MAX, 1e-38F}[trial % 5];
    const float limit = (const float[]){127, 7, 1}[trial % 3];
    float *in = random_floats(length, trial);
    float *want = test_allocate(length, sizeof(float));
    float *got = test_allocate(length, sizeof(float));

    plain->quantize(in, length, scale, limit, (int8_t *)want);
    fast->quantize(in, length, scale, limit, (int8_t *)got);
    CHECK(memcmp((int8_t *)want, (int8_t *)got, length) == 0, "%s, %zu", fast->isa, length);

    const float wide_limit = trial % 3 == 0 ? 32767 : limit;
    plain->quantize_i16(in, length, scale, wide_limit, (int16_t *)want);
    fast->quantize_i16(in, length, scale, wide_limit, (int16_t *)got);
    CHECK(memcmp((int8_t *)want, (int8_t *)got, 2 * length) == 0, "%s, %zu", fast->isa, length);
    plain->reverse_i16(in, srfsc_log2(length), want);
    fast->reverse_i16(in, srfsc_log2(length), got);
    CHECK(memcmp((int8_t *)want, (int8_t *)got, 2 * length) == 0, "%s, %zu", fast->isa, length);

    for (int round = 0; round <= 1; round++) {
        plain->rescale(in, length, scale, limit, round, want);
        fast->rescale(in, length, scale, limit, round, got);
        for (size_t i = 0; i < length; i++)
            CHECK(want[i] == got[i], "%s: %g became %g, not %g", fast->isa, in[i], got[i], want[i]);
    }
    const size_t runs = srfsc_min(length / SRFSC_SURVEY_RUN, 16);
    if (runs > 0) {
        const srfsc_survey a = plain->survey(in, runs, length / runs);
        const srfsc_survey b = fast->survey(in, runs, length / runs);
        CHECK(a.sum == b.sum && a.count == b.count && a.largest == b.largest &&
                  a.smallest == b.smallest,
              "%s", fast->isa);
    }
    plain->reverse_floats(in, srfsc_log2(length), want);
    fast->reverse_floats(in, srfsc_log2(length), got);
    CHECK(memcmp((int8_t *)want, (int8_t *)got, length * sizeof(float)) == 0, "%s", fast->isa);
    free(in);
    free(want);
    free(got);
}

static void check_byte_kernels(const srfsc_kernels *fast, size_t length, size_t trial)
{
    uint8_t *in = test_allocate(length, 1);
    uint8_t *want = test_allocate(length, 1);
    uint8_t *got = test_allocate(length, 1);
    for (size_t i = 0; i < length; i++)
        in[i] = random_below(4) == 0 ? 0x80 : (uint8_t)random_word();
    const int8_t sign = trial % 2 ? -1 : 1;
    const int8_t limit = trial % 3 ? 127 : 7;
    plain->clamp((int8_t *)in, length, sign, limit, (int8_t *)want);
    fast->clamp((int8_t *)in, length, sign, limit, (int8_t *)got);
    CHECK(memcmp(want, got, length) == 0, "clamp, %s, %zu", fast->isa, length);

    plain->reverse_bytes(in, srfsc_log2(length), want);
    fast->reverse_bytes(in, srfsc_log2(length), got);
    CHECK(memcmp(want, got, length) == 0, "reverse, %s, %zu", fast->isa, length);

    /* The whole buffers are compared, which also catches a write past count. */
    const size_t count = 1 + random_below(length);
    plain->pack(in, count, want);
    fast->pack(in, count, got);
    CHECK(memcmp(want, got, length) == 0, "pack, %s, %zu", fast->isa, count);
    plain->unpack(in, count, want);
    fast->unpack(in, count, got);
    CHECK(memcmp(want, got, length) == 0, "unpack, %s, %zu", fast->isa, count);
    free(in);
    free(want);
    free(got);
}

static void check_word_kernels(const srfsc_mapping *mapping, size_t trial)
{
    const srfsc_kernels *fast = &mapping->kernels;
    const srfsc_placement *placement = &mapping->placement;
    const size_t count = placement->information_bits;
    const size_t bytes = srfsc_packed_size(placement->length);
    uint8_t *information = test_allocate(count, 1);
    uint8_t *got = test_allocate(count, 1);
    uint8_t *word = srfsc_allocate(bytes);
    random_bits(information, count);
    const bool clean = trial % 2 == 0;
    information[random_below(count)] |= clean ? 0 : 2 << random_below(7);

    CHECK(plain->deposit(placement, information, word) == clean, "scalar");
    CHECK(fast->deposit(placement, information, mapping->word) == clean, "%s", fast->isa);
    CHECK(memcmp(word, mapping->word, bytes) == 0, "deposit, %s", fast->isa);
    plain->transform(word, mapping->code->stages);
    fast->transform(mapping->word, mapping->code->stages);
    CHECK(memcmp(word, mapping->word, bytes) == 0, "transform, %s", fast->isa);
    plain->extract(placement, word, information);
    fast->extract(placement, word, got);
    CHECK(memcmp(information, got, count) == 0, "extract, %s", fast->isa);
    free(information);
    free(got);
    free(word);
}

/* Against the definition, since the scalar kernel reads the same plan. */
static void check_picks(const srfsc_kernels *fast, size_t length)
{
    const size_t count = 1 + random_below(srfsc_min(length, 200));
    uint32_t *sources = test_allocate(count, sizeof *sources);
    uint8_t *packed = test_allocate(srfsc_packed_size(length) + SRFSC_PICKS_OVERREAD, 1);
    uint8_t *got = test_allocate(count, 1);
    for (size_t i = 0; i < srfsc_packed_size(length); i++)
        packed[i] = (uint8_t)random_word();
    for (size_t i = 0; i < count; i++)
        sources[i] = (uint32_t)random_below(length);
    srfsc_picks picks;
    CHECK(srfsc_picks_init(&picks, sources, count), "no memory");
    for (int is_fast = 0; is_fast <= 1; is_fast++) {
        memset(got, 2, count);
        (is_fast ? fast : plain)->pick(&picks, packed, got);
        for (size_t i = 0; i < count; i++)
            CHECK(got[i] == srfsc_bit_at(packed, sources[i]), "%s, %zu of %zu", fast->isa, i,
                  count);
    }
    srfsc_picks_release(&picks);
    free(sources);
    free(packed);
    free(got);
}

static void check_columns(const srfsc_kernels *fast, size_t length, size_t trial)
{
    const size_t count = 1 + random_below(length);
    srfsc_columns columns = {.count = count,
                             .planes = trial % 2 ? 2 : 4,
                             .stride =
                                 ((count - 1) / SRFSC_VECTOR_LENGTH + 1) * SRFSC_VECTOR_LENGTH};
    columns.bytes = test_allocate(columns.planes, columns.stride);
    uint8_t *bits = test_allocate(columns.stride, 1);
    random_bits(bits, columns.stride);
    for (size_t plane = 0; plane < columns.planes; plane++)
        for (size_t i = 0; i < count; i++)
            columns.bytes[plane * columns.stride + i] = (uint8_t)random_word();
    CHECK(fast->add_columns(&columns, bits) == plain->add_columns(&columns, bits), "%s", fast->isa);
    free(columns.bytes);
    free(bits);
}

static void check_length(const char *isa, size_t length, size_t trial)
{
    uint8_t *frozen = test_allocate(length, 1);
    random_frozen_mask(frozen, length);
    srfsc_code *code = make_code_from_mask(frozen, (srfsc_code_options){.length = length});
    srfsc_mapping mapping;
    CHECK_OK(srfsc_mapping_init(&mapping, code, isa, &last_error));
    CHECK(length < 512 || mapping.kernels.reverse_bytes != plain->reverse_bytes, "not installed");
    check_float_kernels(&mapping.kernels, length, trial);
    check_byte_kernels(&mapping.kernels, length, trial);
    check_word_kernels(&mapping, trial);
    check_picks(&mapping.kernels, length);
    check_columns(&mapping.kernels, length, trial);
    srfsc_mapping_release(&mapping);
    srfsc_code_destroy(code);
    free(frozen);
}

int main(void)
{
    for (size_t i = 0; i < vector_isa_count(); i++)
        for (size_t length = 2; length <= 8192; length *= 2)
            for (size_t trial = 0; trial < 30; trial++)
                check_length(vector_isa(i), length, trial);
    return vector_isa_count() > 0 ? 0 : TEST_SKIPPED;
}
