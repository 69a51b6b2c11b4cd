/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the demapper and the soft decisions share. */
#ifndef SRFSC_LEVELS_H
#define SRFSC_LEVELS_H

#include "common/vectorized.h"

#include <math.h>

/* The distance of the innermost points from each axis. */
static const float QPSK_LEVEL = 0.70710678F;
static const float QAM_LEVEL = 0.31622777F;

/* exp(-|x|) to 1e-5, from a series that vectorizes where a call to libm would not. */
INLINE float decay(float x)
{
    const float s = (fabsf(x) < 16 ? fabsf(x) : 16) * (-1.0F / 16);
    float e = 1 + s * (1 + s * (0.5F + s * (1.0F / 6 + s * (1.0F / 24 + s * (1.0F / 120)))));
    e *= e;
    e *= e;
    e *= e;
    return e * e;
}

#endif
