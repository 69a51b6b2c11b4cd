/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/sample.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    /* A float holds all that lies within 2^26 of a magnitude with such an exponent. */
    SAFE_EXPONENT = 100
};

static double half_value(uint64_t bits)
{
    const int exponent = (int)(bits >> 10 & 0x1F);
    const double fraction = (double)(bits & 0x3FF);
    double magnitude = ldexp(fraction, -24);
    if (exponent == 0x1F)
        magnitude = fraction == 0 ? INFINITY : NAN;
    else if (exponent > 0)
        magnitude = ldexp(1024 + fraction, exponent - 25);
    return bits >> 15 ? -magnitude : magnitude;
}

double srfsc_sample_value(srfsc_sample_type type, const uint8_t *bytes)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < type.size; i++)
        bits = bits << 8 | bytes[type.is_big_endian ? i : type.size - 1 - i];
    if (type.kind == 'i') {
        const uint64_t sign = UINT64_C(0x80) << 8 * (type.size - 1) % 64;
        return (double)(int64_t)((bits ^ sign) - sign);
    }
    if (type.kind != 'f')
        return (double)bits;
    if (type.size == 2)
        return half_value(bits);
    if (type.size == sizeof(float)) {
        float value = 0;
        memcpy(&value, &(uint32_t){(uint32_t)bits}, sizeof value);
        return value;
    }
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

float srfsc_to_float(double value)
{
    return fabs(value) > FLT_MAX ? (float)copysign(INFINITY, value) : (float)value;
}

/* 0 unless nearly every number is out of reach, since a few may be meant as certainties. */
static int excess_exponent(srfsc_sample_type type, const uint8_t *bytes, size_t stride,
                           size_t count)
{
    double sum = 0;
    size_t outside = 0;
    size_t inside = 0;
    for (size_t i = 0; i < count && 8 * inside <= count; i++) {
        const double value = srfsc_sample_value(type, bytes + i * stride);
        if (value == 0 || !isfinite(value))
            continue;
        const int exponent = ilogb(value);
        const bool is_inside = exponent >= -SAFE_EXPONENT && exponent <= SAFE_EXPONENT;
        inside += is_inside;
        outside += !is_inside;
        sum += exponent;
    }
    return outside > 7 * inside ? (int)(sum / (double)(inside + outside)) : 0;
}

void srfsc_convert_frame(srfsc_sample_type type, const uint8_t *bytes, size_t stride, size_t count,
                         float *llrs)
{
    const bool is_double = type.kind == 'f' && type.size == sizeof(double);
    const int excess = is_double ? excess_exponent(type, bytes, stride, count) : 0;
    for (size_t i = 0; i < count; i++) {
        const double value = srfsc_sample_value(type, bytes + i * stride);
        llrs[i] = srfsc_to_float(excess != 0 ? ldexp(value, -excess) : value);
    }
}
