/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Min-sum on LLRs of 16 bits, which are never INT16_MIN. */
#ifndef SRFSC_ARITHMETIC_I16_H
#define SRFSC_ARITHMETIC_I16_H

#include "simd/vector/vector_basics.h"

INLINE vec negate_i16(vec a)
{
    return (vec)(-(vec_u16)a);
}

INLINE vec f_i16(vec a, vec b)
{
    return v_max_i16(v_min_i16(a, b), negate_i16(v_max_i16(a, b)));
}

INLINE vec add_i16(vec a, vec b)
{
    return v_max_i16(v_add_saturated_i16(a, b), v_splat_u16((uint16_t)-INT16_MAX));
}

#endif
