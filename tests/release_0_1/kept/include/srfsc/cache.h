/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Encoders and decoders for an NR link whose sizes change from frame to frame. */
#ifndef SRFSC_CACHE_H
#define SRFSC_CACHE_H

#include <srfsc/decoder.h>
#include <srfsc/encoder.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SRFSC_CACHE_CAPACITY 64

/* Keeps the sizes last used, so that only a new one is compiled. Serves one thread at a time. */
typedef struct srfsc_cache srfsc_cache;

/* code gives the link, the RNTI and the default sizes. Either options may be NULL. */
SRFSC_API srfsc_status srfsc_cache_create(const srfsc_code *code,
                                          const srfsc_encoder_options *encoder_options,
                                          const srfsc_decoder_options *decoder_options,
                                          srfsc_cache **cache, srfsc_error *error);
SRFSC_API void srfsc_cache_destroy(srfsc_cache *cache);

/*
 * Lend an object until the next call, set to the code's RNTI. A size of 0 means the code's own,
 * which is the only size that a code other than NR has.
 */
SRFSC_API srfsc_status srfsc_cache_encoder(srfsc_cache *cache, size_t payload_bits,
                                           size_t coded_bits, srfsc_encoder **encoder,
                                           srfsc_error *error);
SRFSC_API srfsc_status srfsc_cache_decoder(srfsc_cache *cache, size_t payload_bits,
                                           size_t coded_bits, srfsc_decoder **decoder,
                                           srfsc_error *error);

#ifdef __cplusplus
}
#endif
#endif
