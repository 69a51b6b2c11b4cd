/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Plans for the kernel `pick`, which makes every interleaver a few byte shuffles. */
#ifndef SRFSC_PICKS_H
#define SRFSC_PICKS_H

#include "simd/kernels.h"

/* What the kernel may read past the last byte that holds a bit. */
#define SRFSC_PICKS_OVERREAD 16

/* Result k is to be bit sources[k]. False if memory is short; release it even then. */
bool srfsc_picks_init(srfsc_picks *self, const uint32_t *sources, size_t count);
void srfsc_picks_release(srfsc_picks *self);

#endif
