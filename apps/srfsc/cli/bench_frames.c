/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/bench_frames.h"

#include <math.h>
#include <srfsc/simulator.h>
#include <stdlib.h>

static const double typical_i8 = 10;

static srfsc_status add_noise(bench_frames *frames, double ebn0_db, srfsc_error *error)
{
    const double rate = (double)frames->payload_bits / (double)frames->coded_bits;
    const double esn0_db = ebn0_db + 10 * log10(rate);
    const srfsc_status status = srfsc_channel_transmit(
        NULL, esn0_db, frames->codewords, frames->coded_bits, frames->count, frames->f32, error);
    /* A true LLR's variance is twice its mean. */
    const double mean = 4 * pow(10, esn0_db / 10);
    const double i8_scale = typical_i8 / sqrt(mean * mean + 2 * mean);
    for (size_t i = 0; i < frames->count * frames->coded_bits; i++)
        frames->i8[i] = (int8_t)lrint(fmax(-127, fmin(127, i8_scale * frames->f32[i])));
    return status;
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
    srfsc_status status = srfsc_encode(encoder, frames->payloads, count, frames->codewords, &error);
    if (status == SRFSC_OK)
        status = add_noise(frames, ebn0_db, &error);
    return cli_check(status, &error);
}

void bench_frames_release(bench_frames *frames)
{
    free(frames->payloads);
    free(frames->codewords);
    free(frames->f32);
    free(frames->i8);
}
