/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * The samples that a receiver would get from a 5G cell that sends only its SS/PBCH blocks. It is
 * for tests and examples: a real transmission of them would disturb phones.
 *
 * @code
 * const srfsc_cell_generator_options options = {
 *     .struct_size = sizeof options, .sample_rate = 3.84e6, .ssb_frequency = 1842.05e6};
 * srfsc_cell_generator_create(&options, NULL, &generator, &error);
 * srfsc_cell_generate(generator, samples, 76800);
 * @endcode
 */
#ifndef SRFSC_CELL_GENERATOR_H
#define SRFSC_CELL_GENERATOR_H

#include <srfsc/mib.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Serves one thread at a time. */
typedef struct srfsc_cell_generator srfsc_cell_generator;

/** Frequencies are in Hz. */
typedef struct srfsc_cell_generator_options {
    size_t struct_size;
    double sample_rate;      /**< required; subcarriers beyond its band are left out */
    double ssb_frequency;    /**< required */
    double center_frequency; /**< 0 means the block's */
    double ppm;              /**< how fast the receiver's crystal runs: carrier and samples both */
    double snr_db;           /**< per resource element, with has_noise */
    uint64_t seed;           /**< of the noise */
    const char *pattern; /**< the case of TS 38.213: "A" (NULL, ""; 15 kHz), "B" or "C" (30 kHz) */
    unsigned cell_id;
    unsigned beams;     /**< bit i sends SSB index i; 0 means 1 */
    unsigned period_ms; /**< 5, 10, 20, 40, 80 or 160; 0 means 20 */
    int has_noise;
} srfsc_cell_generator_options;

/**
 * Creates a generator. Its first sample starts the half frame that the MIB names.
 *
 * @param options Nothing in it is needed after the call.
 * @param mib Of the first block, or NULL for an open cell at frame 0. It is copied.
 * @param[out] generator Receives the object, for srfsc_cell_generator_destroy(); NULL after a
 *     failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK, SRFSC_ERROR_ARGUMENT or SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_cell_generator_create(const srfsc_cell_generator_options *options,
                                                   const srfsc_mib *mib,
                                                   srfsc_cell_generator **generator,
                                                   srfsc_error *error);

/**
 * Frees the generator.
 *
 * @param generator The generator, or NULL.
 */
SRFSC_API void srfsc_cell_generator_destroy(srfsc_cell_generator *generator);

/**
 * Makes the next samples. A block has a root mean square of about 0.15.
 *
 * @param generator The generator.
 * @param[out] samples Receives two floats for each sample, I then Q.
 * @param count Any count. How the stream is cut into calls changes no sample.
 */
SRFSC_API void srfsc_cell_generate(srfsc_cell_generator *generator, float *samples, size_t count);

#ifdef __cplusplus
}
#endif
#endif
