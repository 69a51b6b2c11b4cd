/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "sim/random.h"

#include "common/common.h"
#include "common/pattern.h"
#include "common/vectorized.h"
#include "sim/box_muller.h"

enum {
    /* The pairs that go through each pass together; short passes keep the CPU's pipelines full. */
    CHUNK_PAIRS = 512,
    WARM_UP_STEPS = 12
};

static uint64_t scramble(uint64_t word)
{
    return srfsc_next_pattern_word(&word);
}

uint64_t srfsc_random_branch(uint64_t seed, uint64_t branch)
{
    return scramble(scramble(seed) + branch);
}

void srfsc_random_seed(srfsc_random *self, uint64_t seed)
{
    for (uint64_t lane = 0; lane < SRFSC_RANDOM_LANES; lane++) {
        self->a[lane / 4][lane % 4] = srfsc_random_branch(seed, 3 * lane);
        self->b[lane / 4][lane % 4] = srfsc_random_branch(seed, 3 * lane + 1);
        self->c[lane / 4][lane % 4] = srfsc_random_branch(seed, 3 * lane + 2);
    }
    self->counter = 1;
    uint8_t unused[WARM_UP_STEPS * SRFSC_RANDOM_STEP_BYTES];
    srfsc_random_bytes(self, unused, sizeof unused);
}

VECTORIZED_WIDELY static void take_steps(srfsc_random *restrict self, uint8_t *restrict bytes,
                                         size_t count)
{
    srfsc_four_words counter = (srfsc_four_words){0} + self->counter;
    size_t done = 0;
    do {
        for (size_t half = 0; half < 2; half++, done += sizeof(srfsc_four_words)) {
            const srfsc_four_words b = self->b[half];
            const srfsc_four_words c = self->c[half];
            const srfsc_four_words output = self->a[half] + counter + b;
            self->a[half] = b ^ b >> 11;
            self->b[half] = c + (c << 3);
            self->c[half] = (c << 24 | c >> 40) + output;
            memcpy(bytes + done, &output, sizeof output);
        }
        counter += 1;
    } while (done < count);
    self->counter = counter[0];
}

void srfsc_random_bytes(srfsc_random *self, void *bytes, size_t count)
{
    take_steps(self, bytes, count);
}

/* In these two, words holds every pair's first word, then every pair's second. */
VECTORIZED_WIDELY static void find_radii(const uint32_t *restrict words, size_t pairs, float scale,
                                         float *restrict radii)
{
    for (size_t i = 0; i < pairs; i++)
        radii[i] = scale * srfsc_rayleigh(words[i], words[pairs + i]);
}

VECTORIZED_WIDELY static void add_pairs(const uint32_t *restrict words, size_t pairs,
                                        const float *restrict radii, float *restrict xs,
                                        float *restrict ys)
{
    for (size_t i = 0; i < pairs; i++) {
        float x, y;
        srfsc_direction(words[i], words[pairs + i], &x, &y);
        xs[i] += radii[i] * x;
        ys[i] += radii[i] * y;
    }
}

void srfsc_random_add_noise(srfsc_random *self, float deviation, float *values, size_t count)
{
    _Alignas(64) uint32_t words[2 * CHUNK_PAIRS];
    _Alignas(64) float radii[CHUNK_PAIRS];
    float spare = 0;
    while (count > 0) {
        const size_t pairs = count == 1 ? 1 : srfsc_min(count / 2, CHUNK_PAIRS);
        srfsc_random_bytes(self, words, 2 * pairs * sizeof *words);
        find_radii(words, pairs, deviation, radii);
        add_pairs(words, pairs, radii, values, count == 1 ? &spare : values + pairs);
        const size_t done = srfsc_min(2 * pairs, count);
        values += done;
        count -= done;
    }
}

/* The root waits for the next pass: each pass then has one use for the CPU's slow divider. */
VECTORIZED_WIDELY static void find_squared_radii(const uint32_t *restrict words, size_t pairs,
                                                 float *restrict squares)
{
    UNROLL(2)
    for (size_t i = 0; i < pairs; i++)
        squares[i] = srfsc_exponential(words[i], words[pairs + i]);
}

INLINE float signed_level(float level, uint32_t bit)
{
    return srfsc_bits_float(srfsc_float_bits(level) ^ bit << 31);
}

VECTORIZED_WIDELY static void write_pairs(const uint32_t *restrict words, size_t pairs,
                                          const float *restrict squares,
                                          const uint8_t *restrict bits, float deviation,
                                          float level, float gain, float *restrict xs,
                                          float *restrict ys)
{
    for (size_t i = 0; i < pairs; i++) {
        const float radius = deviation * sqrtf(squares[i]);
        float x, y;
        srfsc_direction(words[i], words[pairs + i], &x, &y);
        xs[i] = gain * (signed_level(level, bits[i]) + radius * x);
        ys[i] = gain * (signed_level(level, bits[pairs + i]) + radius * y);
    }
}

void srfsc_random_noisy_levels(srfsc_random *self, float deviation, float level, float gain,
                               const uint8_t *bits, size_t count, float *values)
{
    _Alignas(64) uint32_t words[2 * CHUNK_PAIRS];
    _Alignas(64) float squares[CHUNK_PAIRS];
    for (size_t done = 0; done < count; done += (size_t)2 * CHUNK_PAIRS) {
        const size_t pairs = srfsc_min((count - done) / 2, CHUNK_PAIRS);
        srfsc_random_bytes(self, words, 2 * pairs * sizeof *words);
        find_squared_radii(words, pairs, squares);
        write_pairs(words, pairs, squares, bits + done, deviation, level, gain, values + done,
                    values + done + pairs);
    }
}

void srfsc_random_amplitudes(srfsc_random *self, float *amplitudes, size_t count)
{
    _Alignas(64) uint32_t words[2 * CHUNK_PAIRS];
    for (size_t done = 0; done < count; done += CHUNK_PAIRS) {
        const size_t pairs = srfsc_min(count - done, CHUNK_PAIRS);
        srfsc_random_bytes(self, words, 2 * pairs * sizeof *words);
        find_radii(words, pairs, 1, amplitudes + done);
    }
}
