/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Frozen sets from a named construction. */
#ifndef SRFSC_CONSTRUCTION_H
#define SRFSC_CONSTRUCTION_H

#include "code/code.h"

#define SRFSC_NR_SEQUENCE_LENGTH 1024

/* TS 38.212 table 5.3.1.2-1, least reliable first. */
extern const uint16_t srfsc_nr_sequence[SRFSC_NR_SEQUENCE_LENGTH];

/* Completes code->frozen; what is frozen already stays so. Eb/N0 counts payload bits only. */
srfsc_status srfsc_construct(const char *name, srfsc_code *code, srfsc_error *error);

/* Freezes all but the information_bits most reliable indices; the lower index on a tie. */
srfsc_status srfsc_freeze_least_reliable(const double *reliability, size_t length,
                                         size_t information_bits, uint8_t *frozen,
                                         srfsc_error *error);

#endif
