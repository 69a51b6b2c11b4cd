/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Instruction sets. They change the speed and never the bits. */
#ifndef SRFSC_ISA_H
#define SRFSC_ISA_H

#include <srfsc/status.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The best that this build and this CPU share: "avx2", "sse4.1", "neon" or "scalar". */
SRFSC_API const char *srfsc_isa_best(void);
SRFSC_API bool srfsc_isa_is_available(const char *name);

#ifdef __cplusplus
}
#endif
#endif
