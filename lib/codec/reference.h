/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The SRFSC decoder in plain C. It defines the bits, ties included, for every other back end. */
#ifndef SRFSC_REFERENCE_H
#define SRFSC_REFERENCE_H

#include "program/program.h"

#include <srfsc/decoder.h>

/*
 * Decodes one frame in natural order, with positive meaning 0 and frozen bits of 0.
 * Fixed point is whole numbers held in floats, with g saturating at +-limit; floating point
 * passes an infinite limit. scratch holds N floats. codeword gets N bytes.
 */
void srfsc_reference_decode(const srfsc_program *program, srfsc_selection selection, float limit,
                            const float *llrs, float *scratch, uint8_t *codeword);

#endif
