/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Buffers one tuned stream, and takes each burst from detection to demodulation. */
#ifndef SRFSC_LISTENER_H
#define SRFSC_LISTENER_H

#include "modem/demodulator.h"
#include "modem/detector.h"
#include "modem/notch.h"
#include "modem/tuner.h"

typedef enum srfsc_stage {
    SRFSC_SCANNING,    /* waits for the samples of a tile */
    SRFSC_PICKING,     /* goes through the tile's peaks */
    SRFSC_ACQUIRING,   /* waits for the header of a peak, or of a predicted burst */
    SRFSC_DEMODULATING /* waits for the payload */
} srfsc_stage;

/* Positions count tuned samples, from some silence that comes before the stream. */
typedef struct srfsc_listener {
    srfsc_air_format format; /* its arrays are borrowed */
    srfsc_receiver_counts *counts;
    srfsc_arena arena;
    srfsc_tuner tuner;
    srfsc_notch notch;
    srfsc_detector detector;
    srfsc_demodulator demodulator;
    srfsc_burst burst;
    float *buffer;
    size_t capacity;
    uint64_t first;   /* the position of buffer[0] */
    uint64_t cleaned; /* the end of the samples that have passed the notch */
    uint64_t end;     /* of the samples on hand */
    uint64_t padding; /* of those, the silence added while draining */
    srfsc_stage stage;
    uint64_t tile;
    size_t place;   /* in the tile */
    uint64_t start; /* of the burst in hand */
    srfsc_lock lock;
    uint64_t quiet_until;  /* the end of the last preamble with a sound header */
    uint64_t unread_until; /* the same without one */
    /* Of the last burst: */
    uint64_t burst_end;
    double frequency;
    bool is_swapped;
} srfsc_listener;

/* It adds to the counts of samples, preambles and headers. Release it also after a failure. */
srfsc_status srfsc_listener_init(srfsc_listener *listener, const srfsc_air_format *format,
                                 srfsc_receiver_counts *counts, srfsc_error *error);
void srfsc_listener_release(srfsc_listener *listener);
/* Starts a stream whose signal sits at `shift`, in cycles per input sample. */
void srfsc_listener_reset(srfsc_listener *listener, double shift);

/* These three are as the receiver's, but draining does not reset. */
size_t srfsc_listener_push(srfsc_listener *listener, const float *samples, size_t count);
srfsc_burst *srfsc_listener_next(srfsc_listener *listener);
srfsc_burst *srfsc_listener_drain(srfsc_listener *listener);

/* Whether the samples being worked on lie soon after a burst. */
bool srfsc_is_hearing(const srfsc_listener *listener);

#endif
