/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Random bits and Gaussian noise, in loops that the compiler vectorizes. They use only integer and
 * correctly rounded float operations, so every CPU gives the same numbers.
 */
#ifndef SRFSC_RANDOM_H
#define SRFSC_RANDOM_H

#include <stddef.h>
#include <stdint.h>

enum {
    SRFSC_RANDOM_LANES = 8,
    SRFSC_RANDOM_STEP_BYTES = SRFSC_RANDOM_LANES * sizeof(uint64_t)
};

typedef uint64_t srfsc_four_words __attribute__((vector_size(SRFSC_RANDOM_STEP_BYTES / 2)));

/* Doty-Humphrey's SFC64, once a lane. */
typedef struct srfsc_random {
    srfsc_four_words a[2], b[2], c[2];
    uint64_t counter;
} srfsc_random;

/* The seed of one of the many unrelated streams that a seed stands for. */
uint64_t srfsc_random_branch(uint64_t seed, uint64_t branch);
void srfsc_random_seed(srfsc_random *random, uint64_t seed);

/* Rounds the count up to one or more whole steps, which `bytes` must have room for. */
void srfsc_random_bytes(srfsc_random *random, void *bytes, size_t count);
/* Adds Gaussian noise of this standard deviation to each value. */
void srfsc_random_add_noise(srfsc_random *random, float deviation, float *values, size_t count);
/* In one pass, what mapping an even count of bits to +-level, adding that noise and multiplying by
 * gain would give. */
void srfsc_random_noisy_levels(srfsc_random *random, float deviation, float level, float gain,
                               const uint8_t *bits, size_t count, float *values);
/* Rayleigh amplitudes with a mean square of 1. */
void srfsc_random_amplitudes(srfsc_random *random, float *amplitudes, size_t count);

#endif
