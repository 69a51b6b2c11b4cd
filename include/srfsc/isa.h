/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * Instruction sets. They change the speed and never the bits.
 */
#ifndef SRFSC_ISA_H
#define SRFSC_ISA_H

#include <srfsc/status.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * @return The best instruction set that this build and this CPU share, as a constant string:
 *     "avx512", "avx2", "sse4.1", "neon" or "scalar". "avx512" uses AVX2 where that is as fast.
 */
SRFSC_API const char *srfsc_isa_best(void);

/**
 * @param name An instruction set, as srfsc_isa_best() names them, or "auto".
 * @return Whether this build and this CPU can run it.
 */
SRFSC_API bool srfsc_isa_is_available(const char *name);

#ifdef __cplusplus
}
#endif
#endif
