/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cell/beam.h"

#include <math.h>

static const double SLOT_SECONDS = 0.005;
static const double MOST_CLOCK_ERROR = 200e-6;

enum {
    LONGEST_PERIOD = 32, /* 160 ms */
    /* A beam is given up after so many slots without a block: a second, or two longest periods. */
    PATIENCE = 200,
    FIRST_PATIENCE = 2 * LONGEST_PERIOD + 1,
    AVERAGED_BLOCKS = 16
};

double srfsc_snr_of(const srfsc_estimate *estimate)
{
    return estimate->noise > 0 ? fmax(estimate->signal / estimate->noise, 0.01) : 0.01;
}

void srfsc_beam_start(srfsc_beam *self, srfsc_place place, const srfsc_estimate *first,
                      double sample_rate)
{
    *self = (srfsc_beam){.place = {place.numerology, first->time, first->frequency},
                         .nominal_slot = sample_rate * SLOT_SECONDS,
                         .slot_length = sample_rate * SLOT_SECONDS,
                         .next_slot = 1,
                         .hits = 1,
                         .evidence = first->score,
                         .snr = srfsc_snr_of(first)};
}

srfsc_place srfsc_beam_place(const srfsc_beam *self, int64_t slot)
{
    srfsc_place place = self->place;
    place.time += (double)(slot - self->heard_slot) * self->slot_length;
    return place;
}

int64_t srfsc_beam_slot_of(const srfsc_beam *self, srfsc_place place)
{
    const srfsc_numerology *numerology = self->place.numerology;
    const double elapsed = place.time - self->place.time;
    const int64_t slot = self->heard_slot + llround(elapsed / self->slot_length);
    const double slack = 2 * SSB_PREFIX * numerology->step + fabs(elapsed) * MOST_CLOCK_ERROR / 4;
    const bool is_near =
        fabs(place.time - srfsc_beam_place(self, slot).time) <= slack &&
        fabs(place.frequency - self->place.frequency) < 2 * srfsc_subcarrier_width(numerology);
    return place.numerology == numerology && is_near ? slot : -1;
}

/* With at most four beams, the DMRS also tells the two half frames apart. */
unsigned srfsc_beam_dmrs_indices(const srfsc_beam *self, int64_t slot)
{
    const unsigned same = 1U << self->dmrs_index;
    const unsigned other_half = 1U << (self->dmrs_index ^ 4);
    if (slot % 2 == 0 || self->most_beams == 8)
        return same;
    return self->most_beams == 4 ? other_half : same | other_half;
}

static void follow(srfsc_beam *self, int64_t slot, const srfsc_estimate *found)
{
    const double predicted = srfsc_beam_place(self, slot).time;
    const double late = found->time - predicted;
    self->slot_length +=
        late / (double)(slot - self->heard_slot) / fmin(self->hits, AVERAGED_BLOCKS);
    self->slot_length = fmin(fmax(self->slot_length, self->nominal_slot * (1 - MOST_CLOCK_ERROR)),
                             self->nominal_slot * (1 + MOST_CLOCK_ERROR));
    self->place.time = predicted + (self->hits < 3 ? late : late / 2);
    self->evidence =
        fmin(self->evidence, AVERAGED_BLOCKS * (double)found->score / 2) + found->score;
    self->place.frequency +=
        (found->frequency - self->place.frequency) * found->score / self->evidence;
    self->heard_slot = slot;
    self->hits += self->hits < AVERAGED_BLOCKS;
}

void srfsc_beam_update(srfsc_beam *self, int64_t slot, const srfsc_estimate *found)
{
    if (found->score >= SRFSC_CERTAIN_SCORE) {
        /* Periods are powers of two, so the lowest bit of any slot heard is a multiple of it. */
        const int64_t bits = slot | self->period | LONGEST_PERIOD;
        self->period = (unsigned)(bits & -bits);
    }
    if (srfsc_beam_is_due(self, slot)) {
        self->has_missed = found->score < SRFSC_LIKELY_SCORE;
        self->snr +=
            (srfsc_snr_of(found) - self->snr) / fmin(self->hits + 1, AVERAGED_BLOCKS / 2.0);
        if (!self->has_missed && slot > self->heard_slot)
            follow(self, slot, found);
    }
    /* Once every slot has had its chance, the search finds any that was overlooked. */
    const bool knows_period = self->period != 0 && slot >= LONGEST_PERIOD;
    self->next_slot = knows_period ? (slot / self->period + 1) * self->period : slot + 1;
}

bool srfsc_beam_is_lost(const srfsc_beam *self)
{
    return self->next_slot - self->heard_slot > (self->period != 0 ? PATIENCE : FIRST_PATIENCE);
}
