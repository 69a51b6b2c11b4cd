/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cell/tracker.h"

#include <math.h>

/* For a new beam: its score with the strength of its PSS, which counts up to a certain score. */
static const float NEW_BEAM = 42;
/* The spread of a frequency estimate in subcarriers, times the root of the score behind it. */
static const double FREQUENCY_SPREAD = 0.5;

static bool is_whole(const srfsc_beam_tracker *self, srfsc_place place)
{
    const double step = place.numerology->step;
    return place.time >= -SSB_PREFIX * step / 2 &&
           place.time + (SSB_SYMBOLS * SSB_SYMBOL_LENGTH - 2 * SSB_PREFIX) * step <=
               self->stream_end;
}

static const srfsc_raster_point *point_of(const srfsc_beam_tracker *self, const srfsc_beam *beam)
{
    const srfsc_numerology *numerology = beam->place.numerology;
    const srfsc_cell_demodulator *block = &self->demodulator;
    /* The step as it would be if the block had been read at the beam's best frequency. */
    const double step =
        block->estimate.phase_step - 2 * M_PI * SSB_SYMBOL_LENGTH * numerology->step *
                                         (beam->place.frequency - block->grid.place.frequency);
    return srfsc_likeliest_point(
        self->plan, numerology->khz, beam->place.frequency * self->sample_rate,
        1e3 * numerology->khz * (0.01 + FREQUENCY_SPREAD / sqrt(beam->evidence)), step);
}

/* An upper DMRS index is a beam of its own or a second half frame. Only the CRC may tell which. */
static unsigned ssb_index_of(srfsc_beam_tracker *self, srfsc_beam *beam)
{
    const unsigned index = self->demodulator.dmrs_index;
    if (index >= 4 && beam->most_beams == 0)
        beam->most_beams = srfsc_ssb_passes(&self->demodulator, index)       ? 8
                           : srfsc_ssb_passes(&self->demodulator, index - 4) ? 4
                                                                             : 0;
    return beam->most_beams == 4 ? index % 4 : index;
}

/* Gives out the block in hand. earlier_snr is the beam's before it. */
static void give_block(srfsc_beam_tracker *self, srfsc_beam *beam, bool is_expected,
                       double earlier_snr)
{
    const srfsc_estimate *estimate = &self->demodulator.estimate;
    if (self->block_count == SRFSC_MOST_WAITING_BLOCKS)
        return;
    if (estimate->score >= SRFSC_CERTAIN_SCORE)
        beam->point = point_of(self, beam);
    srfsc_ssb *block = &self->blocks[self->block_count++];
    const double time =
        estimate->score >= SRFSC_LIKELY_SCORE ? estimate->time : self->demodulator.grid.place.time;
    block->report = (srfsc_ssb_report){
        .cell_id = beam->cell_id,
        .ssb_index = ssb_index_of(self, beam),
        .subcarrier_spacing_khz = beam->place.numerology->khz,
        .is_expected = is_expected,
        .ssb_frequency = beam->point->frequency,
        .frequency_offset = beam->place.frequency * self->sample_rate - beam->point->offset,
        .position = (uint64_t)llround(fmax(time, 0)),
        .snr_db = (float)(10 * log10(srfsc_snr_of(estimate))),
        .beam_snr_db = (float)(10 * log10(earlier_snr)),
        .period_ms = 5 * beam->period};
    srfsc_demap_ssb(&self->demodulator, block->report.ssb_index, block);
    for (size_t i = 0; self->positive_is_one && i < SRFSC_BCH_CODED_BITS; i++)
        block->llrs[i] = -block->llrs[i];
}

/* Takes a block in hand, and again at the better place that this shows, if that is worth it. */
static void take_closely(srfsc_beam_tracker *self, srfsc_place place, unsigned cell_id,
                         unsigned dmrs_indices, double evidence)
{
    srfsc_cell_demodulator *block = &self->demodulator;
    srfsc_take_ssb(block, place, cell_id, dmrs_indices);
    for (int round = 0; round < 2 && block->estimate.score >= SRFSC_LIKELY_SCORE; round++) {
        const srfsc_estimate *found = &block->estimate;
        const double width = srfsc_subcarrier_width(place.numerology);
        const double late = found->time - place.time;
        const double high =
            (found->frequency - place.frequency) * found->score / (found->score + evidence);
        /* An offset of x subcarriers leaks (pi x)^2 / 3 of the signal into the others. */
        const double leak = pow(M_PI * high / width, 2) / 3;
        if (fabs(late) < 3 * place.numerology->step && leak * (1 + srfsc_snr_of(found)) < 0.02)
            break;
        place.time += late;
        place.frequency += high;
        srfsc_take_ssb(block, place, cell_id, 1U << block->dmrs_index);
    }
}

static void hear(srfsc_beam_tracker *self, srfsc_beam *beam, int64_t slot)
{
    const srfsc_estimate *found = &self->demodulator.estimate;
    const double earlier_snr = beam->snr;
    srfsc_beam_update(beam, slot, found);
    if (srfsc_beam_is_due(beam, slot) || found->score >= SRFSC_LIKELY_SCORE) {
        beam->given_slot = slot;
        give_block(self, beam, srfsc_beam_is_due(beam, slot), earlier_snr);
    }
}

