/* SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef SRFSC_VECTORIZED_H
#define SRFSC_VECTORIZED_H

/* Marks a function of plain loops that is also compiled for AVX2, and chosen when the library
 * loads. ThreadSanitizer is not yet running at that time, and would crash. */
#if defined(__x86_64__) && defined(__gnu_linux__) && !defined(__clang__) &&                        \
    !defined(__SANITIZE_THREAD__)
#define VECTORIZED __attribute__((target_clones("avx2", "default")))
#else
#define VECTORIZED
#endif

#endif
