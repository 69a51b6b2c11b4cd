/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a back end is: something that turns frames of LLRs into information bits. */
#ifndef SRFSC_BACKEND_H
#define SRFSC_BACKEND_H

#include "codec/frontend.h"
#include "codec/rate_recovery.h"
#include "program/program.h"

#define SRFSC_DEFAULT_PROCESSING_ELEMENTS 64
/* The largest batch of a back end that has decode_as_sent. */
#define SRFSC_MOST_BLOCKS_AS_SENT 64

/* The first member of each back end's own struct. */
typedef struct srfsc_backend srfsc_backend;
struct srfsc_backend {
    /* Takes 1 to `batch` frames, and writes payload and CRC, a byte a bit. reports is NULL, or
     * arrives zeroed for the back end to add what it knows. */
    srfsc_status (*decode)(srfsc_backend *self, srfsc_llrs llrs, size_t frames,
                           uint8_t *information, srfsc_frame_report *reports, srfsc_error *error);
    void (*destroy)(srfsc_backend *self);
    const srfsc_quantizer *quantizer; /* of its front end */
    size_t batch;
    /* The least frames that repay waking a thread; 0 if there cannot be two of this back end. */
    size_t frames_per_thread;
    char description[128];
    /* NULL, or a quicker way for `fewest_as_sent` to `batch` blocks of a rate-matched code: it
     * takes them as they were sent, and gives the same bits. */
    void (*decode_as_sent)(srfsc_backend *self, srfsc_rate_recovery *recovery,
                           const srfsc_llrs *blocks, size_t count, uint8_t *information);
    size_t fewest_as_sent;
};

/* Sets *backend as soon as it exists, for the caller to destroy even after a failure. */
typedef srfsc_status srfsc_backend_factory(const srfsc_code *code,
                                           const srfsc_decoder_options *options,
                                           srfsc_format format, srfsc_backend **backend,
                                           srfsc_error *error);

srfsc_backend_factory srfsc_reference_backend_create;
srfsc_backend_factory srfsc_cpu_backend_create;

/* The program that these options ask of a software back end. */
srfsc_status srfsc_backend_program(const srfsc_code *code, const srfsc_decoder_options *options,
                                   const srfsc_format *format, srfsc_program **program,
                                   srfsc_error *error);

/* Sets the description to the name and the format. */
void srfsc_backend_describe(srfsc_backend *self, const char *name, const srfsc_format *format);

#endif
