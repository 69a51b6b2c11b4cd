/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A device as the protocol shows it: a description, a program, and frames. */
#ifndef SRFSC_DEVICE_H
#define SRFSC_DEVICE_H

#include "fpga/exchange.h"
#include "program/instruction.h"

#define SRFSC_DESCRIPTION_WORDS ((size_t)4)

/* Where the frames of a batch come from and go to. Either may be called twice for a frame. */
typedef struct srfsc_frame_io {
    void *context;
    /* Writes N LLRs that fit the device's channel bits. */
    void (*quantize)(void *context, size_t frame, int8_t *llrs);
    /* The codeword is packed, MSB first. */
    void (*deliver)(void *context, size_t frame, const uint8_t *codeword, uint32_t cycles,
                    bool was_resent);
} srfsc_frame_io;

typedef struct srfsc_device {
    srfsc_exchange exchange;
    uint8_t description[SRFSC_WORD * SRFSC_DESCRIPTION_WORDS];
    srfsc_fpga_info info;
    /* The rest is set by srfsc_device_load. */
    size_t length;
    size_t llr_words, result_words; /* of a frame */
    size_t request_frames;
    size_t window;
    size_t batch; /* frames for one srfsc_device_decode, which drains the link at its end */
    size_t program_words;
    uint8_t *program, *request, *replies;
    int8_t *llrs;
} srfsc_device;

/* Fills self->info. self must be zeroed, and the address must outlive it. Close it in any case. */
srfsc_status srfsc_device_open(srfsc_device *self, const srfsc_address *address,
                               srfsc_error *error);
/* May be called twice. */
void srfsc_device_close(srfsc_device *self);

/* With an image for the device's P. */
srfsc_status srfsc_device_load(srfsc_device *self, const srfsc_image *image, srfsc_error *error);
/*
 * Loads the program again where the device lost it. Fails once the device has finished no request
 * for the timeout. May be called again after a failure.
 */
srfsc_status srfsc_device_decode(srfsc_device *self, size_t frames, const srfsc_frame_io *io,
                                 srfsc_error *error);

/* Puts the address before the message of a failure, and returns the status. */
srfsc_status srfsc_blame_device(const srfsc_address *address, const srfsc_error *cause,
                                srfsc_error *error);

#endif
