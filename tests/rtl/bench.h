/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Drives the core and its model side by side, and fails at the first cycle in which they differ. */
#ifndef SRFSC_TEST_BENCH_H
#define SRFSC_TEST_BENCH_H

#include "device.h"

#include <srfsc/hardware.h>

typedef struct traffic {
    size_t frames;
    const int16_t *llrs;
    unsigned input_stalls, output_stalls; /* in percent of the cycles */
    size_t cycle_limit;                   /* if not 0, stop there, in the middle of things */
    uint8_t *codewords;
    size_t *departures; /* NULL, or for the cycle of each frame's last beat */
} traffic;

/* The quantization that the core was built for. */
const char *bench_quantization(void);
srfsc_hardware *bench_compile(const srfsc_code *code);

/* For one cycle, with both streams active. */
void bench_reset(void);
/* Returns program_fits. */
bool bench_load(const uint32_t *words, size_t count, bool during_reset);
/* The core must be fresh from a reset, and hold the hardware's program. */
void bench_stream(const srfsc_hardware *hardware, const traffic *plan);

#endif
