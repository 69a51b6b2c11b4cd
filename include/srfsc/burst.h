/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * A burst modem: one codeword in each burst, from bits to samples and from samples to true LLRs. A
 * sample is two floats, I then Q. See docs/receiver.md. A library that was built with
 * -DENABLE_MODEM=OFF has the types of this header but not its functions.
 *
 * @code
 * while (count > 0) {
 *     const size_t taken = srfsc_receiver_push(receiver, samples, count);
 *     samples += 2 * taken, count -= taken;
 *     while ((burst = srfsc_receiver_next(receiver)) != NULL)
 *         srfsc_decode_f32(decoder, burst->llrs, 1, payload, &report, &error);
 * }
 * @endcode
 */
#ifndef SRFSC_BURST_H
#define SRFSC_BURST_H

#include <srfsc/code.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The air format that this release sends and receives. */
#define SRFSC_AIR_VERSION 1

/** The fields of a header wrap around at these values. */
#define SRFSC_FRAME_NUMBERS (UINT32_C(1) << 24)
#define SRFSC_RUNS (UINT32_C(1) << 12)
#define SRFSC_STEPS (UINT32_C(1) << 2)

/** Each serves one thread at a time. Any thread may create one: no FFT is planned. */
typedef struct srfsc_transmitter srfsc_transmitter;
typedef struct srfsc_receiver srfsc_receiver;

/** Both ends need the same code, modulation and symbol rate. "Sample" always means one of the
 * caller's stream. */
typedef struct srfsc_burst_options {
    size_t struct_size;
    const char *modulation;      /**< "bpsk", "qpsk" (NULL, "") or "16qam" */
    unsigned samples_per_symbol; /**< 2, 4, 6 or 8; 0 means 2 */
    /** The carrier offset that a receiver searches either way, in cycles per sample: at most a
     * quarter of the symbol rate, which is what 0 means. */
    float max_offset;
    int positive_is_one; /**< 0: a positive LLR means bit 0, as in 5G. 1: as in GNU Radio. */
    uint32_t reserved;   /**< 0; it fills the padding, so that a new field changes the size */
    /** In Hz, with 1.5 to 400 samples per symbol. A symbol_rate of 0 lets samples_per_symbol
     * decide. */
    double sample_rate;
    double symbol_rate;
    double ppm;             /**< this end's sample clock is so much too fast; up to 10000 */
    double frequency_shift; /**< where the signal sits in the stream, in cycles per sample */
} srfsc_burst_options;

typedef struct srfsc_burst_header {
    uint32_t frame_number;
    uint32_t run;  /**< differs each time that the transmitter starts; 1 more if it resumes */
    uint32_t step; /**< changes when the transmitter changes its power */
} srfsc_burst_header;

/** In symbols, but for the last. Later releases may append fields. */
typedef struct srfsc_burst_layout {
    size_t preamble;
    size_t header;
    size_t pilots;
    size_t payload;
    size_t samples; /**< of every burst, with the tails of its pulses and a silent guard */
} srfsc_burst_layout;

typedef struct srfsc_burst_report {
    srfsc_burst_header header;
    float snr_db;           /**< Es/N0, measured on this burst */
    float ebn0_db;          /**< the same for a payload bit, without preamble, header and pilots */
    float frequency_offset; /**< cycles per sample, from frequency_shift */
    float level_db;         /**< the signal's power, where samples of magnitude 1 have 0 dB */
    float sinr_db;          /**< what is left of snr_db after echoes, fading and interference */
    float echo_db;          /**< echoes over the main path; -infinity where none was equalized */
    float echo_span;        /**< symbols from the first path to the last */
    uint32_t is_swapped;    /**< 1 if I and Q arrived swapped */
    uint32_t overflows;     /**< noted up to the end of this burst */
    uint32_t reserved[2];
    uint64_t position; /**< the input sample at the middle of the first symbol */
} srfsc_burst_report;

/** Later releases may append fields. */
typedef struct srfsc_burst {
    srfsc_burst_report report;
    const float *llrs;    /**< one for each coded bit */
    const float *symbols; /**< the payload's, corrected to a mean signal energy of 1 */
} srfsc_burst;

/** A figure is NaN where there is nothing to tell. Frequencies are in cycles per sample, from
 * frequency_shift. Later releases may append fields. */
typedef struct srfsc_receiver_counts {
    uint64_t samples;
    uint64_t invalid_samples; /**< NaN, infinite or above 1e15, and read as 0 */
    uint64_t detections;      /**< of a preamble; noise gives some */
    uint64_t bursts;
    uint64_t other_links;      /**< sound headers of another code or modulation */
    uint64_t other_versions;   /**< sound headers of another air format */
    uint64_t unread_preambles; /**< too strong for noise, but with no sound header */
    uint64_t bursts_elsewhere; /**< sound headers beyond max_offset, in occasional looks */
    uint64_t equalized_bursts;
    uint64_t blanked_samples; /**< taken for impulses */
    uint64_t overflows;
    double elsewhere_frequency;
    double level_db; /**< of the recent input, where samples of magnitude 1 have 0 dB */
    double clipped;  /**< the share of its values that sit at the converter's limits */
    double adc_bits; /**< that it uses: log2 of the converter's steps within 4 deviations of 0 */
    double tone_db;  /**< the strongest notched tone, over the rest of the input */
    double tone_frequency;
    double energy_db; /**< the strongest band over the noise floor, while no burst is heard */
    double energy_frequency;
    double echo_db; /**< means over the recent equalized bursts */
    double echo_span;
    bool is_swapped; /**< of the latest burst */
} srfsc_receiver_counts;

