/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * A row holds one 16-bit value for each of PATHS paths, which the build sets. Where a vector is
 * wider than that, it holds several frames, each in a group of its own. Where it is narrower, a row
 * has several columns, and path p is element p / COLUMNS of column p % COLUMNS: most steps of a
 * sorting network then pair whole columns, and need no shuffle.
 */
#ifndef SRFSC_LIST_ROWS_H
#define SRFSC_LIST_ROWS_H

#include "simd/vector/arithmetic_i16.h"

enum {
    ELEMENTS = VECTOR_BYTES / sizeof(int16_t),
    BLOCK_ELEMENTS = BLOCK_BYTES / sizeof(int16_t),
    GROUP = PATHS < ELEMENTS ? PATHS : ELEMENTS,
    COLUMNS = PATHS / GROUP,
    FRAMES = ELEMENTS / GROUP
};

typedef struct row {
    vec columns[COLUMNS];
} row;

#define EACH_COLUMN(c)                                                                             \
    UNROLL(4)                                                                                      \
    for (int c = 0; (c) < COLUMNS; (c)++)

#define ROW_OPERATION(name, expression)                                                            \
    INLINE row name(row first, row second)                                                         \
    {                                                                                              \
        EACH_COLUMN (c) {                                                                          \
            const vec a = first.columns[c];                                                        \
            const vec b = second.columns[c];                                                       \
            first.columns[c] = (vec)(expression);                                                  \
        }                                                                                          \
        return first;                                                                              \
    }

ROW_OPERATION(row_f, f_i16(a, b))
ROW_OPERATION(row_add_llrs, add_i16(a, b))
ROW_OPERATION(row_times_sign, v_times_sign_i16(a, b))
ROW_OPERATION(row_max_signed, v_max_i16(a, b))
/* The rest is unsigned. */
ROW_OPERATION(row_and, (a & b))
ROW_OPERATION(row_without, (a & ~b))
ROW_OPERATION(row_or, a | b)
ROW_OPERATION(row_xor, a ^ b)
ROW_OPERATION(row_add, (vec_u16)a + (vec_u16)b)
ROW_OPERATION(row_subtract, (vec_u16)a - (vec_u16)b)
ROW_OPERATION(row_add_saturated, v_add_saturated_u16(a, b))
ROW_OPERATION(row_excess, v_subtract_saturated_u16(a, b))
ROW_OPERATION(row_min, v_min_u16(a, b))
ROW_OPERATION(row_max, v_max_u16(a, b))
ROW_OPERATION(row_equal, (vec_u16)a == (vec_u16)b)

INLINE row row_of(vec column)
{
    row result;
    EACH_COLUMN (c)
        result.columns[c] = column;
    return result;
}

INLINE row row_splat(unsigned value)
{
    return row_of(v_splat_u16((uint16_t)value));
}

/* To the left, or to the right for a negative count. */
INLINE row row_shift(row a, int count)
{
    EACH_COLUMN (c)
        a.columns[c] =
            (vec)(count >= 0 ? (vec_u16)a.columns[c] << count : (vec_u16)a.columns[c] >> -count);
    return a;
}

INLINE row row_abs(row a)
{
    EACH_COLUMN (c)
        a.columns[c] = v_abs_i16(a.columns[c]);
    return a;
}

INLINE row row_is_negative(row a)
{
    EACH_COLUMN (c)
        a.columns[c] = (vec)((vec_i16)a.columns[c] >> 15);
    return a;
}

INLINE row row_select(row mask, row yes, row no)
{
    EACH_COLUMN (c)
        yes.columns[c] = v_select(mask.columns[c], yes.columns[c], no.columns[c]);
    return yes;
}

INLINE bool row_any(row a)
{
    vec any = {0};
    EACH_COLUMN (c)
        any |= a.columns[c];
    return v_any(any);
}

/* Each element's place in its group. */
INLINE vec_u16 element_numbers(void)
{
    return (vec_u16)v_iota() >> 1 & (GROUP - 1);
}

