/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Goes through the stream in hops: first the tracked beams, then the search for new ones. */
#include <srfsc/cell.h>

#include "cell/search.h"
#include "cell/tracker.h"

#include <math.h>
#include <stdlib.h>

/* One tile of the narrower spacing, or two of the wider. */
static const double HOP_SECONDS = SEARCH_ADVANCE / (SSB_FFT * 15e3);
/* A point's turn covers the 20 ms within which a cell must send for phones to find it. */
static const double TURN_SECONDS = 0.025;
/* While all beams are steady, the search has one turn in each round. Its length moves that turn
 * through every longer period. */
static const double ROUND_SECONDS = 0.185;

enum {
    SPACINGS = 2,
    NARROW_SPAN = 8,
    NARROW_SPAN_UPWARDS = 16, /* the PSS may then reach the edge of the input's band */
    WIDE_SPAN = 48,
    /* In samples at 256 times 15 kHz: how far a hop reads outside itself, filters and paths
     * included. */
    LOOK_BACK = 320,
    LOOK_AHEAD = SSB_SYMBOLS * SSB_SYMBOL_LENGTH + 2 * LOOK_BACK
};

struct srfsc_cell_receiver {
    srfsc_beam_tracker tracker;
    srfsc_search search;
    srfsc_search_plan plan;
    srfsc_numerology numerologies[SPACINGS];
    srfsc_stream stream;
    srfsc_cell_counts counts;
    size_t points_at_once;
    double hop, look_back, look_ahead; /* in input samples */
    uint64_t hops, searched_hops;
    float complex tile[SEARCH_TILE];
    srfsc_ssb block;
};

void srfsc_cell_receiver_reset(srfsc_cell_receiver *self)
{
    srfsc_stream_start(&self->stream, (size_t)(2 * self->look_back));
    self->hops = 0; /* the turns go on, or frequent resets would keep them at the first point */
    self->tracker.beam_count = self->tracker.block_count = 0;
    self->tracker.stream_end = INFINITY;
    self->tracker.last_news = 0;
}

static bool init_numerology(srfsc_numerology *self, unsigned khz, double sample_rate)
{
    self->khz = khz;
    self->step = sample_rate / (SSB_FFT * 1e3 * khz);
    return srfsc_resampler_init(&self->narrow, self->step,
                                self->step < 1 ? NARROW_SPAN_UPWARDS : NARROW_SPAN, SEARCH_TILE) &&
           srfsc_resampler_init(&self->wide, self->step, WIDE_SPAN, SSB_FFT);
}

static srfsc_status set_up(srfsc_cell_receiver *self, const srfsc_cell_options *given,
                           srfsc_error *error)
{
    srfsc_cell_options options;
    srfsc_status status = srfsc_read_options(given, &options, sizeof options, error);
    if (status == SRFSC_OK)
        status = srfsc_plan_search(&options, &self->plan, error);
    if (status == SRFSC_OK)
        status = srfsc_cell_demodulator_init(&self->tracker.demodulator, &self->stream, error);
    if (status != SRFSC_OK)
        return status;
    const double rate = options.sample_rate;
    const double step = rate / (SSB_FFT * 15e3);
    self->hop = HOP_SECONDS * rate;
    self->look_back = ceil(LOOK_BACK * step);
    self->look_ahead = ceil(LOOK_AHEAD * step);
    self->stream.capacity = (size_t)(4 * (self->hop + 2 * self->look_back + self->look_ahead));
    self->stream.samples = calloc(self->stream.capacity, sizeof *self->stream.samples);
    if (self->stream.samples == NULL || !init_numerology(&self->numerologies[0], 15, rate) ||
        !init_numerology(&self->numerologies[1], 30, rate))
        return SRFSC_NO_MEMORY(error, "a cell receiver");
    self->points_at_once = options.search_points != 0
                               ? srfsc_min(options.search_points, self->plan.count)
                               : self->plan.count;
    self->counts.raster_points = (uint32_t)self->plan.count;
    self->tracker.plan = &self->plan;
    self->tracker.sample_rate = rate;
    self->tracker.positive_is_one = options.positive_is_one != 0;
    srfsc_search_init(&self->search, &self->tracker.demodulator.sequences,
                      &self->tracker.demodulator.fft);
    srfsc_cell_receiver_reset(self);
    return SRFSC_OK;
}

