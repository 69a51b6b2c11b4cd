/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "codec/frontend.h"

#include "common/common.h"

#include <stdlib.h>

srfsc_status srfsc_frontend_init(srfsc_frontend *self, const srfsc_code *code,
                                 const srfsc_decoder_options *options, const srfsc_format *format,
                                 srfsc_error *error)
{
    *self = (srfsc_frontend){.coset_signs = NULL};
    const srfsc_status status = srfsc_mapping_init(&self->mapping, code, options->isa, error);
    if (status != SRFSC_OK)
        return status;
    srfsc_quantizer_init(&self->quantizer, &self->mapping.kernels, code, format, options);
    const bool reversed = code->order == SRFSC_ORDER_BIT_REVERSED;
    if (reversed) {
        self->unordered = srfsc_allocate(code->length * sizeof(float));
        if (self->unordered == NULL)
            return SRFSC_NO_MEMORY(error, "the bit reversal");
    }
    if (self->mapping.coset == NULL)
        return SRFSC_OK;
    self->coset_signs = srfsc_allocate(code->length);
    if (self->coset_signs == NULL)
        return SRFSC_NO_MEMORY(error, "the frozen values");
    for (uint32_t i = 0; i < code->length; i++)
        self->coset_signs[reversed ? srfsc_reverse_bits(i, code->stages) : i] =
            srfsc_bit_at(self->mapping.coset, i) ? -1 : 1;
    return SRFSC_OK;
}

void srfsc_frontend_release(srfsc_frontend *self)
{
    srfsc_mapping_release(&self->mapping);
    free(self->coset_signs);
    free(self->unordered);
}

void srfsc_frontend_convert_i8(const srfsc_frontend *self, srfsc_llrs frame, int8_t *out)
{
    srfsc_quantize_to_i8(&self->quantizer, frame, out);
    const int8_t *signs = self->coset_signs;
    const size_t length = self->quantizer.length;
    for (size_t i = 0; signs != NULL && i < length; i++)
        out[i] = (int8_t)(signs[i] < 0 ? -out[i] : out[i]);
}

void srfsc_frontend_convert_i16(const srfsc_frontend *self, srfsc_llrs frame, int16_t *out)
{
    srfsc_quantize_to_i16(&self->quantizer, frame, out);
    const int8_t *signs = self->coset_signs;
    const size_t length = self->quantizer.length;
    for (size_t i = 0; signs != NULL && i < length; i++)
        out[i] = (int16_t)(out[i] * signs[i]);
}

void srfsc_frontend_convert_f32(const srfsc_frontend *self, srfsc_llrs frame, float *out)
{
    srfsc_quantize_to_f32(&self->quantizer, frame, out);
    const int8_t *signs = self->coset_signs;
    const size_t length = self->quantizer.length;
    for (size_t i = 0; signs != NULL && i < length; i++)
        out[i] *= (float)signs[i];
}

void srfsc_frontend_prepare_i8(srfsc_frontend *self, srfsc_llrs frame, int8_t *out)
{
    srfsc_frontend_convert_i8(self, frame, self->unordered != NULL ? self->unordered : out);
    if (self->unordered != NULL)
        self->mapping.kernels.reverse_bytes(self->unordered, self->mapping.code->stages, out);
}

void srfsc_frontend_prepare_i16(srfsc_frontend *self, srfsc_llrs frame, int16_t *out)
{
    srfsc_frontend_convert_i16(self, frame, self->unordered != NULL ? self->unordered : out);
    if (self->unordered != NULL)
        self->mapping.kernels.reverse_i16(self->unordered, self->mapping.code->stages, out);
}

void srfsc_frontend_prepare_f32(srfsc_frontend *self, srfsc_llrs frame, float *out)
{
    srfsc_frontend_convert_f32(self, frame, self->unordered != NULL ? self->unordered : out);
    if (self->unordered != NULL)
        self->mapping.kernels.reverse_floats(self->unordered, self->mapping.code->stages, out);
}

void srfsc_frontend_extract(srfsc_frontend *self, const uint8_t *codeword, uint8_t *information)
{
    self->mapping.kernels.pack(codeword, self->mapping.code->length, self->mapping.word);
    srfsc_mapping_extract(&self->mapping, information);
}
