/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/support.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

srfsc_error last_error;
static uint64_t random_state = 1;

void fail_test(const char *file, int line, const char *condition, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s:%d: failed: %s\n  ", file, line, condition);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(1);
}

bool last_error_says(const char *words)
{
    return strstr(last_error.message, words) != NULL;
}

void *test_allocate(size_t count, size_t size)
{
    void *memory = calloc(count > 0 ? count : 1, size);
    CHECK(memory != NULL, "no memory for %zu items", count);
    return memory;
}

const char *vector_isa(size_t index)
{
    static const char *const names[] = {"avx512", "avx2", "sse4.1", "neon"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (srfsc_isa_is_available(names[i]) && index-- == 0)
            return names[i];
    return NULL;
}

size_t vector_isa_count(void)
{
    size_t count = 0;
    while (vector_isa(count) != NULL)
        count++;
    return count;
}

/* Row i has a one in column j where j's binary digits are among i's. */
void multiply_by_generator(const uint8_t *u, size_t length, uint8_t *x)
{
    for (size_t column = 0; column < length; column++) {
        x[column] = 0;
        for (size_t row = column; row < length; row = (row + 1) | column)
            x[column] ^= u[row];
    }
}

void seed_random(uint64_t seed)
{
    random_state = seed;
}

/* SplitMix64. */
uint64_t random_word(void)
{
    uint64_t mixed = random_state += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EBU;
    return mixed ^ mixed >> 31;
}

size_t random_below(size_t bound)
{
    return random_word() % bound;
}

/* Marsaglia's polar method, which yields two values at a time. */
static void normal_pair(double *pair)
{
    double radius = 0;
    do {
        pair[0] = (double)(random_word() >> 11) * 0x1p-52 - 1;
        pair[1] = (double)(random_word() >> 11) * 0x1p-52 - 1;
        radius = pair[0] * pair[0] + pair[1] * pair[1];
    } while (radius >= 1 || radius == 0);
    const double stretch = sqrt(-2 * log(radius) / radius);
    pair[0] *= stretch;
    pair[1] *= stretch;
}

double random_normal(void)
{
    double pair[2];
    normal_pair(pair);
    return pair[0];
}

void random_bits(uint8_t *bits, size_t count)
{
    for (size_t i = 0; i < count; i++)
        bits[i] = random_word() & 1;
}

srfsc_code *make_code(srfsc_code_options options)
{
    srfsc_code *code = NULL;
    options.struct_size = sizeof options;
    CHECK_OK(srfsc_code_create(&options, &code, &last_error));
    return code;
}

srfsc_code *make_nr_code(const char *link, size_t payload_bits, size_t coded_bits, size_t rnti)
{
    srfsc_code *code = NULL;
    const srfsc_nr_options options = {sizeof options, link, payload_bits, coded_bits, .rnti = rnti};
    CHECK_OK(srfsc_code_create_nr(&options, &code, &last_error));
    return code;
}

srfsc_code *make_code_from_mask(const uint8_t *frozen, srfsc_code_options options)
{
    uint32_t *positions = test_allocate(options.length, sizeof *positions);
    for (uint32_t i = 0; i < options.length; i++)
        if (frozen[i])
            positions[options.frozen_count++] = i;
    options.frozen_positions = positions;
    const size_t crc_bits = options.crc != NULL ? strtoul(options.crc + 3, NULL, 10) : 0;
    options.payload_bits = options.length - options.frozen_count - crc_bits;
    srfsc_code *code = make_code(options);
    free(positions);
    return code;
}

srfsc_code *make_code_from_pattern(const char *pattern)
{
    const size_t length = strlen(pattern);
    uint8_t *frozen = test_allocate(length, 1);
    for (size_t i = 0; i < length; i++)
        frozen[i] = pattern[i] == '0';
    srfsc_code *code = make_code_from_mask(frozen, (srfsc_code_options){.length = length});
    free(frozen);
    return code;
}

static void fill_subtree(uint8_t *frozen, size_t length)
{
    const size_t half = length / 2;
    const size_t kind = length == 1 ? 0 : random_below(length > 64 ? 24 : 12);
    if (kind == 0 && length <= 64) {
        random_bits(frozen, length);
    } else if (kind == 1) {
        memset(frozen, (int)random_below(2), length);
    } else if (kind == 2 || kind == 3) { /* EG-PC */
        const size_t groups = (size_t)1 << random_below(__builtin_ctzll(length));
        memset(frozen, 0, length);
        memset(frozen, 1, kind == 2 ? groups - random_below(2) : 1 + random_below(half) % 3);
    } else if (kind >= 4 && kind <= 8) { /* Rate-0 or REP on the left */
        memset(frozen, 1, half);
        frozen[half - 1] = kind <= 5;
        fill_subtree(frozen + half, half);
    } else {
        fill_subtree(frozen, half);
        fill_subtree(frozen + half, half);
    }
}

void random_frozen_mask(uint8_t *frozen, size_t length)
{
    fill_subtree(frozen, length);
    if (memchr(frozen, 0, length) == NULL)
        frozen[random_below(length)] = 0;
}

srfsc_encoder *make_encoder(const srfsc_code *code, srfsc_encoder_options options)
{
    srfsc_encoder *encoder = NULL;
    options.struct_size = sizeof options;
    CHECK_OK(srfsc_encoder_create(code, &options, &encoder, &last_error));
    return encoder;
}

srfsc_decoder *make_decoder(const srfsc_code *code, srfsc_decoder_options options)
{
    srfsc_decoder *decoder = NULL;
    options.struct_size = sizeof options;
    CHECK_OK(srfsc_decoder_create(code, &options, &decoder, &last_error));
    return decoder;
}

void noisy_frames(const srfsc_code *code, double ebn0_db, size_t frames, uint8_t *payloads,
                  float *llrs)
{
    const size_t length = srfsc_code_coded_bits(code);
    const size_t payload_bits = srfsc_code_payload_bits(code);
    const double mean = 4 * pow(10, ebn0_db / 10) * (double)payload_bits / (double)length;
    const double deviation = sqrt(2 * mean);
    uint8_t *codewords = test_allocate(frames, length);
    srfsc_encoder *encoder = make_encoder(code, (srfsc_encoder_options){0});
    random_bits(payloads, frames * payload_bits);
    CHECK_OK(srfsc_encode(encoder, payloads, frames, codewords, &last_error));
    double noise[2] = {0, 0};
    for (size_t i = 0; i < frames * length; i++) {
        if (i % 2 == 0)
            normal_pair(noise);
        llrs[i] = (float)((1 - 2 * codewords[i]) * mean + deviation * noise[i % 2]);
    }
    srfsc_encoder_destroy(encoder);
    free(codewords);
}
