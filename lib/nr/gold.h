/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pseudo-random sequence of TS 38.211 5.2.1. */
#ifndef SRFSC_NR_GOLD_H
#define SRFSC_NR_GOLD_H

#include <srfsc/status.h>

/* Writes c(first) to c(first + count - 1), one in each byte. */
void srfsc_gold_sequence(uint32_t seed, size_t first, size_t count, uint8_t *bits);

#endif
