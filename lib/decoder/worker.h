/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One thread's share of a decoder: a back end, then the CRC check and the output format. */
#ifndef SRFSC_WORKER_H
#define SRFSC_WORKER_H

#include "codec/backend.h"

typedef struct srfsc_worker {
    const srfsc_code *code;
    srfsc_backend *backend;
    srfsc_kernels kernels;
    bool packed_output;
    size_t output_size;
    uint32_t inverted_syndrome; /* the CRC of what inverted LLRs add to the information */
    uint8_t *information;       /* a batch; NULL if the back end writes straight to the caller */
    uint8_t *packed;
} srfsc_worker;

/* self arrives zeroed, and code outlives it. Call srfsc_worker_release even if this fails. */
srfsc_status srfsc_worker_init(srfsc_worker *self, const srfsc_code *code,
                               const srfsc_decoder_options *options, srfsc_error *error);
void srfsc_worker_release(srfsc_worker *self);

srfsc_status srfsc_worker_decode(srfsc_worker *self, srfsc_llrs llrs, size_t frames,
                                 uint8_t *payloads, srfsc_frame_report *reports,
                                 srfsc_error *error);

#endif
