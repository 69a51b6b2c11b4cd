/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Two random words to two Gaussian samples, right to about 1e-6. Of the 64 bits, 44 set the
 * radius, 18 the angle within a quadrant and 2 the signs. So the tails reach to 7.9 sigma, where
 * the usual 24 or 32 bits of radius end them at 5.9 or 6.8.
 */
#ifndef SRFSC_BOX_MULLER_H
#define SRFSC_BOX_MULLER_H

#include "common/inlining.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

INLINE uint32_t srfsc_float_bits(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

INLINE float srfsc_bits_float(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* -ln u, where the fraction u is bits 31 to 1 of first, then 13 to 1 of second, then a 1. */
INLINE float srfsc_exponential(uint32_t first, uint32_t second)
{
    const float low = srfsc_bits_float((second & 0x3FFF) | (srfsc_float_bits(512) | 1)) - 512;
    const uint32_t scaled = srfsc_float_bits((float)(int32_t)(first >> 1) + low);
    /* u = m / 2^halvings, with m between sqrt(1/2) and sqrt(2). */
    const uint32_t halvings = (srfsc_float_bits(0x1.6A09E6p31F) - scaled) >> 23;
    const float m = srfsc_bits_float(scaled + ((halvings - 31) << 23));
    const float z = (1 - m) / (1 + m);
    const float q = z * z;
    const float minus_log_m = z * (2.00000084F + q * (0.666440698F + q * 0.415179876F));
    return 0.693147181F * (float)(int32_t)halvings + minus_log_m;
}

INLINE float srfsc_rayleigh(uint32_t first, uint32_t second)
{
    return sqrtf(srfsc_exponential(first, second));
}

/* A point on the circle of radius sqrt(2). Times srfsc_rayleigh, x and y are standard normal. */
INLINE void srfsc_direction(uint32_t first, uint32_t second, float *x, float *y)
{
    /* From the diagonal, in units of pi / 4. */
    const float angle = (float)(int32_t)second * 0x1p-31F;
    const float q = angle * angle;
    const float sine = angle * (0.785394233F + q * (-0.0807139927F + q * 0.00242709993F));
    const float cosine = 1 + q * (-0.308424253F + q * (0.0158499147F + q * -0.000318880009F));
    *x = srfsc_bits_float(srfsc_float_bits(cosine - sine) ^ first << 31);
    *y = srfsc_bits_float(srfsc_float_bits(cosine + sine) ^ second << 31);
}

#endif
