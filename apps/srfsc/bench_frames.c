/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "bench_frames.h"

#include <math.h>
#include <stdlib.h>

static const double typical_i8 = 10;

static double random_normal(unsigned short state[3])
{
    const double radius = sqrt(-2 * log(1 - erand48(state)));
    return radius * cos(2 * M_PI * erand48(state));
}

static void add_noise(bench_frames *frames, double ebn0_db, unsigned short state[3])
{
    const double rate = (double)frames->payload_bits / (double)frames->coded_bits;
    const double variance = 1 / (2 * rate * pow(10, ebn0_db / 10));
    const double i8_scale = typical_i8 / sqrt(1 + variance);
    for (size_t i = 0; i < frames->count * frames->coded_bits; i++) {
        const double received =
            1 - 2 * frames->codewords[i] + sqrt(variance) * random_normal(state);
        frames->f32[i] = (float)(2 * received / variance);
        frames->i8[i] = (int8_t)lrint(fmax(-127, fmin(127, i8_scale * received)));
    }
}

int bench_frames_create(bench_frames *frames, srfsc_encoder *encoder, size_t count, double ebn0_db)
{
    frames->count = count;
    frames->payload_bits = srfsc_encoder_input_size(encoder);
    frames->coded_bits = srfsc_encoder_output_size(encoder);
    frames->payloads = calloc(count, frames->payload_bits);
    frames->codewords = calloc(count, frames->coded_bits);
    frames->f32 = calloc(count, frames->coded_bits * sizeof(float));
    frames->i8 = calloc(count, frames->coded_bits);
    if (!frames->payloads || !frames->codewords || !frames->f32 || !frames->i8)
        return CLI_FAIL(CLI_FAILED, "out of memory for the frames");
    unsigned short state[3] = {1, 2, 3};
    for (size_t i = 0; i < count * frames->payload_bits; i++)
        frames->payloads[i] = erand48(state) < 0.5;
    srfsc_error error;
    const int status = cli_check(
        srfsc_encode(encoder, frames->payloads, count, frames->codewords, &error), &error);
    if (status == CLI_DONE)
        add_noise(frames, ebn0_db, state);
    return status;
}

void bench_frames_release(bench_frames *frames)
{
    free(frames->payloads);
    free(frames->codewords);
    free(frames->f32);
    free(frames->i8);
}
