/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * One thread's share of a decoder. A frame goes through rate recovery, the back end, the CRC
 * check, and into the caller's format. One that needs the list decoder waits for others to fill
 * that decoder's places, but never past the end of the call.
 */
#ifndef SRFSC_WORKER_H
#define SRFSC_WORKER_H

#include "codec/backend.h"
#include "codec/rate_recovery.h"
#include "decoder/checker.h"
#include "list/list.h"

typedef struct srfsc_worker {
    const srfsc_code *code;
    srfsc_backend *backend;
    srfsc_checker checker;
    srfsc_list *list;  /* NULL without list decoding */
    bool lists_always; /* and so skips the back end */
    size_t list_checks;
    srfsc_mapping corrections; /* its code is NULL unless they are counted */
    srfsc_rate_recovery recovery;
    bool positive_is_one;
    float rounds_to_zero; /* the largest input that the back end does not see */
    bool packed_output;
    size_t output_size;

    /* For the blocks of one batch. All are NULL if the back end writes straight to the caller. */
    float *recovered; /* also NULL without rate matching */
    uint8_t *information;
    srfsc_frame_report *block_reports;
    /* The same for the frames that wait for the list, with their numbers in the call. */
    uint8_t *waiting_information;
    srfsc_frame_report *waiting_reports;
    size_t waiting[SRFSC_MOST_LISTED_FRAMES];
    size_t waiting_count;
    uint8_t *candidate;
    uint8_t *payload;
} srfsc_worker;

/* self arrives zeroed; code and rntis outlive it. Call srfsc_worker_release even if this fails. */
srfsc_status srfsc_worker_init(srfsc_worker *self, const srfsc_code *code,
                               const srfsc_decoder_options *options, const srfsc_rnti_set *rntis,
                               srfsc_error *error);
void srfsc_worker_release(srfsc_worker *self);

srfsc_status srfsc_worker_decode(srfsc_worker *self, srfsc_llrs llrs, size_t frames,
                                 uint8_t *payloads, srfsc_frame_report *reports,
                                 srfsc_error *error);

#endif
