/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The list decoder of a few blocks at once. It always works in 16 bits, with a scale of its own. */
#ifndef SRFSC_LIST_H
#define SRFSC_LIST_H

#include "codec/quantizer.h"
#include "list/kernels.h"

typedef struct srfsc_list srfsc_list;

/* Sets *list as soon as it exists, for the caller to destroy even after a failure. */
srfsc_status srfsc_list_create(const srfsc_framer *framer, const srfsc_decoder_options *options,
                               srfsc_list **list, srfsc_error *error);
void srfsc_list_destroy(srfsc_list *list);

/* Makes it decide as release 0.1 did, which is slow; or as usual again, which cannot fail. */
srfsc_status srfsc_list_act_as_0_1(srfsc_list *list, bool acts, srfsc_error *error);

/* How many blocks it decodes in the time of one: at most SRFSC_MOST_LISTED_FRAMES. */
size_t srfsc_list_places(const srfsc_list *list);
/* Puts N LLRs in a place. */
void srfsc_list_load(srfsc_list *list, size_t place, srfsc_llrs llrs);
/* Decodes the first `count` places, and returns how many candidates each has: at least one. */
size_t srfsc_list_decode(srfsc_list *list, size_t count);

/* The information bits of a candidate; 0 is the most likely. */
void srfsc_list_candidate(srfsc_list *list, size_t place, size_t rank, uint8_t *information);
/* For a code with a CRC. False for most candidates that fail it, and for none that pass. */
bool srfsc_list_may_pass(srfsc_list *list, size_t place, size_t rank);

#endif