INLINE row path_numbers(void)
{
    row result;
    EACH_COLUMN (c)
        result.columns[c] = (vec)(element_numbers() * COLUMNS + (uint16_t)c);
    return result;
}

INLINE uint16_t value_at(const row *values, size_t frame, size_t path)
{
    uint16_t value;
    memcpy(&value,
           (const uint8_t *)values +
               sizeof value * (path % COLUMNS * ELEMENTS + frame * GROUP + path / COLUMNS),
           sizeof value);
    return value;
}

/* Gives each path the largest or the least value among the paths of its frame. */
INLINE row across_paths(row a, bool largest)
{
    vec result = a.columns[0];
    UNROLL(3)
    for (int c = 1; c < COLUMNS; c++)
        result = largest ? v_max_u16(result, a.columns[c]) : v_min_u16(result, a.columns[c]);
    UNROLL(5)
    for (int distance = GROUP; distance >= 2; distance /= 2) {
        const vec other = v_swap(result, distance);
        result = largest ? v_max_u16(result, other) : v_min_u16(result, other);
    }
    return row_of(result);
}

/* Gives path p the value of path p ^ difference, a constant. */
INLINE row partners(row a, int difference)
{
    const int bytes = 2 * (difference / COLUMNS);
    row result;
    EACH_COLUMN (c) {
        vec column = a.columns[c ^ difference % COLUMNS];
        if (bytes % BLOCK_BYTES != 0)
            column = v_lookup(column, (v_iota() ^ (int8_t)bytes) & (BLOCK_BYTES - 1));
        if (GROUP > BLOCK_ELEMENTS && bytes >= BLOCK_BYTES)
            column = v_swap(column, bytes - bytes % BLOCK_BYTES);
        result.columns[c] = column;
    }
    return result;
}

/*
 * Paths are never copied. "Origins" say which path each one was at an earlier time, and older rows
 * are shuffled when they are read. They are kept as the control of that shuffle: each byte has
 * the number of its source in bits 0 to 4, and the source's column above. Origins compose by the
 * same shuffle. AVX-512 permutes whole elements, and its wide groups keep only their numbers.
 */
#define PERMUTES (VECTOR_BYTES == 64 && PATHS > 8)

INLINE row origins_of(row paths)
{
    EACH_COLUMN (c) {
        const vec_u16 path = (vec_u16)paths.columns[c];
        if (PERMUTES)
            paths.columns[c] = (vec)(path | ((vec_u16)v_iota() >> 1 & (ELEMENTS - GROUP)));
        else
            paths.columns[c] = (vec)((path / COLUMNS + path % COLUMNS * 16) * 0x0202 + 0x0100);
    }
    return paths;
}

INLINE row unmoved(void)
{
    return origins_of(path_numbers());
}

INLINE vec shuffle_group(vec column, vec origins)
{
#if PERMUTES
    return v_permute_i16(column, origins);
#else
    if (PATHS == BLOCK_ELEMENTS)
        return v_lookup(column, origins);
    const vec near = v_lookup(column, origins & 15);
    if (GROUP == BLOCK_ELEMENTS)
        return near;
    const vec far = v_lookup(v_swap(column, BLOCK_BYTES), origins & 15);
    return v_select(((origins ^ v_iota()) & BLOCK_BYTES) == 0, near, far);
#endif
}

INLINE row follow(row older, row origins)
{
    EACH_COLUMN (to) {
        const vec control = origins.columns[to];
        vec found[4];
        EACH_COLUMN (from)
            found[from] = shuffle_group(older.columns[from], control);
        UNROLL(2)
        for (int from = 0; from + 1 < COLUMNS; from += 2)
            found[from] = v_select((control & 32) == 0, found[from], found[from + 1]);
        origins.columns[to] =
            COLUMNS == 4 ? v_select((control & 64) == 0, found[0], found[2]) : found[0];
    }
    return origins;
}

#endif
