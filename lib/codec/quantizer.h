/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Brings a frame of the caller's LLRs into the decoder's format, with positive meaning 0. */
#ifndef SRFSC_QUANTIZER_H
#define SRFSC_QUANTIZER_H

#include "code/code.h"
#include "codec/format.h"
#include "simd/kernels.h"

#include <srfsc/decoder.h>

/* Frames as the caller gave them; exactly one pointer is set. */
typedef struct srfsc_llrs {
    const float *f32;
    const int8_t *i8;
} srfsc_llrs;

static inline srfsc_llrs srfsc_llrs_after(srfsc_llrs llrs, size_t count)
{
    return llrs.f32 != NULL ? (srfsc_llrs){.f32 = llrs.f32 + count}
                            : (srfsc_llrs){.i8 = llrs.i8 + count};
}

typedef struct srfsc_quantizer {
    const srfsc_kernels *kernels;
    size_t length;
    bool rounds;
    int8_t sign;
    float fixed_scale; /* 0 where it is found frame by frame */
    float target;      /* for the typical magnitude, under the automatic scale */
    float limit;       /* of the channel LLRs */
    bool keeps_bytes;  /* int8 input needs only the sign and the limit */
    bool yields_to_certainties;
    float information_bits, shortened_bits;
    uint32_t few_certainties; /* in the survey's sample: so many cannot matter */
    float of_byte[256];       /* what each int8 input becomes */
} srfsc_quantizer;

/* The factor that these options put on the input; 0 if it is found frame by frame. */
float srfsc_fixed_scale(const srfsc_format *format, const srfsc_decoder_options *options);

/* kernels must outlive the quantizer. */
void srfsc_quantizer_init(srfsc_quantizer *self, const srfsc_kernels *kernels,
                          const srfsc_code *code, const srfsc_format *format,
                          const srfsc_decoder_options *options);

/* The factor, sign included, that this frame gets. */
float srfsc_quantizer_scale(const srfsc_quantizer *self, const float *frame);

/* The automatic scale mostly looks only at a few runs of LLRs, evenly spread over the frame. */
#define SRFSC_MOST_SURVEYED 128U

static inline size_t srfsc_survey_runs(size_t length)
{
    return (length < SRFSC_MOST_SURVEYED ? length : SRFSC_MOST_SURVEYED) / SRFSC_SURVEY_RUN;
}

/* The scale from those runs alone, put end to end; 0 if it needs the whole frame. It is right only
 * where no LLR is infinite, apart from the shortened ones. */
float srfsc_quantizer_usual_scale(const srfsc_quantizer *self, const float *sample);

/* For fixed point with at most 8 channel bits. */
void srfsc_quantize_to_i8(const srfsc_quantizer *self, srfsc_llrs frame, int8_t *out);
void srfsc_quantize_rows(const srfsc_quantizer *self, const float *frames, size_t count,
                         int8_t *rows, size_t stride);
/* For any fixed point. */
void srfsc_quantize_to_i16(const srfsc_quantizer *self, srfsc_llrs frame, int16_t *out);
void srfsc_quantize_to_f32(const srfsc_quantizer *self, srfsc_llrs frame, float *out);

#endif
