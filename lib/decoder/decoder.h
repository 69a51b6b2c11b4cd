/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Decoders that take turns with one set of threads. */
#ifndef SRFSC_DECODER_DECODER_H
#define SRFSC_DECODER_DECODER_H

#include "common/thread_pool.h"

#include <srfsc/decoder.h>

/* As srfsc_decoder_create. The first decoder to need threads leaves them in *pool, which is the
 * caller's to destroy after the decoders. All must ask for the same count of threads. */
srfsc_status srfsc_decoder_create_in(srfsc_thread_pool **pool, const srfsc_code *code,
                                     const srfsc_decoder_options *options, srfsc_decoder **decoder,
                                     srfsc_error *error);

/* Back to the RNTIs of its options. */
srfsc_status srfsc_decoder_choose_rntis(srfsc_decoder *decoder,
                                        const srfsc_decoder_options *options, srfsc_error *error);

/* See srfsc_list_act_as_0_1. It changes nothing in a decoder without a list. */
srfsc_status srfsc_decoder_list_as_0_1(srfsc_decoder *decoder, bool acts, srfsc_error *error);

#endif
