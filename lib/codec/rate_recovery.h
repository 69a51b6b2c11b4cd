/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Undoes rate matching. */
#ifndef SRFSC_RATE_RECOVERY_H
#define SRFSC_RATE_RECOVERY_H

#include "code/rate_matching.h"
#include "codec/quantizer.h"

/*
 * Turns the LLRs that one block sent into its codeword's N: repeats are added, punctured bits
 * get 0, and shortened ones get known_zero.
 */
void srfsc_recover_rate(const srfsc_rate_matching *matching, srfsc_llrs sent, float known_zero,
                        float *llrs);

#endif
