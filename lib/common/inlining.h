/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Hints for the inner loops. */
#ifndef SRFSC_INLINING_H
#define SRFSC_INLINING_H

#ifdef SRFSC_CALLS_HELPERS
#define INLINE static inline
#else
#define INLINE static inline __attribute__((always_inline))
#endif
#define NOINLINE static __attribute__((noinline))
/* A sanitizer's checks in a loop's condition make GCC warn that it ignores the hint. */
#if defined(SRFSC_SANITIZED) || defined(SRFSC_BUILDS_QUICKLY)
#define UNROLL(times)
#else
#define UNROLL(times) _Pragma(UNROLL_TEXT(GCC unroll times))
#define UNROLL_TEXT(words) #words
#endif

#endif
