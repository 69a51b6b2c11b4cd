/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The frames that bench times: random payloads over BPSK and white Gaussian noise. */
#ifndef SRFSC_CLI_BENCH_FRAMES_H
#define SRFSC_CLI_BENCH_FRAMES_H

#include "cli/cli.h"

typedef struct bench_frames {
    size_t count, payload_bits, coded_bits;
    uint8_t *payloads, *codewords;
    float *f32; /* true LLRs */
    int8_t *i8; /* the same, at a typical magnitude of 10 */
} bench_frames;

/* The same frames on every run. Release them after a failure too. */
int bench_frames_create(bench_frames *frames, srfsc_encoder *encoder, size_t count, double ebn0_db);
void bench_frames_release(bench_frames *frames);

#endif
