/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * A receiver for the SS/PBCH blocks of 5G cells below 7.125 GHz: from samples at any rate to the
 * LLRs of BCH. A sample is two floats, I then Q. See docs/cell.md. A library that was built with
 * -DENABLE_MODEM=OFF lacks the functions of the cell headers and of mib.h.
 *
 * @code
 * while (count > 0) {
 *     const size_t taken = srfsc_cell_receiver_push(receiver, samples, count);
 *     samples += 2 * taken, count -= taken;
 *     while ((block = srfsc_cell_receiver_next(receiver)) != NULL) {
 *         srfsc_decode_f32(bch_decoder, block->llrs, 1, bits, &report, &error);
 *         if (report.crc == SRFSC_CRC_PASSED)
 *             printf("SFN %u\n", srfsc_mib_unpack(bits, (int)block->report.cell_id).sfn);
 *     }
 * }
 * @endcode
 */
#ifndef SRFSC_CELL_H
#define SRFSC_CELL_H

#include <srfsc/nr.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SRFSC_PBCH_SYMBOLS (SRFSC_BCH_CODED_BITS / 2)

/** Serves one thread at a time. Its memory never grows. Any thread may create one. */
typedef struct srfsc_cell_receiver srfsc_cell_receiver;

/** Frequencies are in Hz. */
typedef struct srfsc_cell_options {
    size_t struct_size;
    double sample_rate;      /**< required */
    double center_frequency; /**< what 0 Hz in the samples stands for; 0 if it is not known */
    /** Where the block is. 0: at any point of the GSCN raster that the samples cover, or in their
     * middle if the centre is not known. */
    double ssb_frequency;
    double max_ppm;     /**< the carrier offset that is searched, up to 200; 0 means 30 */
    double search_span; /**< how far from the centre the raster is searched; 0: as far as it fits */
    const char *band;   /**< as in "n78": search only its part of the raster. NULL or "": any. */
    unsigned subcarrier_spacing_khz; /**< 15 or 30; 0 tries those that may occur */
    /** The most raster points that are searched at once; they then take turns. 0 searches all,
     * which finds the very first block but may be too slow for a live radio. */
    unsigned search_points;
    int positive_is_one; /**< 0: a positive LLR means bit 0, as in 5G. 1: as in GNU Radio. */
    uint32_t reserved;   /**< 0; it fills the padding, so that a new field changes the size */
} srfsc_cell_options;

typedef struct srfsc_ssb_report {
    uint32_t cell_id;
    uint32_t ssb_index; /**< which of the cell's beams */
    uint32_t subcarrier_spacing_khz;
    /** The block was seen clearly, or a tracked beam should have sent it. Otherwise it is a guess,
     * whose failure is no error. */
    uint32_t is_expected;
    double ssb_frequency;    /**< nominal, in Hz; 0 if the centre is not known */
    double frequency_offset; /**< how far above that the block was heard, in Hz */
    uint64_t position;       /**< the input sample at which the PSS starts, after its prefix */
    float snr_db;            /**< per resource element, measured on this block */
    float beam_snr_db;       /**< the same, averaged over the beam's earlier blocks */
    uint32_t period_ms;      /**< of the beam; 0 until it is known */
    uint32_t subcarriers;    /**< of the 240: those that were received, and not erased */
    uint32_t reserved[8];
} srfsc_ssb_report;

/** Later releases may append fields. */
typedef struct srfsc_ssb {
    srfsc_ssb_report report;
    float llrs[SRFSC_BCH_CODED_BITS];      /**< descrambled, for the code "bch" */
    float symbols[2 * SRFSC_PBCH_SYMBOLS]; /**< equalized, for a display */
} srfsc_ssb;

/** Later releases may append fields. */
typedef struct srfsc_cell_counts {
    uint64_t samples;
    uint64_t invalid_samples; /**< NaN, infinite or above 1e9, and read as 0 */
    uint64_t blocks;          /**< given out, whether or not they decode */
    uint32_t raster_points;   /**< that are searched; each spacing counts */
    uint32_t tracked_beams;
} srfsc_cell_counts;

/**
 * Creates a receiver.
 *
 * @param options The sample rate is required. Nothing in it is needed after the call.
 * @param[out] receiver Receives the object, for srfsc_cell_receiver_destroy(); NULL after a
 * failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for a bad option, or if no block could lie within the
 *     samples' band; SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_cell_receiver_create(const srfsc_cell_options *options,
                                                  srfsc_cell_receiver **receiver,
                                                  srfsc_error *error);

/**
 * Frees the receiver, and all that it has lent.
 *
 * @param receiver The receiver, or NULL.
 */
SRFSC_API void srfsc_cell_receiver_destroy(srfsc_cell_receiver *receiver);

/**
 * Copies samples in. How the stream is cut into calls changes no result.
 *
 * @param receiver The receiver.
 * @param samples Two floats for each sample.
 * @param count The samples on offer.
 * @return How many it took: at least one, if srfsc_cell_receiver_next() last gave NULL.
 */
SRFSC_API size_t srfsc_cell_receiver_push(srfsc_cell_receiver *receiver, const float *samples,
                                          size_t count);

/**
 * Works on the samples on hand until it has a block. A block comes about 2 ms after its samples.
 *
 * @param receiver The receiver.
 * @return A block that the receiver owns until its next call, or NULL where more samples are
 * needed.
 */
SRFSC_API const srfsc_ssb *srfsc_cell_receiver_next(srfsc_cell_receiver *receiver);

/**
 * As srfsc_cell_receiver_next(), at the end of a stream. A block that the end cuts is left out.
 *
 * @param receiver The receiver.
 * @return A block as there, or NULL, after which the receiver is ready for a new stream.
 */
SRFSC_API const srfsc_ssb *srfsc_cell_receiver_drain(srfsc_cell_receiver *receiver);

/**
 * Forgets its samples and its beams, for a stream that does not continue the last one.
 *
 * @param receiver The receiver.
 */
SRFSC_API void srfsc_cell_receiver_reset(srfsc_cell_receiver *receiver);

/**
 * @param receiver The receiver.
 * @return Counts since its creation. The receiver owns them, and keeps them up to date.
 */
SRFSC_API const srfsc_cell_counts *srfsc_cell_receiver_summary(const srfsc_cell_receiver *receiver);

/** Where to tune, and what to search there. Both are in Hz. */
typedef struct srfsc_band_step {
    double center_frequency, search_span;
} srfsc_band_step;

/**
 * Steps through a band, so that each of its raster points is heard once, and as whole as the
 * sample rate allows.
 *
 * @param options The band and the sample rate are required, and the spacing may be given.
 * @param[in,out] step All zeros for the first step, and then the last one. It receives the next,
 *     or zeros past the end of the band.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK, or SRFSC_ERROR_ARGUMENT for an unknown band or a rate that is too low for it.
 */
SRFSC_API srfsc_status srfsc_band_next_step(const srfsc_cell_options *options,
                                            srfsc_band_step *step, srfsc_error *error);

/**
 * @param frequency Of a block, in Hz.
 * @return Its number on the synchronization raster of TS 38.104, or 0 if it lies off that.
 */
SRFSC_API unsigned srfsc_gscn_of(double frequency);

#ifdef __cplusplus
}
#endif
#endif
