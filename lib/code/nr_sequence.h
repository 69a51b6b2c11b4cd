/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The reliability sequence of 5G. */
#ifndef SRFSC_CODE_NR_SEQUENCE_H
#define SRFSC_CODE_NR_SEQUENCE_H

#include <srfsc/status.h>

#define SRFSC_NR_SEQUENCE_LENGTH 1024

/* TS 38.212 table 5.3.1.2-1, least reliable first. */
extern const uint16_t srfsc_nr_sequence[SRFSC_NR_SEQUENCE_LENGTH];

#endif
