/* SPDX-License-Identifier: GPL-3.0-or-later */
/* After a burst, the next is first sought right behind it. If it is not there, the search goes
 * back inside that burst, since lost samples can bring the next one early. */
#include "modem/listener.h"

#include "common/common.h"
#include "modem/samples.h"

#include <math.h>
#include <string.h>

enum {
    SPARE_SAMPLES = 8192,
    HISTORY = SRFSC_BINS, /* kept before the tile */
    /* The first tile starts in the silence, for a burst that the stream starts with. */
    ORIGIN = HISTORY + 96,
    HEARING_BURSTS = 16
};

/* A match, as in detector.c, that noise does not reach. */
static const float CLEAR_MATCH = 24;

srfsc_status srfsc_listener_init(srfsc_listener *listener, const srfsc_air_format *format,
                                 srfsc_receiver_counts *counts, srfsc_error *error)
{
    srfsc_listener *self = listener;
    self->format = *format;
    self->counts = counts;
    const srfsc_status status = srfsc_tuner_init(&self->tuner, format->stream_rate, error);
    if (status != SRFSC_OK)
        return status;
    srfsc_notch_init(&self->notch, &self->format, &self->arena);
    srfsc_detector_init(&self->detector, &self->format, &self->arena);
    self->capacity = 2 * self->detector.tile_samples + 4 * format->period + SPARE_SAMPLES;
    self->buffer = srfsc_take_floats(&self->arena, 2 * self->capacity);
    /* A burst is complete with its own guard, less what the resampler holds back. */
    const size_t held = (size_t)ceil(self->tuner.delay / format->stream_rate - 0.25);
    const size_t tail = format->period - format->symbols - SRFSC_PULSE_REACH - 1 - held;
    return srfsc_demodulator_init(&self->demodulator, &self->format, tail, &self->arena, error);
}

void srfsc_listener_release(srfsc_listener *listener)
{
    srfsc_demodulator_release(&listener->demodulator);
    srfsc_tuner_release(&listener->tuner);
    srfsc_arena_release(&listener->arena);
}

void srfsc_listener_reset(srfsc_listener *listener, double shift)
{
    srfsc_listener *self = listener;
    self->tile = HISTORY;
    self->end = self->cleaned = ORIGIN;
    self->first = self->padding = self->quiet_until = self->unread_until = self->burst_end = 0;
    self->is_swapped = false;
    self->stage = SRFSC_SCANNING;
    self->demodulator.experience = (srfsc_experience){0};
    memset(self->buffer, 0, 2 * sizeof(float) * ORIGIN);
    srfsc_tuner_reset(&self->tuner, shift);
    srfsc_notch_reset(&self->notch);
}

bool srfsc_is_hearing(const srfsc_listener *listener)
{
    return listener->burst_end > 0 &&
           listener->tile <
               listener->burst_end + (size_t)2 * HEARING_BURSTS * listener->format.period;
}

static float *samples_at(const srfsc_listener *self, uint64_t position)
{
    return self->buffer + 2 * (position - self->first);
}

/* Only a full buffer is moved, so that is rare. */
static size_t make_room(srfsc_listener *self)
{
    if (self->end - self->first + SRFSC_TUNER_ROOM > self->capacity) {
        const uint64_t oldest = self->tile - HISTORY;
        memmove(self->buffer, samples_at(self, oldest), 2 * sizeof(float) * (self->end - oldest));
        self->first = oldest;
    }
    return self->capacity - (self->end - self->first);
}

size_t srfsc_listener_push(srfsc_listener *listener, const float *samples, size_t count)
{
    size_t made = make_room(listener);
    const size_t taken =
        srfsc_tune(&listener->tuner, samples, count, samples_at(listener, listener->end), &made);
    listener->counts->invalid_samples = listener->tuner.invalid;
    listener->counts->samples += taken;
    listener->end += made;
    return taken;
}

/* The position up to which the present stage reads. */
static uint64_t needed_end(const srfsc_listener *self)
{
    if (self->stage == SRFSC_ACQUIRING)
        return self->start + 2 * srfsc_header_span(&self->demodulator);
    if (self->stage == SRFSC_DEMODULATING)
        return self->start + 2 * srfsc_burst_span(&self->demodulator);
    return self->tile + self->detector.tile_samples;
}

/* Silence has the stream's DC, or its end would be a step. */
static void fill(srfsc_listener *self, uint64_t position, size_t count, float complex dc)
{
    for (size_t k = 0; k < count; k++)
        memcpy(samples_at(self, position + k), &dc, sizeof dc);
}

/* The stages set the pace, so that the cuts of the stream change nothing. */
static void clean(srfsc_listener *self, uint64_t end)
{
    if (end <= self->cleaned)
        return;
    if (self->cleaned == ORIGIN)
        fill(self, self->first, ORIGIN - self->first,
             srfsc_mean(samples_at(self, ORIGIN), end - ORIGIN));
    srfsc_remove_tones(&self->notch, samples_at(self, self->cleaned), end - self->cleaned,
                       self->stage != SRFSC_SCANNING);
    self->cleaned = end;
}

