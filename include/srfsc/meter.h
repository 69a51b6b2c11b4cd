/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Test payloads that follow from a frame's number, and the error counts of a live link. */
#ifndef SRFSC_METER_H
#define SRFSC_METER_H

#include <srfsc/burst.h>
#include <srfsc/interval.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The first column of every row that srfsc_meter_write_csv() writes. */
#define SRFSC_METER_CSV_FORMAT "srfsc-link-1"

/* Serves one thread at a time. Its memory never grows. */
typedef struct srfsc_meter srfsc_meter;

typedef struct srfsc_meter_options {
    size_t struct_size;
    uint64_t seed;       /* the transmitter's */
    uint64_t max_frames; /* count no frame past so many; 0: no limit */
    double snr_step_db;  /* the width of a point of the curve, 0.1 to 100; 0 means 0.5 */
} srfsc_meter_options;

/* Intervals are at 95%. A rate or a mean of nothing is NaN. */
typedef struct srfsc_meter_counts {
    uint64_t frames;       /* sent, as told by their numbers, since the first that arrived */
    uint64_t missed;       /* sent, and never arrived */
    uint64_t frame_errors; /* arrived with a wrong bit or a failed CRC */
    uint64_t undetected;   /* of those, the ones that no CRC caught */
    uint64_t bit_errors;   /* in the frames that arrived */
    double fer;            /* (missed + frame_errors) / frames */
    srfsc_interval fer_interval;
    double ber; /* of the frames that arrived */
    srfsc_interval ber_interval;
    double snr_db; /* means over the frames that arrived */
    double ebn0_db;
    /* The rest are of the whole measurement, also in a point. */
    uint64_t repeats;  /* arrived again, and were not counted again */
    uint64_t restarts; /* of the transmitter */
    bool is_inverted;  /* the latest frames would be right with the opposite LLR sign */
    uint64_t discarded;
    uint64_t reserved[7];
} srfsc_meter_counts;

/* Writes a byte a bit. frame_number wraps around as in a header. */
SRFSC_API void srfsc_test_payload(uint64_t seed, uint64_t frame_number, uint8_t *bits,
                                  size_t bit_count);

/* options may be NULL. */
SRFSC_API srfsc_status srfsc_meter_create(const srfsc_code *code,
                                          const srfsc_meter_options *options, srfsc_meter **meter,
                                          srfsc_error *error);
SRFSC_API void srfsc_meter_destroy(srfsc_meter *meter);

/* What one arrival added to the counts. */
typedef struct srfsc_meter_verdict {
    uint64_t missed; /* frames before this one */
    bool is_counted; /* false for a repeat, and past max_frames */
    bool is_wrong;
} srfsc_meter_verdict;

/* payload has a byte a bit. */
SRFSC_API srfsc_meter_verdict srfsc_meter_count(srfsc_meter *meter,
                                                const srfsc_burst_report *report,
                                                const uint8_t *payload, bool crc_failed);
SRFSC_API void srfsc_meter_interrupt(srfsc_meter *meter);
/* For the end of a measurement: what is short of max_frames was sent, and so was missed. */
SRFSC_API void srfsc_meter_miss_rest(srfsc_meter *meter);
SRFSC_API bool srfsc_meter_is_full(const srfsc_meter *meter);

SRFSC_API srfsc_meter_counts srfsc_meter_total(const srfsc_meter *meter);
/*
 * Fills at most `room` points of the curve, by ascending SNR, and returns how many there are.
 * Missed frames whose SNR cannot be told count only in the total.
 */
SRFSC_API size_t srfsc_meter_curve(const srfsc_meter *meter, srfsc_meter_counts *points,
                                   size_t room);
/* Replaces the file with the curve, in one step, so that a reader or a kill never finds half of
 * it. label may be NULL; a spreadsheet never takes it for a formula. */
SRFSC_API srfsc_status srfsc_meter_write_csv(const srfsc_meter *meter, const char *path,
                                             const char *label, srfsc_error *error);

#ifdef __cplusplus
}
#endif
#endif
