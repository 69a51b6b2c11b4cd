/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The list decoder of one block. It always works in 16 bits, with a scale of its own. */
#ifndef SRFSC_LIST_H
#define SRFSC_LIST_H

#include "codec/quantizer.h"

typedef struct srfsc_list srfsc_list;

/* Sets *list as soon as it exists, for the caller to destroy even after a failure. */
srfsc_status srfsc_list_create(const srfsc_code *code, const srfsc_decoder_options *options,
                               srfsc_list **list, srfsc_error *error);
void srfsc_list_destroy(srfsc_list *list);

/* Takes N LLRs, and returns how many candidates it found: at least one. */
size_t srfsc_list_decode(srfsc_list *list, srfsc_llrs llrs);
/* The information bits of a candidate; 0 is the most likely. */
void srfsc_list_candidate(srfsc_list *list, size_t rank, uint8_t *information);

#endif
