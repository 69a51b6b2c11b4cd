/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * What every back end does around its decoding. It hands over frames that are quantized, in
 * natural order, with positive meaning 0 and frozen bits of 0, and it reads the information bits
 * out of the decoded codeword.
 */
#ifndef SRFSC_FRONTEND_H
#define SRFSC_FRONTEND_H

#include "codec/mapping.h"
#include "codec/quantizer.h"

typedef struct srfsc_frontend {
    srfsc_mapping mapping;
    srfsc_quantizer quantizer;
    int8_t *coset_signs; /* in the order sent; NULL if the frozen values are all 0 */
    void *unordered;     /* a frame before bit reversal; NULL in natural order */
} srfsc_frontend;

/* self must not move afterwards. Call srfsc_frontend_release even if this fails. */
srfsc_status srfsc_frontend_init(srfsc_frontend *self, const srfsc_code *code,
                                 const srfsc_decoder_options *options, const srfsc_format *format,
                                 srfsc_error *error);
void srfsc_frontend_release(srfsc_frontend *self);

/* Write N LLRs. The int8 forms are for fixed point with at most 8 channel bits, and the
 * int16 forms for any fixed point. */
void srfsc_frontend_prepare_i8(srfsc_frontend *self, srfsc_llrs frame, int8_t *out);
void srfsc_frontend_prepare_i16(srfsc_frontend *self, srfsc_llrs frame, int16_t *out);
void srfsc_frontend_prepare_f32(srfsc_frontend *self, srfsc_llrs frame, float *out);
/* The same, but left in the order sent. */
void srfsc_frontend_convert_i8(const srfsc_frontend *self, srfsc_llrs frame, int8_t *out);
void srfsc_frontend_convert_i16(const srfsc_frontend *self, srfsc_llrs frame, int16_t *out);
void srfsc_frontend_convert_f32(const srfsc_frontend *self, srfsc_llrs frame, float *out);

/* From a codeword of a byte a bit. A packed one goes through srfsc_mapping_extract. */
void srfsc_frontend_extract(srfsc_frontend *self, const uint8_t *codeword, uint8_t *information);

#endif
