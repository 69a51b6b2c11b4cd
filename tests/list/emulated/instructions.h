/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The AVX-512 layer over SIMDe, which has each intrinsic in portable C. */
#ifndef SRFSC_TEST_EMULATED_INSTRUCTIONS_H
#define SRFSC_TEST_EMULATED_INSTRUCTIONS_H

#include "common/inlining.h"

/* Plain calls, or each use of an intrinsic would be compiled anew. */
#undef INLINE
#define INLINE static inline
#define SIMDE_NO_INLINE
#define SIMDE_ENABLE_NATIVE_ALIASES
#define ISA_SUFFIX emulated

#include <simde/x86/avx512/abs.h>
#include <simde/x86/avx512/adds.h>
#include <simde/x86/avx512/max.h>
#include <simde/x86/avx512/min.h>
#include <simde/x86/avx512/mov.h>
#include <simde/x86/avx512/mov_mask.h>
#include <simde/x86/avx512/permutexvar.h>
#include <simde/x86/avx512/shuffle.h>
#include <simde/x86/avx512/subs.h>
#include <simde/x86/avx512/test.h>

#include "simd/avx512/instructions.h"

#endif
