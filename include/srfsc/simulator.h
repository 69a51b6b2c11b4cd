/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * Simulated channels, and the error rates of a code and a decoder over them.
 *
 * @code
 * srfsc_simulator_create(code, NULL, NULL, &simulator, &error);
 * const double esn0_db = 2.5 - srfsc_simulator_ebn0_offset(simulator);
 * srfsc_simulate(simulator, esn0_db, 0, 1000000, 200, &counts, &error);
 * @endcode
 */
#ifndef SRFSC_SIMULATOR_H
#define SRFSC_SIMULATOR_H

#include <srfsc/constellation.h>
#include <srfsc/decoder.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Es/N0 lies between minus and plus this many dB. */
#define SRFSC_MAX_ESN0_DB 200

typedef enum srfsc_fading {
    SRFSC_FADING_NONE = 0, /**< white Gaussian noise alone */
    SRFSC_FADING_RAYLEIGH =
        1 /**< a new gain of mean power 1 for each symbol, known to the receiver */
} srfsc_fading;

typedef struct srfsc_channel_options {
    size_t struct_size;
    srfsc_modulation modulation; /**< 0: BPSK */
    srfsc_fading fading;
    uint64_t seed;
} srfsc_channel_options;

/**
 * Sends bits over a simulated channel. The same arguments give the same LLRs on every CPU, so give
 * each call another seed.
 *
 * @param options May be NULL for BPSK in white noise, with seed 0.
 * @param esn0_db The energy of a symbol over the noise density.
 * @param bits frames * frame_bits bytes, each 0 or 1.
 * @param frame_bits Bits per frame. Each frame starts on a symbol of its own.
 * @param frames Their count.
 * @param[out] llrs Receives a true LLR for each bit; positive means 0.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for an option that is wrong or past a limit;
 *     SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_channel_transmit(const srfsc_channel_options *options, double esn0_db,
                                              const uint8_t *bits, size_t frame_bits, size_t frames,
                                              float *llrs, srfsc_error *error);

/** Serves one calling thread at a time. */
typedef struct srfsc_simulator srfsc_simulator;

typedef struct srfsc_error_counts {
    uint64_t frames;
    uint64_t frame_errors; /**< frames with a wrong payload */
    uint64_t bit_errors;
    uint64_t squared_bit_errors; /**< summed frame by frame, for srfsc_bit_rate_interval */
    uint64_t undetected_errors;  /**< frame errors that passed the CRC; 0 without one */
    uint64_t fallback_frames;    /**< decoded by the CPU in place of a device that failed */
    uint64_t reserved[2];
} srfsc_error_counts;

/**
 * Adds counts, field by field.
 *
 * @param total The sum, which is changed.
 * @param more What is added.
 */
SRFSC_API void srfsc_error_counts_add(srfsc_error_counts *total, const srfsc_error_counts *more);

/**
 * Creates an encoder, a channel and a decoder for each thread.
 *
 * @param code The code, which the object keeps alive.
 * @param decoder May be NULL. Its threads share all of the work, unless the back end is a device.
 *     Its LLR sign and packing are ignored.
 * @param channel May be NULL for BPSK in white noise, with seed 0.
 * @param[out] simulator Receives the new object, for srfsc_simulator_destroy(); NULL after a
 *     failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return As srfsc_decoder_create().
 */
SRFSC_API srfsc_status srfsc_simulator_create(const srfsc_code *code,
                                              const srfsc_decoder_options *decoder,
                                              const srfsc_channel_options *channel,
                                              srfsc_simulator **simulator, srfsc_error *error);

/**
 * Frees the simulator, and all that it has lent.
 *
 * @param simulator The simulator, or NULL.
 */
SRFSC_API void srfsc_simulator_destroy(srfsc_simulator *simulator);

/**
 * @param simulator The simulator.
 * @return Eb/N0 less Es/N0, in dB. Eb is the energy of a frame over its payload bits.
 */
SRFSC_API double srfsc_simulator_ebn0_offset(const srfsc_simulator *simulator);

/**
 * @param simulator The simulator.
 * @return A count of frames. Runs of a multiple of it keep every thread busy.
 */
SRFSC_API size_t srfsc_simulator_preferred_batch(const srfsc_simulator *simulator);

/**
 * @param simulator The simulator.
 * @return As srfsc_decoder_fallback_reason().
 */
SRFSC_API const char *srfsc_simulator_fallback_reason(const srfsc_simulator *simulator);

/**
 * Counts errors in a stretch of the endless row of frames that a seed and an Es/N0 define. So
 * counts never depend on the threads, or on how the row is cut among calls or machines.
 *
 * @param simulator The simulator.
 * @param esn0_db The energy of a symbol over the noise density.
 * @param first The number of the first frame, from 0.
 * @param frames How many to count.
 * @param error_limit Ends early with the frame that brings the frame errors to this; 0 for no
 *     limit.
 * @param[out] counts Receives the counts. After a failure they are of some unbroken run of frames
 *     from the first.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for a level out of range; SRFSC_ERROR_DEVICE if an FPGA
 *     has failed.
 */
SRFSC_API srfsc_status srfsc_simulate(srfsc_simulator *simulator, double esn0_db, uint64_t first,
                                      uint64_t frames, uint64_t error_limit,
                                      srfsc_error_counts *counts, srfsc_error *error);

#ifdef __cplusplus
}
#endif
#endif