static srfsc_stage scan(srfsc_listener *self)
{
    /* Inside a burst, only its own transmitter can be heard. */
    const bool is_inside = self->tile + self->detector.tile_advance < self->burst_end;
    srfsc_scan_tile(&self->detector, samples_at(self, self->tile), is_inside ? self->frequency : 0,
                    is_inside ? 0 : self->format.max_offset);
    self->place = 0;
    return SRFSC_PICKING;
}

static srfsc_stage pick(srfsc_listener *self)
{
    srfsc_candidate candidate;
    if (!srfsc_next_candidate(&self->detector, &self->place, &candidate)) {
        self->tile += self->detector.tile_advance;
        return SRFSC_SCANNING;
    }
    self->start = self->tile + candidate.position;
    self->lock = (srfsc_lock){.frequency = candidate.frequency, .is_swapped = self->is_swapped};
    return self->start < self->quiet_until ? SRFSC_PICKING : SRFSC_ACQUIRING;
}

static srfsc_stage acquire(srfsc_listener *self)
{
    srfsc_lock *lock = &self->lock;
    const srfsc_header_result result =
        srfsc_acquire(&self->demodulator, samples_at(self, self->start), lock);
    const long moved = lrint(2 * lock->delay);
    const size_t preamble = self->format.layout.preamble;
    self->start += (uint64_t)moved;
    lock->delay -= (double)moved / 2;
    self->counts->detections += lock->match > 0;
    self->counts->other_links += result == SRFSC_HEADER_OTHER_LINK;
    self->counts->other_versions += result == SRFSC_HEADER_OTHER_VERSION;
    if (result != SRFSC_HEADER_UNREADABLE) {
        self->quiet_until = self->start + 2 * preamble;
    } else if (lock->match * (float)preamble > CLEAR_MATCH && self->start >= self->unread_until) {
        self->unread_until = self->start + 2 * preamble;
        self->counts->unread_preambles++;
    }
    if (result == SRFSC_HEADER_OURS)
        return SRFSC_DEMODULATING;
    return lock->is_predicted ? SRFSC_SCANNING : SRFSC_PICKING;
}

/* A recording ends anywhere, and the burst that it cuts off is no error of the link. */
static bool is_cut_off(const srfsc_listener *self)
{
    const size_t wanted = self->format.symbols - self->format.layout.payload / 16 - 2;
    return self->start + 2 * wanted > self->end - self->padding;
}

static void demodulate(srfsc_listener *self)
{
    srfsc_burst_report *report = &self->burst.report;
    srfsc_demodulate(&self->demodulator, samples_at(self, self->start), &self->lock, &self->burst);
    /* Fading turns the phase too, so a steady link moves its carrier by halves. */
    self->frequency = self->lock.is_predicted
                          ? (self->lock.frequency + report->frequency_offset) / 2
                          : report->frequency_offset;
    self->notch.centre = self->frequency / 2;
    report->frequency_offset /= (float)self->format.stream_rate;
    report->position = srfsc_input_position(&self->tuner, (double)self->start - ORIGIN);
    self->is_swapped = self->lock.is_swapped;
    self->burst_end = self->start + 2 * self->format.symbols;
}

static srfsc_stage predict(srfsc_listener *self)
{
    const double stretch = 1 + self->demodulator.experience.clock;
    self->tile = self->start + self->format.layout.preamble;
    self->start += (uint64_t)llrint(2 * (double)self->format.period * stretch);
    self->lock = (srfsc_lock){
        .frequency = self->frequency, .is_predicted = true, .is_swapped = self->is_swapped};
    return SRFSC_ACQUIRING;
}

srfsc_burst *srfsc_listener_next(srfsc_listener *listener)
{
    srfsc_listener *self = listener;
    while (needed_end(self) <= self->end) {
        clean(self, needed_end(self));
        if (self->stage == SRFSC_SCANNING) {
            self->stage = scan(self);
        } else if (self->stage == SRFSC_PICKING) {
            self->stage = pick(self);
        } else if (self->stage == SRFSC_ACQUIRING) {
            self->stage = acquire(self);
        } else {
            const bool is_whole = !is_cut_off(self);
            if (is_whole)
                demodulate(self);
            self->stage = predict(self);
            /* A stream that falls silent after a header leaves nothing to measure. */
            if (is_whole && self->demodulator.sampler.blanker.amplitude > 0)
                return &self->burst;
        }
    }
    return NULL;
}

srfsc_burst *srfsc_listener_drain(srfsc_listener *listener)
{
    srfsc_listener *self = listener;
    for (;;) {
        srfsc_burst *burst = srfsc_listener_next(self);
        if (burst != NULL ||
            (self->stage == SRFSC_SCANNING && self->tile >= self->end - self->padding))
            return burst;
        const uint64_t from = self->tile > ORIGIN ? self->tile : ORIGIN;
        const float complex dc =
            self->end > from ? srfsc_mean(samples_at(self, from), self->end - from) : 0;
        const size_t count = srfsc_min(make_room(self), needed_end(self) - self->end);
        fill(self, self->end, count, dc);
        self->end += count;
        self->padding += count;
    }
}
