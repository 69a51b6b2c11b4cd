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

/* The same with AVX-512 too, for long loops. GCC can choose that clone from version 12. */
#if defined(__x86_64__) && defined(__gnu_linux__) && __GNUC__ >= 12 && !defined(__SANITIZE_THREAD__)
#define VECTORIZED_WIDELY __attribute__((target_clones("arch=x86-64-v4", "avx2", "default")))
#else
#define VECTORIZED_WIDELY VECTORIZED
#endif

enum {
    LANES = 8
};

/* Lets a sum stay in registers. It may point anywhere into an array of floats. */
typedef float lanes __attribute__((vector_size(LANES * sizeof(float)), aligned(4), may_alias));

#endif
