/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Encodes one frame, damages it, and decodes it. */
#include <srfsc/srfsc.h>
#include <stdio.h>
#include <string.h>

enum {
    N = 1024,
    K = 512
};

int main(void)
{
    const srfsc_code_options options = {
        .struct_size = sizeof options, .length = N, .payload_bits = K, .crc = "crc11"};
    srfsc_code *code = NULL;
    srfsc_encoder *encoder = NULL;
    srfsc_decoder *decoder = NULL;
    srfsc_error error;
    srfsc_frame_report report;
    uint8_t payload[K], codeword[N], decoded[K];
    float llrs[N];
    for (int i = 0; i < K; i++)
        payload[i] = i % 3 == 0;

    int failed = srfsc_code_create(&options, &code, &error) ||
                 srfsc_encoder_create(code, NULL, &encoder, &error) ||
                 srfsc_decoder_create(code, NULL, &decoder, &error) ||
                 srfsc_encode(encoder, payload, 1, codeword, &error);
    for (int i = 0; !failed && i < N; i++) /* positive means 0; every 101st LLR is wrong */
        llrs[i] = (codeword[i] ? -1.0F : 1.0F) * (i % 101 == 0 ? -0.5F : 1.0F);
    failed = failed || srfsc_decode_f32(decoder, llrs, 1, decoded, &report, &error);

    if (failed)
        fprintf(stderr, "%s\n", error.message);
    else
        printf("CRC %s, payload %s\n", report.crc == SRFSC_CRC_PASSED ? "passed" : "failed",
               memcmp(payload, decoded, K) == 0 ? "right" : "wrong");
    srfsc_decoder_destroy(decoder);
    srfsc_encoder_destroy(encoder);
    srfsc_code_destroy(code);
    return failed;
}
