/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Simulated channels, and the error rates of a code and a decoder over them. */
#ifndef SRFSC_SIMULATOR_H
#define SRFSC_SIMULATOR_H

#include <srfsc/constellation.h>
#include <srfsc/decoder.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Es/N0 lies between minus and plus this many dB. */
#define SRFSC_MAX_ESN0_DB 200

typedef enum srfsc_fading {
    SRFSC_FADING_NONE = 0, /* white Gaussian noise alone */
    SRFSC_FADING_RAYLEIGH =
        1 /* a new gain of mean power 1 for each symbol, known to the receiver */
} srfsc_fading;

typedef struct srfsc_channel_options {
    size_t struct_size;
    srfsc_modulation modulation; /* 0: BPSK */
    srfsc_fading fading;
    uint64_t seed;
} srfsc_channel_options;

/*
 * Sends frames of frame_bits bits, a byte each, and writes their true LLRs; positive means 0. Each
 * frame starts on a symbol of its own. The same arguments give the same LLRs on every CPU, so give
 * each call another seed. options may be NULL.
 */
SRFSC_API srfsc_status srfsc_channel_transmit(const srfsc_channel_options *options, double esn0_db,
                                              const uint8_t *bits, size_t frame_bits, size_t frames,
                                              float *llrs, srfsc_error *error);

/* Serves one calling thread at a time. */
typedef struct srfsc_simulator srfsc_simulator;

typedef struct srfsc_error_counts {
    uint64_t frames;
    uint64_t frame_errors; /* frames with a wrong payload */
    uint64_t bit_errors;
    uint64_t squared_bit_errors; /* summed frame by frame, for srfsc_bit_rate_interval */
    uint64_t undetected_errors;  /* frame errors that passed the CRC; 0 without one */
    uint64_t fallback_frames;    /* decoded by the CPU in place of a device that failed */
    uint64_t reserved[2];
} srfsc_error_counts;

SRFSC_API void srfsc_error_counts_add(srfsc_error_counts *total, const srfsc_error_counts *more);

/*
 * Either options may be NULL. decoder->threads share all of the work, unless the back end is a
 * device. The decoder's LLR sign and packing are the simulator's own matter, and are ignored.
 */
SRFSC_API srfsc_status srfsc_simulator_create(const srfsc_code *code,
                                              const srfsc_decoder_options *decoder,
                                              const srfsc_channel_options *channel,
                                              srfsc_simulator **simulator, srfsc_error *error);
SRFSC_API void srfsc_simulator_destroy(srfsc_simulator *simulator);

/* Eb/N0 less Es/N0, in dB. Eb is the energy of a frame over its payload bits. */
SRFSC_API double srfsc_simulator_ebn0_offset(const srfsc_simulator *simulator);
/* Runs of a multiple of this many frames keep every thread busy. */
SRFSC_API size_t srfsc_simulator_preferred_batch(const srfsc_simulator *simulator);
/* As srfsc_decoder_fallback_reason. */
SRFSC_API const char *srfsc_simulator_fallback_reason(const srfsc_simulator *simulator);

/*
 * A seed and an Es/N0 define an endless row of frames. This counts `frames` of them, from number
 * `first` on, and ends early with the frame that brings the frame errors to error_limit (0: no
 * limit). So counts never depend on the threads, or on how the row is cut among calls or machines.
 * After a failure, counts holds some unbroken run of frames from `first`.
 */
SRFSC_API srfsc_status srfsc_simulate(srfsc_simulator *simulator, double esn0_db, uint64_t first,
                                      uint64_t frames, uint64_t error_limit,
                                      srfsc_error_counts *counts, srfsc_error *error);

#ifdef __cplusplus
}
#endif
#endif
