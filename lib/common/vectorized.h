/* SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef SRFSC_VECTORIZED_H
#define SRFSC_VECTORIZED_H

#include "common/inlining.h"

/* Marks a function of plain loops that is also compiled for AVX2, and chosen when the library
 * loads. ThreadSanitizer is not yet running at that time, and would crash. Its helpers must be
 * INLINE, so that each clone gets its own. */
#if defined(__x86_64__) && defined(__gnu_linux__) && !defined(__clang__) &&                        \
    !defined(__SANITIZE_THREAD__)
#define VECTORIZED __attribute__((target_clones("avx2", "default")))
#else
#define VECTORIZED
#endif

enum {
    LANES = 8
};

/* Lets a sum stay in registers. It may point anywhere into an array of floats. */
typedef float lanes __attribute__((vector_size(LANES * sizeof(float)), aligned(4), may_alias));

#endif
