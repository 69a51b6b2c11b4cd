/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Buffers the stream, and takes each burst from detection to demodulation. The search goes on
 * inside a burst too, since lost samples can bring the next one early. */
#include "common/common.h"
#include "common/vectorized.h"
#include "modem/demodulator.h"
#include "modem/detector.h"
#include "modem/samples.h"
#include "modem/tuner.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SPARE_SAMPLES = 8192
};

typedef enum stage {
    SCANNING,    /* waits for the samples of a tile */
    PICKING,     /* goes through the tile's peaks */
    ACQUIRING,   /* waits for the header of a peak */
    DEMODULATING /* waits for the payload */
} stage;

/* Positions count from `history` samples of silence that come before the stream. */
struct srfsc_receiver {
    srfsc_air_format format;
    srfsc_tuner tuner;
    srfsc_detector detector;
    srfsc_demodulator demodulator;
    srfsc_receiver_counts counts;
    srfsc_burst burst;
    float *buffer;
    size_t capacity;
    size_t history;   /* kept before the tile */
    uint64_t first;   /* the position of buffer[0] */
    uint64_t end;     /* of the samples on hand */
    uint64_t padding; /* of those, the silence added while draining */
    stage stage;
    uint64_t tile;
    size_t place;         /* in the tile */
    uint64_t start;       /* of the burst in hand */
    uint64_t quiet_until; /* the end of the last burst's preamble */
    srfsc_lock lock;
};

static void start_stream(srfsc_receiver *self)
{
    /* The first tile starts in the silence, for a burst that the stream starts with. */
    self->tile = self->history;
    self->end = 2 * self->history;
    self->first = self->padding = self->quiet_until = 0;
    self->stage = SCANNING;
    srfsc_tuner_reset(&self->tuner, self->format.frequency_shift);
    memset(self->buffer, 0, 2 * sizeof(float) * self->end);
}

static srfsc_status set_up(srfsc_receiver *self, const srfsc_code *code,
                           const srfsc_burst_options *given, srfsc_error *error)
{
    const srfsc_air_format *format = &self->format;
    srfsc_burst_options options;
    srfsc_status status = srfsc_air_format_init(&self->format, code, given, &options, error);
    self->format.samples_per_symbol = 2;
    const double reach = options.max_offset > 0 ? format->max_offset : 0.02;
    if (status == SRFSC_OK)
        status = srfsc_tuner_init(&self->tuner, format->stream_rate, error);
    if (status == SRFSC_OK)
        status = srfsc_detector_init(&self->detector, format, (float)reach / 2, error);
    if (status == SRFSC_OK)
        status = srfsc_demodulator_init(&self->demodulator, format, options.positive_is_one, error);
    if (status != SRFSC_OK)
        return status;
    self->history = SRFSC_SAMPLER_LEAD * format->samples_per_symbol;
    self->capacity = 2 * (self->detector.tile_samples + 2 * format->period) + SPARE_SAMPLES;
    self->buffer = srfsc_allocate(2 * sizeof(float) * self->capacity);
    if (self->buffer == NULL)
        return SRFSC_NO_MEMORY(error, "a receiver's samples");
    srfsc_receiver_counts *counts = &self->counts;
    counts->elsewhere_frequency = counts->level_db = counts->clipped = counts->adc_bits = NAN;
    counts->tone_db = counts->tone_frequency = counts->energy_db = counts->energy_frequency = NAN;
    counts->echo_db = counts->echo_span = NAN;
    start_stream(self);
    return SRFSC_OK;
}

