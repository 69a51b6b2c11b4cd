/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From a burst's samples to its symbols: removal of DC and carrier, then the matched filter. */
#ifndef SRFSC_SAMPLER_H
#define SRFSC_SAMPLER_H

#include "modem/air_format.h"

/* Samples that are read before the first symbol, in symbols. */
#define SRFSC_SAMPLER_LEAD (SRFSC_PULSE_REACH + 2)

typedef struct srfsc_sampler {
    const srfsc_air_format *format;
    size_t taps;   /* of each filter */
    float *bank;   /* a filter for each fraction of a sample, every tap twice: for I and for Q */
    float *loaded; /* from the lead on */
    size_t loaded_count;
} srfsc_sampler;

srfsc_status srfsc_sampler_init(srfsc_sampler *sampler, const srfsc_air_format *format,
                                srfsc_error *error);
void srfsc_sampler_release(srfsc_sampler *sampler);

/* The samples, from the first symbol on, that loading so many symbols reads. */
size_t srfsc_sampler_span(const srfsc_air_format *format, size_t symbols);
/* `samples` points at the first symbol, where the carrier's phase is taken as 0. frequency is in
 * cycles a sample. A signal of this amplitude gives symbols of energy 1. */
void srfsc_sampler_load(srfsc_sampler *sampler, const float *samples, size_t symbols,
                        double frequency, double amplitude);
/* Symbols `first` and on, each taken `delay` symbols after its nominal place. */
void srfsc_sample_symbols(const srfsc_sampler *sampler, size_t first, size_t count, double delay,
                          float *symbols);

#endif
