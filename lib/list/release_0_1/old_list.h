/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The list decoder of release 0.1, in plain C. A resume file of that release names its code and
 * device only by a hash of this decoder's errors, so nothing else can recognize one. Its metrics
 * are exact, which also makes it the yardstick for those of 16 bits.
 */
#ifndef SRFSC_OLD_LIST_H
#define SRFSC_OLD_LIST_H

#include "codec/quantizer.h"

typedef struct srfsc_old_list srfsc_old_list;

/* Sets *list as soon as it exists, for the caller to destroy even after a failure. */
srfsc_status srfsc_old_list_create(const srfsc_code *code, const srfsc_decoder_options *options,
                                   srfsc_old_list **list, srfsc_error *error);
void srfsc_old_list_destroy(srfsc_old_list *list);

void srfsc_old_list_decode(srfsc_old_list *list, srfsc_llrs llrs);
/* The information bits of a candidate; 0 is the most likely. */
void srfsc_old_list_candidate(srfsc_old_list *list, size_t rank, uint8_t *information);

#endif
