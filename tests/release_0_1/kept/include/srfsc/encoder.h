/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Payload bits to codewords. */
#ifndef SRFSC_ENCODER_H
#define SRFSC_ENCODER_H

#include <srfsc/code.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Serves one thread at a time. */
typedef struct srfsc_encoder srfsc_encoder;

/* Packed frames are MSB first, and each starts on a byte of its own, padded with zeros. */
typedef struct srfsc_encoder_options {
    size_t struct_size;
    const char *isa; /* see isa.h; NULL, "" or "auto": the best */
    int packed_input;
    int packed_output;
} srfsc_encoder_options;

/* options may be NULL. */
SRFSC_API srfsc_status srfsc_encoder_create(const srfsc_code *code,
                                            const srfsc_encoder_options *options,
                                            srfsc_encoder **encoder, srfsc_error *error);
SRFSC_API void srfsc_encoder_destroy(srfsc_encoder *encoder);

/* For DCI: the RNTI of the frames that follow. */
SRFSC_API srfsc_status srfsc_encoder_set_rnti(srfsc_encoder *encoder, uint16_t rnti,
                                              srfsc_error *error);

/* Bytes a frame. */
SRFSC_API size_t srfsc_encoder_input_size(const srfsc_encoder *encoder);
SRFSC_API size_t srfsc_encoder_output_size(const srfsc_encoder *encoder);

/*
 * Encodes any count of frames, at any alignment. An unpacked byte other than 0 or 1 gives
 * SRFSC_ERROR_DATA, which names the first; every frame is still encoded, from the low bits.
 */
SRFSC_API srfsc_status srfsc_encode(srfsc_encoder *encoder, const uint8_t *payloads, size_t frames,
                                    uint8_t *codewords, srfsc_error *error);

#ifdef __cplusplus
}
#endif
#endif
