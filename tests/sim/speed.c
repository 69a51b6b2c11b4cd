/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Times a simulated (1024,512) frame against batch_f32 of `srfsc bench`, in alternating rounds. */
#include "support/support.h"

#include <srfsc/simulator.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    LENGTH = 1024,
    PAYLOAD = 512,
    FRAMES = 256,
    PASSES = 64,
    ROUNDS = 41
};

static const double EBN0_DB = 2.5;
static uint8_t payloads[FRAMES * PAYLOAD], codewords[FRAMES * LENGTH];
static float llrs[FRAMES * LENGTH], scratch[FRAMES * LENGTH];

/* The process's own time, in ns for each frame of a round. */
static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return (1e9 * (double)time.tv_sec + (double)time.tv_nsec) / (FRAMES * PASSES);
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void print_median(const char *name, double *values, const char *unit)
{
    qsort(values, ROUNDS, sizeof *values, ascending);
    printf("%-22s %8.2f %s (quartiles %.2f and %.2f)\n", name, values[ROUNDS / 2], unit,
           values[ROUNDS / 4], values[3 * ROUNDS / 4]);
}

int main(void)
{
    srfsc_code *code = make_code((srfsc_code_options){.length = LENGTH, .payload_bits = PAYLOAD});
    srfsc_decoder *decoder = make_decoder(code, (srfsc_decoder_options){0});
    srfsc_simulator *simulator = NULL;
    CHECK_OK(srfsc_simulator_create(code, NULL, NULL, &simulator, &last_error));
    const double esn0_db = EBN0_DB - srfsc_simulator_ebn0_offset(simulator);
    noisy_frames(code, EBN0_DB, FRAMES, payloads, llrs);
    double decoding[ROUNDS], simulating[ROUNDS], channel[ROUNDS], ratios[ROUNDS];
    srfsc_error_counts total = {0};
    for (size_t round = 0; round < ROUNDS; round++) {
        const double start = now();
        for (size_t pass = 0; pass < PASSES; pass++)
            CHECK_OK(srfsc_decode_f32(decoder, llrs, FRAMES, payloads, NULL, &last_error));
        const double decoded = now();
        srfsc_error_counts counts;
        CHECK_OK(srfsc_simulate(simulator, esn0_db, total.frames, (uint64_t)FRAMES * PASSES, 0,
                                &counts, &last_error));
        const double simulated = now();
        for (size_t pass = 0; pass < PASSES; pass++)
            CHECK_OK(srfsc_channel_transmit(NULL, esn0_db, codewords, LENGTH, FRAMES, scratch,
                                            &last_error));
        channel[round] = now() - simulated;
        decoding[round] = decoded - start;
        simulating[round] = simulated - decoded;
        ratios[round] = simulating[round] / decoding[round];
        srfsc_error_counts_add(&total, &counts);
    }
    printf("(%d,%d) on %s, BPSK at Eb/N0 = %g dB, FER %.4f\n", LENGTH, PAYLOAD,
           srfsc_decoder_description(decoder), EBN0_DB,
           (double)total.frame_errors / (double)total.frames);
    print_median("batch_f32", decoding, "ns");
    print_median("channel alone", channel, "ns");
    print_median("simulated frame", simulating, "ns");
    print_median("simulated / batch_f32", ratios, "times");
    srfsc_simulator_destroy(simulator);
    srfsc_decoder_destroy(decoder);
    srfsc_code_destroy(code);
    return 0;
}
