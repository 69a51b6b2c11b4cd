/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * Test payloads that follow from a frame's number, and the error counts of a live link.
 *
 * @code
 * srfsc_meter_create(code, NULL, &meter, &error);
 * srfsc_meter_count(meter, &burst->report, payload, report.crc == SRFSC_CRC_FAILED);
 * printf("FER %g\n", srfsc_meter_total(meter).fer);
 * @endcode
 */
#ifndef SRFSC_METER_H
#define SRFSC_METER_H

#include <srfsc/burst.h>
#include <srfsc/interval.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The first column of every row that srfsc_meter_write_csv() writes. */
#define SRFSC_METER_CSV_FORMAT "srfsc-link-1"

/** Serves one thread at a time. Its memory never grows. */
typedef struct srfsc_meter srfsc_meter;

typedef struct srfsc_meter_options {
    size_t struct_size;
    uint64_t seed;       /**< the transmitter's */
    uint64_t max_frames; /**< count no frame past so many; 0: no limit */
    double snr_step_db;  /**< the width of a point of the curve, 0.1 to 100; 0 means 0.5 */
} srfsc_meter_options;

/** Intervals are at 95%. A rate or a mean of nothing is NaN. */
typedef struct srfsc_meter_counts {
    uint64_t frames;       /**< sent, as told by their numbers, since the first that arrived */
    uint64_t missed;       /**< sent, and never arrived */
    uint64_t frame_errors; /**< arrived with a wrong bit or a failed CRC */
    uint64_t undetected;   /**< of those, the ones that no CRC caught */
    uint64_t bit_errors;   /**< in the frames that arrived */
    double fer;            /**< (missed + frame_errors) / frames */
    srfsc_interval fer_interval;
    double ber; /**< of the frames that arrived */
    srfsc_interval ber_interval;
    double snr_db; /**< means over the frames that arrived */
    double ebn0_db;
    /** The rest are of the whole measurement, also in a point. */
    uint64_t repeats;   /**< arrived again, and were not counted again */
    uint64_t restarts;  /**< of the transmitter */
    bool is_inverted;   /**< the latest frames would be right with the opposite LLR sign */
    uint64_t discarded; /**< thrown away by a restart at either end, and in no other count */
    /** Of missed and frame_errors, those lost to a radio's overflows. The curve leaves them out. */
    uint64_t overflow_losses;
    double sinr_db; /**< a mean like snr_db, and a point's own */
    uint64_t reserved[5];
} srfsc_meter_counts;

/**
 * Makes the payload of a test frame.
 *
 * @param seed The same at both ends.
 * @param frame_number Wraps around as in a header.
 * @param[out] bits Receives one byte for each bit.
 * @param bit_count Their count.
 */
SRFSC_API void srfsc_test_payload(uint64_t seed, uint64_t frame_number, uint8_t *bits,
                                  size_t bit_count);

/**
 * Creates a meter with no counts.
 *
 * @param code The link's code, which is not needed after the call.
 * @param options May be NULL for the defaults. Nothing in it is needed after the call.
 * @param[out] meter Receives the new object, for srfsc_meter_destroy(); NULL after a failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for an option that is wrong or past a limit;
 *     SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_meter_create(const srfsc_code *code,
                                          const srfsc_meter_options *options, srfsc_meter **meter,
                                          srfsc_error *error);

/**
 * Frees the meter, and all that it has lent.
 *
 * @param meter The meter, or NULL.
 */
SRFSC_API void srfsc_meter_destroy(srfsc_meter *meter);

/** What one arrival added to the counts. */
typedef struct srfsc_meter_verdict {
    uint64_t missed; /**< frames before this one */
    bool is_counted; /**< false for a repeat, and past max_frames */
    bool is_wrong;
} srfsc_meter_verdict;

/**
 * Counts a frame that arrived, and those that were missed before it.
 *
 * @param meter The meter.
 * @param report Of its burst: the header, the SNRs and the overflows are read.
 * @param payload The decoded payload, one byte for each bit.
 * @param crc_failed Whether the decoder's CRC failed.
 * @return What this arrival added to the counts.
 */
SRFSC_API srfsc_meter_verdict srfsc_meter_count(srfsc_meter *meter,
                                                const srfsc_burst_report *report,
                                                const uint8_t *payload, bool crc_failed);

/**
 * Tells the meter that its own side has thrown frames away, as a restart does. The gap before the
 * next arrival then counts as discarded, not as missed.
 *
 * @param meter The meter.
 */
SRFSC_API void srfsc_meter_interrupt(srfsc_meter *meter);

/**
 * Tells the meter that the radio has dropped samples, for a caller who does not know which. The
 * next gap within 4096 arrivals, and a wrong frame just before it, count as overflow_losses.
 * srfsc_receiver_note_overflow() is exact.
 *
 * @param meter The meter.
 */
SRFSC_API void srfsc_meter_note_overflow(srfsc_meter *meter);

/**
 * Ends a measurement: what is short of max_frames was sent, and so was missed, unless it was
 * discarded.
 *
 * @param meter The meter.
 */
SRFSC_API void srfsc_meter_miss_rest(srfsc_meter *meter);

/**
 * @param meter The meter.
 * @return Whether max_frames have been counted.
 */
SRFSC_API bool srfsc_meter_is_full(const srfsc_meter *meter);

/**
 * @param meter The meter.
 * @return The counts of the whole measurement.
 */
SRFSC_API srfsc_meter_counts srfsc_meter_total(const srfsc_meter *meter);

/**
 * Gives the curve, by ascending SNR. Missed frames whose SNR cannot be told count only in the
 * total.
 *
 * @param meter The meter.
 * @param[out] points Receives the first points; may be NULL if room is 0.
 * @param room The most points to write.
 * @return How many points there are, which may exceed room.
 */
SRFSC_API size_t srfsc_meter_curve(const srfsc_meter *meter, srfsc_meter_counts *points,
                                   size_t room);

/**
 * Replaces a file with the curve, in one step, so that a reader or a kill never finds half of it.
 *
 * @param meter The meter.
 * @param path A regular file, or a new one.
 * @param label The curve's name, or NULL. A spreadsheet never takes it for a formula.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK, SRFSC_ERROR_ARGUMENT, SRFSC_ERROR_SYSTEM or SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_meter_write_csv(const srfsc_meter *meter, const char *path,
                                             const char *label, srfsc_error *error);

#ifdef __cplusplus
}
#endif
#endif
