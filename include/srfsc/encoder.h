/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * Payload bits to codewords.
 *
 * @code
 * srfsc_encoder_create(code, NULL, &encoder, &error);
 * srfsc_encode(encoder, payloads, frames, codewords, &error);
 * srfsc_encoder_destroy(encoder);
 * @endcode
 */
#ifndef SRFSC_ENCODER_H
#define SRFSC_ENCODER_H

#include <srfsc/code.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Serves one thread at a time. */
typedef struct srfsc_encoder srfsc_encoder;

/** Packed frames are MSB first, and each starts on a byte of its own, padded with zeros. */
typedef struct srfsc_encoder_options {
    size_t struct_size;
    const char *isa; /**< see isa.h; NULL, "" or "auto": the best */
    int packed_input;
    int packed_output;
} srfsc_encoder_options;

/**
 * Creates an encoder.
 *
 * @param code The code, which the object keeps alive.
 * @param options May be NULL for the defaults. Nothing in it is needed after the call.
 * @param[out] encoder Receives the new object, for srfsc_encoder_destroy(); NULL after a failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for an option that is wrong or past a limit;
 *     SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_encoder_create(const srfsc_code *code,
                                            const srfsc_encoder_options *options,
                                            srfsc_encoder **encoder, srfsc_error *error);

/**
 * Frees the encoder, and all that it has lent.
 *
 * @param encoder The encoder, or NULL.
 */
SRFSC_API void srfsc_encoder_destroy(srfsc_encoder *encoder);

/**
 * For DCI: sets the RNTI of the frames that follow.
 *
 * @param encoder The encoder.
 * @param rnti Masks the last 16 bits of the CRC.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK, or SRFSC_ERROR_ARGUMENT if the code is not DCI.
 */
SRFSC_API srfsc_status srfsc_encoder_set_rnti(srfsc_encoder *encoder, uint16_t rnti,
                                              srfsc_error *error);

/**
 * @param encoder The encoder.
 * @return The bytes of one payload: one for each bit, or fewer if they are packed.
 */
SRFSC_API size_t srfsc_encoder_input_size(const srfsc_encoder *encoder);

/**
 * @param encoder The encoder.
 * @return The bytes of one codeword: one for each bit, or fewer if they are packed.
 */
SRFSC_API size_t srfsc_encoder_output_size(const srfsc_encoder *encoder);

/**
 * Encodes frames, and allocates nothing.
 *
 * @param encoder The encoder.
 * @param payloads frames * srfsc_encoder_input_size() bytes, at any alignment.
 * @param frames Any count, 0 included.
 * @param[out] codewords Receives frames * srfsc_encoder_output_size() bytes.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for a NULL buffer; SRFSC_ERROR_DATA, naming the first, for
 *     an unpacked byte other than 0 or 1. Every frame is then still encoded, from the low bits.
 */
SRFSC_API srfsc_status srfsc_encode(srfsc_encoder *encoder, const uint8_t *payloads, size_t frames,
                                    uint8_t *codewords, srfsc_error *error);

#ifdef __cplusplus
}
#endif
#endif
