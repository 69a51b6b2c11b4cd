/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The CPU time that the host spends on a frame that a device decodes, beside the time for decoding
 * it itself: quantizing, packing, CRCs, parsing, reading the payload out, and any system calls.
 */
#include "stock_device.h"
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    FRAMES = 960,
    ROUNDS = 301
};

static double thread_seconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int ascending(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void measure(const srfsc_code *code, srfsc_decoder_options options, const float *llrs,
                    uint8_t *payloads)
{
    srfsc_decoder *decoders[2] = {make_decoder(code, options)};
    options.backend = "cpu";
    decoders[1] = make_decoder(code, options);
    double seconds[2][ROUNDS];
    for (size_t turn = 0; turn < (size_t)2 * ROUNDS; turn++) {
        const double start = thread_seconds();
        CHECK_OK(srfsc_decode_f32(decoders[turn % 2], llrs, FRAMES, payloads, NULL, &last_error));
        seconds[turn % 2][turn / 2] = (thread_seconds() - start) / FRAMES;
    }
    for (size_t i = 0; i < 2; i++) {
        qsort(seconds[i], ROUNDS, sizeof **seconds, ascending);
        srfsc_decoder_destroy(decoders[i]);
    }
    const double feeding = seconds[0][ROUNDS / 2];
    const double decoding = seconds[1][ROUNDS / 2];
    printf("  --quant %s: feeding %.0f, decoding %.0f, ratio %.2f\n", options.quantization,
           feeding * 1e9, decoding * 1e9, feeding / decoding);
}

int main(void)
{
    srfsc_code *code =
        make_code((srfsc_code_options){.length = STOCK_LENGTH, .payload_bits = STOCK_LENGTH / 2});
    float *llrs = test_allocate(FRAMES, STOCK_LENGTH * sizeof *llrs);
    uint8_t *payloads = test_allocate(FRAMES, STOCK_LENGTH / 2);
    noisy_frames(code, 2.5, FRAMES, payloads, llrs);
    const char *way = NULL;
    const char *backend = start_stock_device(&way);
    printf("ns of CPU time per frame of float LLRs, (1024,512), %s:\n", way);
    measure(code, (srfsc_decoder_options){.backend = backend, .quantization = "6,4,0"}, llrs,
            payloads);
    measure(code, (srfsc_decoder_options){.backend = backend, .quantization = "auto"}, llrs,
            payloads);
    free(llrs);
    free(payloads);
    srfsc_code_destroy(code);
    return 0;
}
