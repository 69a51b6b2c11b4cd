/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Frozen sets from a named construction. */
#ifndef SRFSC_CONSTRUCTION_H
#define SRFSC_CONSTRUCTION_H

#include <srfsc/status.h>

typedef struct srfsc_design {
    size_t length, information_bits;
    double rate;         /* information bits over the bits that are sent once */
    double payload_rate; /* the same without the CRC, which is what Eb/N0 counts */
} srfsc_design;

/* Completes frozen[length]; what is frozen already stays so. */
srfsc_status srfsc_construct(const char *name, const srfsc_design *code, uint8_t *frozen,
                             srfsc_error *error);

#endif