srfsc_status srfsc_receiver_create(const srfsc_code *code, const srfsc_burst_options *options,
                                   srfsc_receiver **receiver, srfsc_error *error)
{
    if (receiver == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the place for the receiver is NULL");
    *receiver = calloc(1, sizeof **receiver);
    if (*receiver == NULL)
        return SRFSC_NO_MEMORY(error, "a receiver");
    const srfsc_status status = set_up(*receiver, code, options, error);
    if (status != SRFSC_OK) {
        srfsc_receiver_destroy(*receiver);
        *receiver = NULL;
    }
    return status;
}

void srfsc_receiver_destroy(srfsc_receiver *receiver)
{
    if (receiver == NULL)
        return;
    srfsc_demodulator_release(&receiver->demodulator);
    srfsc_tuner_release(&receiver->tuner);
    srfsc_detector_release(&receiver->detector);
    srfsc_air_format_release(&receiver->format);
    free(receiver->buffer);
    free(receiver);
}

const srfsc_burst_layout *srfsc_receiver_layout(const srfsc_receiver *receiver)
{
    return &receiver->format.layout;
}

const srfsc_receiver_counts *srfsc_receiver_summary(const srfsc_receiver *receiver)
{
    return &receiver->counts;
}

static float *samples_at(const srfsc_receiver *self, uint64_t position)
{
    return self->buffer + 2 * (position - self->first);
}

/* Returns how many of `wanted` samples fit. Only a full buffer is moved, so that is rare. */
static size_t make_room(srfsc_receiver *self, size_t wanted)
{
    if (self->end - self->first + SRFSC_TUNER_ROOM > self->capacity) {
        const uint64_t oldest = self->tile - self->history;
        memmove(self->buffer, samples_at(self, oldest), 2 * sizeof(float) * (self->end - oldest));
        self->first = oldest;
    }
    return srfsc_min(wanted, self->capacity - (self->end - self->first));
}

size_t srfsc_receiver_push(srfsc_receiver *receiver, const float *samples, size_t count)
{
    size_t made = make_room(receiver, SIZE_MAX);
    const size_t taken =
        srfsc_tune(&receiver->tuner, samples, count, samples_at(receiver, receiver->end), &made);
    receiver->counts.invalid_samples = receiver->tuner.invalid;
    receiver->counts.samples += taken;
    receiver->end += made;
    return taken;
}

void srfsc_receiver_note_overflow(srfsc_receiver *receiver)
{
    receiver->counts.overflows++;
}

/* The position up to which the present stage reads. */
static uint64_t needed_end(const srfsc_receiver *self)
{
    if (self->stage == ACQUIRING)
        return self->start + srfsc_sampler_span(&self->format, self->format.payload_start);
    if (self->stage == DEMODULATING)
        return self->start + srfsc_sampler_span(&self->format, self->format.symbols);
    return self->tile + self->detector.tile_samples;
}

static stage pick(srfsc_receiver *self)
{
    srfsc_candidate candidate;
    if (!srfsc_next_candidate(&self->detector, &self->place, &candidate)) {
        self->tile += self->detector.tile_advance;
        return SCANNING;
    }
    const double whole = rint(candidate.position);
    self->start = self->tile + (uint64_t)whole;
    self->lock = (srfsc_lock){.delay = (candidate.position - whole) /
                                       (double)self->format.samples_per_symbol,
                              .frequency = candidate.frequency};
    return self->start < self->quiet_until ? PICKING : ACQUIRING;
}

static stage acquire(srfsc_receiver *self)
{
    const srfsc_header_result result =
        srfsc_acquire(&self->demodulator, samples_at(self, self->start), &self->lock);
    self->counts.detections++;
    self->counts.other_links += result == SRFSC_HEADER_OTHER_LINK;
    self->counts.other_versions += result == SRFSC_HEADER_OTHER_VERSION;
    if (result != SRFSC_HEADER_UNREADABLE)
        self->quiet_until =
            self->start + self->format.layout.preamble * self->format.samples_per_symbol;
    return result == SRFSC_HEADER_OURS ? DEMODULATING : PICKING;
}

static const srfsc_burst *demodulate(srfsc_receiver *self)
{
    srfsc_demodulate(&self->demodulator, samples_at(self, self->start), &self->lock, &self->burst);
    const uint64_t origin = 2 * self->history;
    srfsc_burst_report *report = &self->burst.report;
    report->position = srfsc_input_position(&self->tuner, (double)self->start - (double)origin);
    report->frequency_offset *= (float)(2 / self->format.stream_rate);
    report->sinr_db = report->snr_db;
    report->echo_db = -INFINITY;
    report->overflows = (uint32_t)self->counts.overflows;
    self->counts.bursts++;
    return &self->burst;
}

/* A recording ends anywhere, and the burst that it cuts off is no error of the link. */
static bool is_cut_off(const srfsc_receiver *self)
{
    const size_t wanted = self->format.symbols - self->format.layout.payload / 16 - 2;
    return self->start + wanted * self->format.samples_per_symbol > self->end - self->padding;
}

const srfsc_burst *srfsc_receiver_next(srfsc_receiver *receiver)
{
    while (needed_end(receiver) <= receiver->end) {
        switch (receiver->stage) {
        case SCANNING:
            srfsc_scan_tile(&receiver->detector, samples_at(receiver, receiver->tile));
            receiver->place = 0;
            receiver->stage = PICKING;
            break;
        case PICKING:
            receiver->stage = pick(receiver);
            break;
        case ACQUIRING:
            receiver->stage = acquire(receiver);
            break;
        case DEMODULATING:
            receiver->stage = PICKING;
            if (!is_cut_off(receiver))
                return demodulate(receiver);
        }
    }
    return NULL;
}

const srfsc_burst *srfsc_receiver_drain(srfsc_receiver *receiver)
{
    for (;;) {
        const srfsc_burst *burst = srfsc_receiver_next(receiver);
        if (burst != NULL)
            return burst;
        if (receiver->stage == SCANNING && receiver->tile >= receiver->end - receiver->padding)
            break;
        /* Silence has the stream's DC, or its start would be a step. */
        const float complex dc =
            srfsc_mean(samples_at(receiver, receiver->tile - receiver->history),
                       receiver->end - receiver->tile + receiver->history);
        const size_t count = make_room(receiver, needed_end(receiver) - receiver->end);
        for (size_t i = 0; i < count; i++)
            memcpy(samples_at(receiver, receiver->end++), &dc, sizeof dc);
        receiver->padding += count;
    }
    start_stream(receiver);
    return NULL;
}

void srfsc_receiver_reset(srfsc_receiver *receiver)
{
    start_stream(receiver);
}