static void drop(srfsc_beam_tracker *self, srfsc_beam *beam)
{
    *beam = self->beams[--self->beam_count];
}

void srfsc_track_beams(srfsc_beam_tracker *self, double until)
{
    for (size_t i = self->beam_count; i-- > 0;) {
        srfsc_beam *beam = &self->beams[i];
        const int64_t slot = beam->next_slot;
        const srfsc_place place = srfsc_beam_place(beam, slot);
        if (place.time >= until || !is_whole(self, place))
            continue;
        take_closely(self, place, beam->cell_id, srfsc_beam_dmrs_indices(beam, slot),
                     beam->evidence);
        hear(self, beam, slot);
        if (srfsc_beam_is_lost(beam))
            drop(self, beam);
    }
}

static srfsc_beam *find_beam(srfsc_beam_tracker *self, srfsc_place place, unsigned cell_id,
                             int64_t *slot)
{
    for (srfsc_beam *beam = self->beams; beam < self->beams + self->beam_count; beam++) {
        *slot = beam->cell_id == cell_id ? srfsc_beam_slot_of(beam, place) : -1;
        if (*slot >= 0)
            return beam;
    }
    return NULL;
}

/* A cell keeps its timing, so this beam at another time means that the radio has lost samples. */
static void drop_former_self(srfsc_beam_tracker *self, const srfsc_beam *fresh)
{
    const unsigned index_bits = fresh->most_beams == 4 ? 3 : 7;
    for (size_t i = self->beam_count; i-- > 0;) {
        srfsc_beam *beam = &self->beams[i];
        if (beam->cell_id == fresh->cell_id && beam->point == fresh->point &&
            ((beam->dmrs_index ^ fresh->dmrs_index) & index_bits) == 0)
            drop(self, beam);
    }
}

static void start_beam(srfsc_beam_tracker *self, srfsc_place place)
{
    const srfsc_cell_demodulator *block = &self->demodulator;
    srfsc_beam fresh;
    srfsc_beam_start(&fresh, place, &block->estimate, self->sample_rate);
    fresh.cell_id = block->cell_id;
    fresh.dmrs_index = block->dmrs_index;
    fresh.point = point_of(self, &fresh);
    fresh.most_beams = srfsc_most_beams(fresh.point->frequency, place.numerology->khz);
    give_block(self, &fresh, true, fresh.snr);
    drop_former_self(self, &fresh);
    if (self->beam_count == SRFSC_MOST_BEAMS) {
        srfsc_beam *stalest = self->beams;
        for (srfsc_beam *beam = self->beams; beam < self->beams + self->beam_count; beam++)
            stalest = beam->place.time < stalest->place.time ? beam : stalest;
        drop(self, stalest);
    }
    self->beams[self->beam_count++] = fresh;
    self->last_news = place.time;
}

void srfsc_acquire_beams(srfsc_beam_tracker *self, srfsc_place place, unsigned sector,
                         float strength)
{
    unsigned cell_ids[SRFSC_MOST_OVERLAID_CELLS];
    const size_t count =
        is_whole(self, place) ? srfsc_find_cells(&self->demodulator, place, sector, cell_ids) : 0;
    for (size_t i = 0; i < count; i++) {
        int64_t slot = -1;
        srfsc_beam *beam = find_beam(self, place, cell_ids[i], &slot);
        if (beam != NULL && slot <= beam->heard_slot)
            continue;
        take_closely(self, place, cell_ids[i], (1U << SSB_DMRS_SEQUENCES) - 1, 0);
        const float score = self->demodulator.estimate.score;
        if (score < SRFSC_CERTAIN_SCORE || score + fminf(strength, SRFSC_CERTAIN_SCORE) < NEW_BEAM)
            continue;
        if (beam == NULL ||
            !(srfsc_beam_dmrs_indices(beam, slot) >> self->demodulator.dmrs_index & 1)) {
            if (beam != NULL)
                drop(self, beam);
            start_beam(self, place);
            continue;
        }
        /* The beam's own look at this slot has missed, and what that gave is withdrawn. */
        for (size_t j = self->block_count; beam->given_slot == slot && j-- > 0;) {
            const srfsc_ssb_report *given = &self->blocks[j].report;
            if (given->cell_id == beam->cell_id &&
                fabs((double)given->position - place.time) < SSB_FFT * place.numerology->step)
                self->blocks[j] = self->blocks[--self->block_count];
        }
        hear(self, beam, slot);
    }
}

bool srfsc_beams_are_steady(const srfsc_beam_tracker *self)
{
    for (size_t i = 0; i < self->beam_count; i++)
        if (self->beams[i].period == 0 || self->beams[i].has_missed)
            return false;
    return self->beam_count > 0;
}

bool srfsc_take_block(srfsc_beam_tracker *self, double before, srfsc_ssb *block)
{
    srfsc_ssb *earliest = self->blocks;
    for (srfsc_ssb *each = self->blocks; each < self->blocks + self->block_count; each++)
        earliest = each->report.position < earliest->report.position ? each : earliest;
    if (self->block_count == 0 || (double)earliest->report.position >= before)
        return false;
    *block = *earliest;
    *earliest = self->blocks[--self->block_count];
    return true;
}
