/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A frozen set from the reliability of each index. */
#ifndef SRFSC_CODE_RANKING_H
#define SRFSC_CODE_RANKING_H

#include <srfsc/status.h>

/* Freezes all but the information_bits most reliable indices; the lower index on a tie. */
srfsc_status srfsc_freeze_least_reliable(const double *reliability, size_t length,
                                         size_t information_bits, uint8_t *frozen,
                                         srfsc_error *error);

#endif
