/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "sim/rounds.h"

#include "common/common.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Long beside a network's delay, and short for someone who has pressed Ctrl-C. */
static const double ROUND_SECONDS = 0.2;
static const double MOST_GROWTH = 8;

typedef struct srfsc_job {
    double esn0_db;
    uint64_t first, frames;
    uint64_t error_limit; /* 0 dismisses the rank */
} srfsc_job;

typedef struct srfsc_outcome {
    srfsc_error_counts counts;
    uint64_t next_frames; /* what the rank would like in the next round; 0 after a failure */
} srfsc_outcome;

static void copy(const void *from, void *to, size_t bytes)
{
    memcpy(to, from, bytes);
}

srfsc_status srfsc_rounds_init(srfsc_rounds *self, srfsc_simulator *simulator,
                               const srfsc_ranks *ranks, srfsc_error *error)
{
    *self = (srfsc_rounds){simulator, ranks != NULL ? *ranks : (srfsc_ranks){0, 1, copy, copy},
                           .is_dismissed = false};
    if (self->ranks.rank >= self->ranks.count || !self->ranks.scatter || !self->ranks.gather)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "ranks need a rank below their count, and both calls");
    self->jobs = calloc(self->ranks.count, sizeof *self->jobs);
    self->outcomes = calloc(self->ranks.count, sizeof *self->outcomes);
    return self->jobs && self->outcomes ? SRFSC_OK : SRFSC_NO_MEMORY(error, "the ranks");
}

void srfsc_rounds_release(srfsc_rounds *self)
{
    free(self->jobs);
    free(self->outcomes);
}

static srfsc_status work(srfsc_rounds *self, const srfsc_job *job, srfsc_outcome *outcome,
                         srfsc_error *error)
{
    outcome->next_frames = 0;
    const double start = srfsc_seconds();
    const srfsc_status status =
        srfsc_simulate(self->simulator, job->esn0_db, job->first, job->frames, job->error_limit,
                       &outcome->counts, error);
    if (status != SRFSC_OK)
        return status;
    const double growth = fmin(MOST_GROWTH, ROUND_SECONDS / (srfsc_seconds() - start));
    const size_t batch = srfsc_simulator_preferred_batch(self->simulator);
    outcome->next_frames =
        ((uint64_t)((double)outcome->counts.frames * growth) / batch + 1) * batch;
    return SRFSC_OK;
}

srfsc_status srfsc_rounds_take_part(srfsc_rounds *self, srfsc_error *error)
{
    srfsc_job job;
    self->ranks.scatter(self->jobs, &job, sizeof job);
    self->is_dismissed = job.error_limit == 0;
    if (self->is_dismissed)
        return SRFSC_OK;
    srfsc_outcome outcome;
    const srfsc_status status = work(self, &job, &outcome, error);
    self->ranks.gather(&outcome, self->outcomes, sizeof outcome);
    return status;
}

static void deal(srfsc_rounds *self, const srfsc_point *point, uint64_t most_frames,
                 uint64_t most_errors)
{
    uint64_t first = point->counts.frames;
    for (size_t rank = 0; rank < self->ranks.count; rank++) {
        /* A point starts small, since a list decoder's speed depends on the noise. */
        const uint64_t liked = point->counts.frames > 0 ? self->outcomes[rank].next_frames : 0;
        const uint64_t share = liked > 0 ? liked : 1;
        const uint64_t frames = share < most_frames - first ? share : most_frames - first;
        self->jobs[rank] = (srfsc_job){srfsc_point_esn0_db(point), first, frames,
                                       most_errors - point->counts.frame_errors};
        first += frames;
    }
}

srfsc_status srfsc_rounds_advance(srfsc_rounds *self, srfsc_point *point, uint64_t most_frames,
                                  uint64_t most_errors, srfsc_error *error)
{
    deal(self, point, most_frames, most_errors);
    srfsc_status status = srfsc_rounds_take_part(self, error);
    for (size_t rank = 0; rank < self->ranks.count && point->counts.frame_errors < most_errors;
         rank++) {
        srfsc_job job = self->jobs[rank];
        srfsc_outcome outcome = self->outcomes[rank];
        const uint64_t missing = most_errors - point->counts.frame_errors;
        /* The last error is among this rank's frames, and the rank ran on past it. */
        if (status == SRFSC_OK && outcome.counts.frame_errors >= missing &&
            missing < job.error_limit) {
            job.error_limit = missing;
            status = work(self, &job, &outcome, error);
        }
        if (status != SRFSC_OK)
            return status;
        if (outcome.next_frames == 0)
            return SRFSC_FAIL(error, SRFSC_ERROR_DEVICE, "rank %zu has failed", rank);
        srfsc_error_counts_add(&point->counts, &outcome.counts);
    }
    return SRFSC_OK;
}

void srfsc_rounds_dismiss(srfsc_rounds *self)
{
    for (size_t rank = 0; rank < self->ranks.count; rank++)
        self->jobs[rank].error_limit = 0;
    srfsc_rounds_take_part(self, NULL);
}