/**
 * Creates a transmitter.
 *
 * @param code The code, the same at both ends. It is not needed after the call.
 * @param options May be NULL for the defaults. Nothing in it is needed after the call.
 * @param[out] transmitter Receives the new object, for srfsc_transmitter_destroy(); NULL after a
 *     failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for an option that is wrong or past a limit;
 *     SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_transmitter_create(const srfsc_code *code,
                                                const srfsc_burst_options *options,
                                                srfsc_transmitter **transmitter,
                                                srfsc_error *error);

/**
 * Frees the transmitter, and all that it has lent.
 *
 * @param transmitter The transmitter, or NULL.
 */
SRFSC_API void srfsc_transmitter_destroy(srfsc_transmitter *transmitter);

/**
 * @param transmitter The transmitter.
 * @return The sizes of a burst, which the transmitter owns.
 */
SRFSC_API const srfsc_burst_layout *srfsc_transmitter_layout(const srfsc_transmitter *transmitter);

/**
 * Makes the samples of one burst.
 *
 * @param transmitter The transmitter.
 * @param header Its fields wrap around at their limits.
 * @param codeword One byte for each coded bit, of which the low bit is taken.
 * @param amplitude The root mean square of the samples. Peaks of I or Q stay under 2.2 times that.
 * @param[out] samples Receives srfsc_burst_layout.samples samples, of two floats each.
 */
SRFSC_API void srfsc_transmit(srfsc_transmitter *transmitter, const srfsc_burst_header *header,
                              const uint8_t *codeword, float amplitude, float *samples);

/**
 * Creates a receiver.
 *
 * @param code The code, the same at both ends. It is not needed after the call.
 * @param options May be NULL for the defaults. Nothing in it is needed after the call.
 * @param[out] receiver Receives the new object, for srfsc_receiver_destroy(); NULL after a failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for an option that is wrong or past a limit;
 *     SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_receiver_create(const srfsc_code *code,
                                             const srfsc_burst_options *options,
                                             srfsc_receiver **receiver, srfsc_error *error);

/**
 * Frees the receiver, and all that it has lent.
 *
 * @param receiver The receiver, or NULL.
 */
SRFSC_API void srfsc_receiver_destroy(srfsc_receiver *receiver);

/**
 * @param receiver The receiver.
 * @return The sizes of a burst, which the receiver owns.
 */
SRFSC_API const srfsc_burst_layout *srfsc_receiver_layout(const srfsc_receiver *receiver);

/**
 * @param receiver The receiver.
 * @return Counts since its creation. The receiver owns them, and keeps them up to date.
 */
SRFSC_API const srfsc_receiver_counts *srfsc_receiver_summary(const srfsc_receiver *receiver);

/**
 * Copies samples in. How the stream is cut into calls changes no result.
 *
 * @param receiver The receiver.
 * @param samples Two floats for each sample, I then Q.
 * @param count The samples on offer.
 * @return How many it took: at least one, if srfsc_receiver_next() last gave NULL.
 */
SRFSC_API size_t srfsc_receiver_push(srfsc_receiver *receiver, const float *samples, size_t count);

/**
 * Says that the radio dropped samples before those that are pushed next. Bursts report the count,
 * from which a meter tells the frames that were lost to it.
 *
 * @param receiver The receiver.
 */
SRFSC_API void srfsc_receiver_note_overflow(srfsc_receiver *receiver);

/**
 * Works on the samples on hand until a burst is complete.
 *
 * @param receiver The receiver.
 * @return A burst that the receiver owns until its next call, or NULL where more samples are
 *     needed.
 */
SRFSC_API const srfsc_burst *srfsc_receiver_next(srfsc_receiver *receiver);

/**
 * As srfsc_receiver_next(), at the end of a stream. A burst that lacks more than a sixteenth of its
 * payload is left out.
 *
 * @param receiver The receiver.
 * @return A burst that the receiver owns until its next call, or NULL, after which it is ready for
 *     a new stream.
 */
SRFSC_API const srfsc_burst *srfsc_receiver_drain(srfsc_receiver *receiver);

/**
 * Forgets the samples on hand, for a stream that does not continue the last one. The counts stay.
 *
 * @param receiver The receiver.
 */
SRFSC_API void srfsc_receiver_reset(srfsc_receiver *receiver);

#ifdef __cplusplus
}
#endif
#endif
