/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The row kernels on vectors of 16 bytes, which hold 8 paths. AVX2 machines use these too. */
#include "list/rows.h"
#include "simd/vector/vector.h"

enum {
    PATHS = VECTOR_BYTES / sizeof(int16_t),
    MOST_COLUMNS = SRFSC_MAX_LIST_SIZE / PATHS
};

_Static_assert(VECTOR_BYTES == BLOCK_BYTES, "a lookup must reach the whole vector");

/* Calls an inline function with a constant count of vectors a row, so that its loops unroll. */
#define BY_COLUMNS(function, width, ...)                                                           \
    ((width) == PATHS       ? function(1, __VA_ARGS__)                                             \
     : (width) / 2 == PATHS ? function(2, __VA_ARGS__)                                             \
                            : function(4, __VA_ARGS__))

/* The lookups that bring each column its paths from each older column. */
typedef struct shuffle {
    vec indices[MOST_COLUMNS][MOST_COLUMNS];
} shuffle;

INLINE void plan_shuffle(size_t columns, const uint8_t *origins, shuffle *plan)
{
    for (size_t to = 0; to < columns; to++) {
        vec lanes = {0};
        memcpy(&lanes, origins + to * PATHS, PATHS);
        lanes += lanes;
        const vec bytes = v_zip_low_i8(lanes, lanes + 1);
        for (size_t from = 0; from < columns; from++)
            plan->indices[to][from] = columns == 1
                                          ? bytes
                                          : v_select((bytes & ~15) == (int8_t)(from * BLOCK_BYTES),
                                                     bytes & 15, v_splat_i8(INT8_MIN));
    }
}

INLINE vec_i16 shuffled(size_t columns, const shuffle *plan, const vec *row, size_t to)
{
    vec gathered = {0};
    for (size_t from = 0; from < columns; from++)
        gathered |= v_lookup(row[from], plan->indices[to][from]);
    return (vec_i16)gathered;
}

INLINE vec negated(vec llrs)
{
    return (vec)(-(vec_i16)llrs);
}

INLINE void spread_in(size_t columns, const float *llrs, size_t count, vec *alpha)
{
    for (size_t row = 0; row < count; row++)
        for (size_t column = 0; column < columns; column++)
            alpha[row * columns + column] = (vec)((vec_i16){0} + (int16_t)llrs[row]);
}

static void spread(const float *llrs, size_t count, size_t width, int16_t *alpha)
{
    BY_COLUMNS(spread_in, width, llrs, count, (vec *)alpha);
}

static void f(const int16_t *alpha, size_t half, size_t width, int16_t *child)
{
    const size_t count = half * width / PATHS;
    const vec *a = (const vec *)alpha;
    const vec *b = a + count;
    UNROLL(2)
    for (size_t i = 0; i < count; i++)
        ((vec *)child)[i] = v_max_i16(v_min_i16(a[i], b[i]), negated(v_max_i16(a[i], b[i])));
}

INLINE void g_in(size_t columns, const vec *alpha, size_t half, const uint8_t *origins,
                 const vec *left, size_t left_step, vec *restrict child)
{
    const vec lowest = (vec)((vec_i16){0} - INT16_MAX);
    shuffle plan;
    plan_shuffle(columns, origins, &plan);
    UNROLL(2)
    for (size_t row = 0; row < half; row++)
        for (size_t column = 0; column < columns; column++) {
            const vec_i16 a = shuffled(columns, &plan, alpha + row * columns, column);
            const vec_i16 b = shuffled(columns, &plan, alpha + (half + row) * columns, column);
            const vec_i16 flip = (vec_i16)left[row * left_step + column];
            child[row * columns + column] =
                v_max_i16(v_add_saturated_i16((vec)((a ^ flip) - flip), (vec)b), lowest);
        }
}

static void g(const int16_t *alpha, size_t half, size_t width, const uint8_t *origins,
              const int16_t *left, size_t left_step, int16_t *child)
{
    BY_COLUMNS(g_in, width, (const vec *)alpha, half, origins, (const vec *)left, left_step / PATHS,
               (vec *)child);
}

