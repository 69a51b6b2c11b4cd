/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The part of the vector layer that needs nothing but C's operators. */
#ifndef SRFSC_VECTOR_BASICS_H
#define SRFSC_VECTOR_BASICS_H

#include "instructions.h"

#include <string.h>

enum {
    BLOCK_BYTES = 16,
    BLOCKS = VECTOR_BYTES / BLOCK_BYTES
};

/* Gives a kernel's public name the instruction set's suffix. */
#define ISA_NAME(name) ISA_JOIN(name, ISA_SUFFIX)
#define ISA_JOIN(name, suffix) ISA_PASTE(name, suffix)
#define ISA_PASTE(name, suffix) name##_##suffix

INLINE vec v_load(const void *from)
{
    vec value;
    memcpy(&value, from, sizeof value);
    return value;
}

INLINE void v_store(void *to, vec value)
{
    memcpy(to, &value, sizeof value);
}

/* Asks for memory that is read soon, into the L2 cache. It may lie past the end of the buffer. */
INLINE void prefetch(const void *from, size_t ahead, size_t bytes)
{
    UNROLL(8)
    for (size_t line = 0; line < bytes; line += 64)
        __builtin_prefetch((const uint8_t *)from + ahead + line, 0, 2);
}

INLINE vec v_splat_i8(int8_t value)
{
    return (vec){0} + value;
}

INLINE vec v_splat_u16(uint16_t value)
{
    return (vec)((vec_u16){0} + value);
}

INLINE vec v_splat_u32(uint32_t value)
{
    return (vec)((vec_u32){0} + value);
}

INLINE vec_f32 v_splat_f32(float value)
{
    return value - (vec_f32){0};
}

/* 0, 1, 2 and so on. */
INLINE vec v_iota(void)
{
#if VECTOR_BYTES == 16
    return (vec){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
#elif VECTOR_BYTES == 32
    return (vec){0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12, 13, 14, 15,
                 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31};
#else
    return (vec){0,  1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12, 13, 14, 15,
                 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
                 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47,
                 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63};
#endif
}

/* A mask of the bytes that v_swap moves up. */
INLINE vec v_lower_halves(int distance)
{
    return (v_iota() & (int8_t)distance) == 0;
}

#endif