srfsc_status srfsc_cell_receiver_create(const srfsc_cell_options *options,
                                        srfsc_cell_receiver **receiver, srfsc_error *error)
{
    if (receiver == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the place for the receiver is NULL");
    *receiver = srfsc_allocate(sizeof **receiver);
    if (*receiver == NULL)
        return SRFSC_NO_MEMORY(error, "a cell receiver");
    const srfsc_status status = set_up(*receiver, options, error);
    if (status != SRFSC_OK) {
        srfsc_cell_receiver_destroy(*receiver);
        *receiver = NULL;
    }
    return status;
}

void srfsc_cell_receiver_destroy(srfsc_cell_receiver *self)
{
    if (self == NULL)
        return;
    for (size_t i = 0; i < SPACINGS; i++) {
        srfsc_resampler_release(&self->numerologies[i].narrow);
        srfsc_resampler_release(&self->numerologies[i].wide);
    }
    srfsc_cell_demodulator_release(&self->tracker.demodulator);
    free(self->stream.samples);
    free(self);
}

const srfsc_cell_counts *srfsc_cell_receiver_summary(const srfsc_cell_receiver *self)
{
    return &self->counts;
}

size_t srfsc_cell_receiver_push(srfsc_cell_receiver *self, const float *samples, size_t count)
{
    const size_t taken =
        srfsc_stream_append(&self->stream, samples, count, &self->counts.invalid_samples);
    self->counts.samples += taken;
    return taken;
}

/* The first hop starts in the silence, for a block that the stream starts with. */
static double start_of(const srfsc_cell_receiver *self, uint64_t hop)
{
    return floor((double)hop * self->hop - self->look_back / 2);
}

static void search_point(srfsc_cell_receiver *self, const srfsc_raster_point *point, double start)
{
    srfsc_numerology *numerology = &self->numerologies[point->spacing_khz == 30];
    const srfsc_carrier carrier = {point->offset / self->tracker.sample_rate, start};
    for (unsigned tile = 0; tile < point->spacing_khz / 15; tile++) {
        const double first = start + floor(tile * self->hop / 2);
        srfsc_resample(&numerology->narrow, &self->stream, first, carrier, SEARCH_TILE, self->tile);
        srfsc_search_tile(&self->search, &self->tracker.demodulator.fft, self->tile,
                          point->reach / (1e3 * point->spacing_khz));
        for (size_t i = 0; i < self->search.peak_count; i++) {
            const srfsc_peak *peak = &self->search.peaks[i];
            const srfsc_place place = {numerology, first + peak->time * numerology->step,
                                       carrier.frequency +
                                           peak->offset * srfsc_subcarrier_width(numerology)};
            srfsc_acquire_beams(&self->tracker, place, peak->sector, peak->strength);
        }
    }
}

static bool is_search_due(const srfsc_cell_receiver *self, double start)
{
    const double turns_for_all = ceil((double)self->plan.count / (double)self->points_at_once);
    const double quiet_seconds = (start - self->tracker.last_news) / self->tracker.sample_rate;
    return !srfsc_beams_are_steady(&self->tracker) ||
           quiet_seconds < ROUND_SECONDS + turns_for_all * TURN_SECONDS ||
           fmod((double)self->hops * HOP_SECONDS, ROUND_SECONDS) < TURN_SECONDS;
}

static void take_hop(srfsc_cell_receiver *self)
{
    const double start = start_of(self, self->hops);
    srfsc_track_beams(&self->tracker, start + self->hop + self->look_back);
    if (is_search_due(self, start)) {
        const size_t turn = (size_t)((double)self->searched_hops++ * HOP_SECONDS / TURN_SECONDS);
        const size_t first =
            self->points_at_once < self->plan.count ? turn * self->points_at_once : 0;
        for (size_t i = 0; i < self->points_at_once; i++)
            search_point(self, &self->plan.points[(first + i) % self->plan.count], start);
    }
    self->hops++;
    self->stream.needed = (int64_t)(start_of(self, self->hops) - self->look_back);
    self->counts.tracked_beams = (uint32_t)self->tracker.beam_count;
}

static int64_t needed_end(const srfsc_cell_receiver *self)
{
    return (int64_t)(start_of(self, self->hops + 1) + self->look_ahead);
}

const srfsc_ssb *srfsc_cell_receiver_next(srfsc_cell_receiver *self)
{
    while (!srfsc_take_block(&self->tracker, start_of(self, self->hops) - self->look_back / 2,
                             &self->block)) {
        if (needed_end(self) > self->stream.end)
            return NULL;
        take_hop(self);
    }
    self->counts.blocks++;
    return &self->block;
}

const srfsc_ssb *srfsc_cell_receiver_drain(srfsc_cell_receiver *self)
{
    self->tracker.stream_end = fmin(self->tracker.stream_end, (double)self->stream.end);
    for (;;) {
        const srfsc_ssb *block = srfsc_cell_receiver_next(self);
        if (block != NULL)
            return block;
        if (start_of(self, self->hops) >= self->tracker.stream_end)
            break;
        srfsc_stream_append(&self->stream, NULL, (size_t)(needed_end(self) - self->stream.end),
                            NULL);
    }
    srfsc_cell_receiver_reset(self);
    return NULL;
}