INLINE void combine_in(size_t columns, vec *beta, size_t half, const uint8_t *origins,
                       const vec *left, size_t left_step)
{
    shuffle plan;
    plan_shuffle(columns, origins, &plan);
    UNROLL(2)
    for (size_t row = 0; row < half; row++) {
        vec older[MOST_COLUMNS];
        for (size_t column = 0; column < columns; column++)
            older[column] = left[row * left_step + column];
        for (size_t column = 0; column < columns; column++)
            beta[row * columns + column] = (vec)shuffled(columns, &plan, older, column) ^
                                           beta[(half + row) * columns + column];
    }
}

static void combine(int16_t *beta, size_t half, size_t width, const uint8_t *origins,
                    const int16_t *left, size_t left_step)
{
    BY_COLUMNS(combine_in, width, (vec *)beta, half, origins, (const vec *)left, left_step / PATHS);
}

INLINE void decide_in(size_t columns, const vec *alpha, size_t count, const uint8_t *origins,
                      vec *restrict beta, int16_t *parities)
{
    shuffle plan;
    plan_shuffle(columns, origins, &plan);
    for (size_t column = 0; column < columns; column++) {
        vec parity = {0};
        for (size_t row = 0; row < count; row++) {
            const vec bits = (vec)(shuffled(columns, &plan, alpha + row * columns, column) < 0);
            beta[row * columns + column] = bits;
            parity ^= bits;
        }
        v_store(parities + column * PATHS, parity);
    }
}

static void decide(const int16_t *alpha, size_t count, size_t width, const uint8_t *origins,
                   int16_t *beta, int16_t *parities)
{
    BY_COLUMNS(decide_in, width, (const vec *)alpha, count, origins, (vec *)beta, parities);
}

static void costs(const int16_t *alpha, size_t count, size_t width, uint32_t *zeros, uint32_t *ones)
{
    const vec none = {0};
    for (size_t first = 0; first < width; first += PATHS) {
        vec_u32 sums[4] = {{0}};
        for (size_t row = 0; row < count; row++) {
            const vec llrs = v_load(alpha + row * width + first);
            const vec against_0 = v_max_i16(negated(llrs), none);
            const vec against_1 = v_max_i16(llrs, none);
            sums[0] += (vec_u32)v_zip_low_i16(against_0, none);
            sums[1] += (vec_u32)v_zip_high_i16(against_0, none);
            sums[2] += (vec_u32)v_zip_low_i16(against_1, none);
            sums[3] += (vec_u32)v_zip_high_i16(against_1, none);
        }
        memcpy(zeros + first, &sums[0], 2 * sizeof sums[0]);
        memcpy(ones + first, &sums[2], 2 * sizeof sums[0]);
    }
}

/* A key below its floor wraps round, past every key above it. */
static void weakest(const int16_t *alpha, size_t count, size_t width, const uint32_t *floors,
                    uint32_t *keys)
{
    for (size_t first = 0; first < width; first += PATHS) {
        const vec_u32 low_floors = (vec_u32)v_load(floors + first);
        const vec_u32 high_floors = (vec_u32)v_load(floors + first + PATHS / 2);
        vec low = v_splat_i8(-1);
        vec high = low;
        vec_i16 rows = {0};
        for (size_t row = 0; row < count; row++, rows += 1) {
            const vec llrs = v_load(alpha + row * width + first);
            const vec magnitudes = v_max_i16(llrs, negated(llrs));
            low = v_min_u32(low, (vec)((vec_u32)v_zip_low_i16((vec)rows, magnitudes) - low_floors));
            high = v_min_u32(high,
                             (vec)((vec_u32)v_zip_high_i16((vec)rows, magnitudes) - high_floors));
        }
        v_store(keys + first, (vec)((vec_u32)low + low_floors));
        v_store(keys + first + PATHS / 2, (vec)((vec_u32)high + high_floors));
    }
}

const srfsc_row_kernels ISA_NAME(srfsc_rows) = {spread, f, g, combine, decide, costs, weakest};
