/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The list decoder's share of the vector layer, in plain C; vector.h says what each part does. */
#ifndef SRFSC_INSTRUCTIONS_H
#define SRFSC_INSTRUCTIONS_H

#define ISA_SUFFIX portable
#define VECTOR_BYTES 16

#include "simd/vector/vector_types.h"

/* Calls, since inlined loops would take far longer to compile than they save. */
#define EACH_ELEMENT(name, type, element, expression)                                              \
    NOINLINE vec name(vec first, vec second)                                                       \
    {                                                                                              \
        type result = {0};                                                                         \
        for (int i = 0; i < VECTOR_BYTES / 2; i++) {                                               \
            const int a = ((type)first)[i];                                                        \
            const int b = ((type)second)[i];                                                       \
            result[i] = (element)(expression);                                                     \
        }                                                                                          \
        return (vec)result;                                                                        \
    }

INLINE int held_between(int lowest, int value, int highest)
{
    return value < lowest ? lowest : value > highest ? highest : value;
}

EACH_ELEMENT(v_min_i16, vec_i16, int16_t, a < b ? a : b)
EACH_ELEMENT(v_max_i16, vec_i16, int16_t, a > b ? a : b)
EACH_ELEMENT(v_min_u16, vec_u16, uint16_t, a < b ? a : b)
EACH_ELEMENT(v_max_u16, vec_u16, uint16_t, a > b ? a : b)
EACH_ELEMENT(v_add_saturated_i16, vec_i16, int16_t, held_between(INT16_MIN, a + b, INT16_MAX))
EACH_ELEMENT(v_add_saturated_u16, vec_u16, uint16_t, held_between(0, a + b, UINT16_MAX))
EACH_ELEMENT(v_subtract_saturated_u16, vec_u16, uint16_t, held_between(0, a - b, UINT16_MAX))
EACH_ELEMENT(v_times_sign_i16, vec_i16, int16_t, b < 0 ? -a : a)

INLINE vec v_abs_i16(vec a)
{
    return v_times_sign_i16(a, a);
}

INLINE vec v_select(vec mask, vec yes, vec no)
{
    return (mask & yes) | (~mask & no);
}

NOINLINE vec v_lookup(vec table, vec indices)
{
    vec result = {0};
    for (int i = 0; i < VECTOR_BYTES; i++)
        result[i] = (int8_t)(indices[i] < 0 ? 0 : table[indices[i]]);
    return result;
}

INLINE vec v_swap(vec a, int distance)
{
    const vec bytes = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return v_lookup(a, bytes ^ (int8_t)distance);
}

INLINE bool v_any(vec a)
{
    const vec_u32 words = (vec_u32)a;
    return (words[0] | words[1] | words[2] | words[3]) != 0;
}

#endif
