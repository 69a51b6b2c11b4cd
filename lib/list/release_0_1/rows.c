/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "list/release_0_1/rows.h"

#include <stdlib.h>
#include <string.h>

static void spread(const float *llrs, size_t count, size_t width, int16_t *alpha)
{
    for (size_t i = 0; i < count * width; i++)
        alpha[i] = (int16_t)llrs[i / width];
}

static void f(const int16_t *alpha, size_t half, size_t width, int16_t *child)
{
    for (size_t i = 0; i < half * width; i++) {
        const int a = alpha[i];
        const int b = alpha[half * width + i];
        const int least = abs(a) < abs(b) ? abs(a) : abs(b);
        child[i] = (int16_t)((a < 0) != (b < 0) ? -least : least);
    }
}

static void g(const int16_t *alpha, size_t half, size_t width, const uint8_t *origins,
              const int16_t *left, size_t left_step, int16_t *child)
{
    for (size_t row = 0; row < half; row++)
        for (size_t path = 0; path < width; path++) {
            const int a = alpha[row * width + origins[path]];
            const int b = alpha[(half + row) * width + origins[path]];
            const int sum = left[row * left_step + path] ? b - a : b + a;
            child[row * width + path] = (int16_t)(sum > INT16_MAX    ? INT16_MAX
                                                  : sum < -INT16_MAX ? -INT16_MAX
                                                                     : sum);
        }
}

static void combine(int16_t *beta, size_t half, size_t width, const uint8_t *origins,
                    const int16_t *left, size_t left_step)
{
    for (size_t row = 0; row < half; row++) {
        int16_t older[SRFSC_MAX_LIST_SIZE];
        memcpy(older, left + row * left_step, width * sizeof *older);
        for (size_t path = 0; path < width; path++)
            beta[row * width + path] =
                (int16_t)(older[origins[path]] ^ beta[(half + row) * width + path]);
    }
}

static void decide(const int16_t *alpha, size_t count, size_t width, const uint8_t *origins,
                   int16_t *beta, int16_t *parities)
{
    memset(parities, 0, width * sizeof *parities);
    for (size_t row = 0; row < count; row++)
        for (size_t path = 0; path < width; path++) {
            const int16_t bit = alpha[row * width + origins[path]] < 0 ? -1 : 0;
            beta[row * width + path] = bit;
            parities[path] = (int16_t)(parities[path] ^ bit);
        }
}

static void costs(const int16_t *alpha, size_t count, size_t width, uint32_t *zeros, uint32_t *ones)
{
    for (size_t path = 0; path < width; path++) {
        zeros[path] = ones[path] = 0;
        for (size_t row = 0; row < count; row++) {
            const int llr = alpha[row * width + path];
            (llr < 0 ? zeros : ones)[path] += (uint32_t)abs(llr);
        }
    }
}

static void weakest(const int16_t *alpha, size_t count, size_t width, const uint32_t *floors,
                    uint32_t *keys)
{
    for (size_t path = 0; path < width; path++) {
        keys[path] = UINT32_MAX;
        for (uint32_t row = 0; row < count; row++) {
            const uint32_t key = (uint32_t)abs(alpha[row * width + path]) << 16 | row;
            if (key >= floors[path] && key < keys[path])
                keys[path] = key;
        }
    }
}

const srfsc_row_kernels srfsc_rows = {spread, f, g, combine, decide, costs, weakest};
