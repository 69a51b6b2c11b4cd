/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Any stretch of the input, shifted in frequency and brought to another rate. It has no state,
 * unlike liquid-dsp's resamplers, so a tracked beam costs only the samples of its blocks. */
#ifndef SRFSC_CELL_RESAMPLER_H
#define SRFSC_CELL_RESAMPLER_H

#include "cell/stream.h"

typedef struct srfsc_resampler {
    double step; /* input samples per output sample */
    size_t taps, phases;
    float *bank; /* each tap twice, for I and Q */
    float complex *shifted;
} srfsc_resampler;

/* span is the filter's length in samples of the lower rate. Release it after a failure too. */
bool srfsc_resampler_init(srfsc_resampler *self, double step, size_t span, size_t most_outputs);
void srfsc_resampler_release(srfsc_resampler *self);

/* A frequency in cycles per input sample, with the position at which its phase is 0. */
typedef struct srfsc_carrier {
    double frequency, origin;
} srfsc_carrier;

/* out[n] is the input at start + n * step, with the carrier moved to 0 Hz. */
void srfsc_resample(srfsc_resampler *self, const srfsc_stream *stream, double start,
                    srfsc_carrier carrier, size_t count, float complex *out);

#endif
