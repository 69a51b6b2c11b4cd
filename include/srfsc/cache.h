/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * Encoders and decoders for an NR link whose sizes change from frame to frame.
 *
 * @code
 * srfsc_cache_create(code, NULL, NULL, &cache, &error);
 * srfsc_cache_decoder(cache, 40, 216, &decoder, &error);
 * srfsc_decode_f32(decoder, llrs, 1, payload, &report, &error);
 * @endcode
 */
#ifndef SRFSC_CACHE_H
#define SRFSC_CACHE_H

#include <srfsc/decoder.h>
#include <srfsc/encoder.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SRFSC_CACHE_CAPACITY 64

/** Keeps the sizes last used, so that only a new one is compiled. Serves one thread at a time. */
typedef struct srfsc_cache srfsc_cache;

/**
 * Creates a cache. All its decoders share one set of threads.
 *
 * @param code Gives the link, the RNTI and the default sizes. The cache keeps it alive.
 * @param encoder_options For every encoder, or NULL. They are copied.
 * @param decoder_options For every decoder, or NULL. They are copied.
 * @param[out] cache Receives the new object, for srfsc_cache_destroy(); NULL after a failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for an option that is wrong or past a limit;
 *     SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_cache_create(const srfsc_code *code,
                                          const srfsc_encoder_options *encoder_options,
                                          const srfsc_decoder_options *decoder_options,
                                          srfsc_cache **cache, srfsc_error *error);

/**
 * Frees the cache, and all that it has lent.
 *
 * @param cache The cache, or NULL.
 */
SRFSC_API void srfsc_cache_destroy(srfsc_cache *cache);

/**
 * Lends the encoder for one size, set to the RNTI of the code.
 *
 * @param cache The cache.
 * @param payload_bits A, or 0 for the code's own. A code other than NR has no other size.
 * @param coded_bits E, or 0 for the code's own.
 * @param[out] encoder Receives an object that the cache owns, valid until the cache's next call;
 *     NULL after a failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return As srfsc_code_create_nr() and srfsc_encoder_create().
 */
SRFSC_API srfsc_status srfsc_cache_encoder(srfsc_cache *cache, size_t payload_bits,
                                           size_t coded_bits, srfsc_encoder **encoder,
                                           srfsc_error *error);

/**
 * Lends the decoder for one size, set to the RNTI of the code or of the options.
 *
 * @param cache The cache.
 * @param payload_bits A, or 0 for the code's own. A code other than NR has no other size.
 * @param coded_bits E, or 0 for the code's own.
 * @param[out] decoder Receives an object that the cache owns, valid until the cache's next call;
 *     NULL after a failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return As srfsc_code_create_nr() and srfsc_decoder_create().
 */
SRFSC_API srfsc_status srfsc_cache_decoder(srfsc_cache *cache, size_t payload_bits,
                                           size_t coded_bits, srfsc_decoder **decoder,
                                           srfsc_error *error);

#ifdef __cplusplus
}
#endif
#endif
