/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Transforms of our own, because FFTW's planner, which liquid-dsp calls, needs a lock that a C
 * library cannot share with GNU Radio. None is normalized. */
#ifndef SRFSC_FOURIER_H
#define SRFSC_FOURIER_H

#include "modem/arena.h"

/* One point of eight transforms. */
typedef struct srfsc_points {
    lanes i;
    lanes q;
} srfsc_points;

typedef struct srfsc_fourier {
    size_t size; /* a power of two, from 64 */
    srfsc_planes roots;
    srfsc_planes twiddles;
    uint32_t *reversed; /* each index with its bits reversed */
    srfsc_points *work;
} srfsc_fourier;

void srfsc_fourier_init(srfsc_fourier *fft, size_t size, srfsc_arena *arena);
/* In place. */
void srfsc_transform(const srfsc_fourier *fft, srfsc_planes values);
void srfsc_transform_back(const srfsc_fourier *fft, srfsc_planes values);
/* Eight transforms in place, whose inputs come in the order of `reversed`. */
void srfsc_transform_lanes(const srfsc_fourier *fft, srfsc_points *points);

#endif
