/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "rounds.h"

#include "ranks.h"
#include "report.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

/* Long beside a network's delay, and short for someone who has pressed Ctrl-C. */
static const double ROUND_SECONDS = 0.2;
static const double MOST_GROWTH = 8;

typedef struct cli_job {
    double esn0_db;
    uint64_t first, frames;
    uint64_t error_limit; /* 0 dismisses the rank */
} cli_job;

typedef struct cli_outcome {
    srfsc_error_counts counts;
    uint64_t next_frames; /* what the rank would like in the next round; 0 after a failure */
} cli_outcome;

int cli_rounds_init(cli_rounds *self)
{
    self->jobs = calloc(self->ranks, sizeof *self->jobs);
    self->outcomes = calloc(self->ranks, sizeof *self->outcomes);
    if (self->jobs == NULL || self->outcomes == NULL)
        return CLI_FAIL(CLI_FAILED, "out of memory for the ranks");
    return CLI_DONE;
}

void cli_rounds_release(cli_rounds *self)
{
    free(self->jobs);
    free(self->outcomes);
}

/* Each rank speaks for its own device. */
static void announce_fallback(cli_rounds *self)
{
    const char *reason = srfsc_simulator_fallback_reason(self->simulator);
    if (reason == NULL || self->has_announced_fallback)
        return;
    self->has_announced_fallback = true;
    cli_report_clear_progress();
    cli_say("falling back to the CPU: %s", reason);
}

static cli_outcome work(cli_rounds *self, const cli_job *job)
{
    cli_outcome outcome = {0};
    srfsc_error error;
    const double start = cli_now();
    const srfsc_status status =
        srfsc_simulate(self->simulator, job->esn0_db, job->first, job->frames, job->error_limit,
                       &outcome.counts, &error);
    announce_fallback(self);
    if (cli_check(status, &error) != CLI_DONE)
        return outcome;
    const double growth = fmin(MOST_GROWTH, ROUND_SECONDS / (cli_now() - start));
    const size_t batch = srfsc_simulator_preferred_batch(self->simulator);
    outcome.next_frames = ((uint64_t)((double)outcome.counts.frames * growth) / batch + 1) * batch;
    return outcome;
}

/* One round, on any rank. False once dismissed. */
static bool take_part(cli_rounds *self)
{
    cli_job job;
    cli_ranks_scatter(self->jobs, &job, sizeof job);
    if (job.error_limit == 0)
        return false;
    const cli_outcome outcome = work(self, &job);
    cli_ranks_gather(&outcome, self->outcomes, sizeof outcome);
    return true;
}

static void deal(cli_rounds *self, const cli_point *point, uint64_t most_frames,
                 uint64_t most_errors)
{
    uint64_t first = point->counts.frames;
    for (size_t rank = 0; rank < self->ranks; rank++) {
        /* A point starts small, since a list decoder's speed depends on the noise. */
        const uint64_t liked = point->counts.frames > 0 ? self->outcomes[rank].next_frames : 0;
        const uint64_t share = liked > 0 ? liked : 1;
        const uint64_t frames = share < most_frames - first ? share : most_frames - first;
        self->jobs[rank] = (cli_job){cli_point_esn0_db(point), first, frames,
                                     most_errors - point->counts.frame_errors};
        first += frames;
    }
}

int cli_rounds_advance(cli_rounds *self, cli_point *point, uint64_t most_frames,
                       uint64_t most_errors)
{
    deal(self, point, most_frames, most_errors);
    take_part(self);
    for (size_t rank = 0; rank < self->ranks && point->counts.frame_errors < most_errors; rank++) {
        cli_job job = self->jobs[rank];
        cli_outcome outcome = self->outcomes[rank];
        const uint64_t missing = most_errors - point->counts.frame_errors;
        /* The last error is among this rank's frames, and the rank ran on past it. */
        if (outcome.counts.frame_errors >= missing && missing < job.error_limit) {
            job.error_limit = missing;
            outcome = work(self, &job);
        }
        if (outcome.next_frames == 0)
            return CLI_FAILED;
        srfsc_error_counts_add(&point->counts, &outcome.counts);
    }
    return CLI_DONE;
}

void cli_rounds_dismiss(cli_rounds *self)
{
    for (size_t rank = 0; rank < self->ranks; rank++)
        self->jobs[rank].error_limit = 0;
    take_part(self);
}

void cli_rounds_serve(cli_rounds *self)
{
    while (take_part(self))
        continue;
}
