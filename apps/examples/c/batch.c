/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sends a batch of frames over a noisy channel, and decodes it without and with a list. */
#include <srfsc/simulator.h>
#include <srfsc/srfsc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    N = 256,
    K = 128,
    FRAMES = 1000
};

static uint8_t payloads[FRAMES][K], codewords[FRAMES][N], decoded[FRAMES][K];
static float llrs[FRAMES][N];
static srfsc_error error;

static void check(srfsc_status status)
{
    if (status != SRFSC_OK) {
        fprintf(stderr, "%s\n", error.message);
        exit(EXIT_FAILURE);
    }
}

int main(void)
{
    const srfsc_code_options code_options = {
        .struct_size = sizeof code_options, .length = N, .payload_bits = K, .crc = "crc11"};
    srfsc_code *code = NULL;
    srfsc_encoder *encoder = NULL;
    check(srfsc_code_create(&code_options, &code, &error));
    check(srfsc_encoder_create(code, NULL, &encoder, &error));
    for (int frame = 0; frame < FRAMES; frame++)
        for (int i = 0; i < K; i++)
            payloads[frame][i] = (frame >> i % 10) & 1;
    check(srfsc_encode(encoder, &payloads[0][0], FRAMES, &codewords[0][0], &error));

    /* BPSK at an Es/N0 of -1 dB, which for this code is an Eb/N0 of 2 dB. */
    check(srfsc_channel_transmit(NULL, -1, &codewords[0][0], N, FRAMES, &llrs[0][0], &error));

    for (unsigned list_size = 1; list_size <= 8; list_size *= 8) {
        const srfsc_decoder_options options = {.struct_size = sizeof options,
                                               .list_size = list_size};
        srfsc_decoder *decoder = NULL;
        check(srfsc_decoder_create(code, &options, &decoder, &error));
        check(srfsc_decode_f32(decoder, &llrs[0][0], FRAMES, &decoded[0][0], NULL, &error));
        int wrong = 0;
        for (int frame = 0; frame < FRAMES; frame++)
            wrong += memcmp(payloads[frame], decoded[frame], K) != 0;
        printf("list of %u: %d of %d frames wrong\n", list_size, wrong, FRAMES);
        srfsc_decoder_destroy(decoder);
    }
    srfsc_encoder_destroy(encoder);
    srfsc_code_destroy(code);
    return EXIT_SUCCESS;
}
