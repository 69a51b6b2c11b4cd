/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The map between a code's information bits and its codewords, in natural order. */
#ifndef SRFSC_MAPPING_H
#define SRFSC_MAPPING_H

#include "code/code.h"
#include "simd/kernels.h"

typedef struct srfsc_mapping {
    srfsc_code *code;
    srfsc_kernels kernels;
    srfsc_placement placement;
    uint8_t *word; /* the codeword in hand, packed */
    /* The codeword of all-zero information, packed; NULL if the frozen values are all 0. Adding
     * it turns a word of the plain code into one of this code, and back. */
    uint8_t *coset;
    uint8_t *information_mask; /* packed; this and the rest are for systematic codes */
    uint8_t *wanted;
    uint8_t *correction;
} srfsc_mapping;

/* Call srfsc_mapping_release afterwards, even if this fails. */
srfsc_status srfsc_mapping_init(srfsc_mapping *self, const srfsc_code *code, const char *isa,
                                srfsc_error *error);
void srfsc_mapping_release(srfsc_mapping *self);

/* Sets self->word from a byte for each information bit. False if a byte exceeds 1. */
bool srfsc_mapping_encode(srfsc_mapping *self, const uint8_t *information);
/* Reads the information out of self->word, a word of the plain code, and spoils it. */
void srfsc_mapping_extract(srfsc_mapping *self, uint8_t *information);

#endif
