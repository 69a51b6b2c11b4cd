/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <srfsc/sweep.h>

#include "code/code.h"
#include "common/common.h"
#include "sim/curve_list.h"
#include "sim/report.h"
#include "sim/resume.h"
#include "sim/rounds.h"
#include "sim/simulator.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double SAVE_SECONDS = 1;

enum {
    PROBE_BITS = 1 << 13,
    USUAL_ERRORS = 200,
    USUAL_FRAMES = 100000000
};

struct srfsc_sweep {
    srfsc_code *code;
    uint64_t most_errors, most_frames;
    double last_fer;
    srfsc_rounds rounds;
    srfsc_report report;
    srfsc_curve wanted;
    srfsc_resume known; /* with the points of earlier runs, wanted now or not */
    bool knows_behaviour, is_low_enough, continues_0_1;
    char *resume_path;
    size_t finished;
    double last_save;
    /* Of the point in hand, in this run. */
    double seconds;
    uint64_t frames;
};

static srfsc_status set_up(srfsc_sweep *self, srfsc_simulator *simulator,
                           const srfsc_sweep_options *options, srfsc_error *error)
{
    const char *settings = options->settings != NULL ? options->settings : "";
    if (strchr(settings, '\n') != NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "a sweep's settings must be one line");
    self->most_errors = options->most_errors != 0 ? options->most_errors : USUAL_ERRORS;
    self->most_frames = options->most_frames != 0 ? options->most_frames : USUAL_FRAMES;
    self->last_fer = options->last_fer;
    self->report = (srfsc_report){self->code, srfsc_simulator_ebn0_offset(simulator),
                                  strdup(options->label != NULL ? options->label : settings),
                                  strdup(settings)};
    self->known.settings = self->report.settings;
    if (self->report.label == NULL || self->report.settings == NULL)
        return SRFSC_NO_MEMORY(error, "the sweep");
    return srfsc_rounds_init(&self->rounds, simulator, options->ranks, error);
}

srfsc_status srfsc_sweep_create(srfsc_simulator *simulator, const srfsc_code *code,
                                const srfsc_sweep_options *given, srfsc_sweep **sweep,
                                srfsc_error *error)
{
    if (simulator == NULL || code == NULL || sweep == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the simulator, the code or the place for the sweep is NULL");
    *sweep = NULL;
    srfsc_sweep_options options;
    srfsc_status status = srfsc_read_options(given, &options, sizeof options, error);
    if (status != SRFSC_OK)
        return status;
    srfsc_sweep *made = calloc(1, sizeof *made);
    if (made == NULL)
        return SRFSC_NO_MEMORY(error, "the sweep");
    made->code = srfsc_code_retain(code);
    status = set_up(made, simulator, &options, error);
    if (status == SRFSC_OK)
        *sweep = made;
    else
        srfsc_sweep_destroy(made);
    return status;
}

void srfsc_sweep_destroy(srfsc_sweep *self)
{
    if (self == NULL)
        return;
    srfsc_rounds_release(&self->rounds);
    srfsc_code_destroy(self->code);
    free(self->report.label);
    free(self->report.settings);
    free(self->resume_path);
    free(self);
}

srfsc_status srfsc_sweep_add_points(srfsc_sweep *self, srfsc_axis axis, const char *list,
                                    srfsc_error *error)
{
    const bool is_ebn0 = axis == SRFSC_AXIS_EBN0;
    return srfsc_curve_parse(is_ebn0 ? "--ebn0" : "--esn0", list != NULL ? list : "",
                             is_ebn0 ? self->report.ebn0_offset_db : 0, &self->wanted, error);
}

static srfsc_status probe(srfsc_sweep *self, uint64_t *hash, srfsc_error *error)
{
    static const double ebn0_db[] = {-10, -4, -2, 0, 2};
    const uint64_t frames = PROBE_BITS / self->code->coded_bits + 1;
    *hash = SRFSC_HASH_START;
    for (size_t i = 0; i < sizeof ebn0_db / sizeof *ebn0_db; i++) {
        srfsc_error_counts counts;
        const srfsc_status status =
            srfsc_simulate(self->rounds.simulator, ebn0_db[i] - self->report.ebn0_offset_db, 0,
                           frames, 0, &counts, error);
        if (status != SRFSC_OK)
            return status;
        const uint64_t seen[] = {counts.frame_errors, counts.bit_errors, counts.squared_bit_errors,
                                 counts.undetected_errors};
        *hash = srfsc_hash(*hash, seen, sizeof seen);
    }
    return SRFSC_OK;
}

srfsc_status srfsc_sweep_behaviour(srfsc_sweep *self, uint64_t *hash, srfsc_error *error)
{
    const srfsc_status status =
        self->knows_behaviour ? SRFSC_OK : probe(self, &self->known.behaviour, error);
    self->knows_behaviour = status == SRFSC_OK;
    *hash = self->known.behaviour;
    return status;
}

/* Lets a file pass whose errors differ only because the list decoder has changed since. */
static srfsc_status check_for_0_1(srfsc_sweep *self, const char *path, uint64_t saved,
                                  srfsc_error *error)
{
    uint64_t hash = 0;
    srfsc_status status = srfsc_simulator_list_as_0_1(self->rounds.simulator, true, error);
    if (status == SRFSC_OK)
        status = probe(self, &hash, error);
    (void)srfsc_simulator_list_as_0_1(self->rounds.simulator, false, NULL);
    self->continues_0_1 = status == SRFSC_OK && hash == saved;
    if (status != SRFSC_OK || self->continues_0_1)
        return status;
    return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                      "%s belongs to another simulation: the same options now give other errors, "
                      "so the code's file, the device or srfsc itself has changed",
                      path);
}

static srfsc_status load(srfsc_sweep *self, const char *path, uint64_t hash, srfsc_error *error)
{
    srfsc_status status = srfsc_resume_load(path, &self->known, error);
    if (status == SRFSC_OK && self->known.behaviour != hash)
        status = check_for_0_1(self, path, self->known.behaviour, error);
    self->known.behaviour = hash;
    if (status != SRFSC_OK)
        self->known.curve.count = 0;
    return status;
}

const char *srfsc_sweep_notice(const srfsc_sweep *self)
{
    return self->continues_0_1
               ? "the counts so far come from the list decoder of release 0.1; the present one has "
                 "the same error rate, but does not lose exactly the same frames"
               : NULL;
}

srfsc_status srfsc_sweep_resume(srfsc_sweep *self, const char *path, srfsc_error *error)
{
    if (srfsc_is_blank(path) || self->known.curve.count > 0 || self->resume_path != NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "a sweep resumes from one named file, before its first round");
    uint64_t hash = 0;
    srfsc_status status = srfsc_sweep_behaviour(self, &hash, error);
    if (status == SRFSC_OK)
        status = load(self, path, hash, error);
    if (status != SRFSC_OK)
        return status;
    self->resume_path = strdup(path);
    return self->resume_path != NULL ? srfsc_sweep_save(self, error) : SRFSC_NO_MEMORY(error, path);
}

srfsc_status srfsc_sweep_save(srfsc_sweep *self, srfsc_error *error)
{
    self->last_save = srfsc_seconds();
    return self->resume_path ? srfsc_resume_save(self->resume_path, &self->known, error) : SRFSC_OK;
}

static bool is_full(const srfsc_sweep *self, const srfsc_error_counts *counts)
{
    return counts->frames >= self->most_frames || counts->frame_errors >= self->most_errors;
}

srfsc_status srfsc_sweep_advance(srfsc_sweep *self, srfsc_error *error)
{
    if (srfsc_sweep_is_finished(self))
        return SRFSC_OK;
    srfsc_point *wanted = &self->wanted.points[self->finished];
    srfsc_point *point = srfsc_curve_point(&self->known.curve, wanted->esn0_microdb);
    if (point == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_DATA, "a resume file holds at most %d points",
                          SRFSC_MAX_SWEEP_POINTS);
    const srfsc_error_counts *counts = &point->counts;
    const uint64_t before = counts->frames;
    const double start = srfsc_seconds();
    const srfsc_status status = is_full(self, counts)
                                    ? SRFSC_OK
                                    : srfsc_rounds_advance(&self->rounds, point, self->most_frames,
                                                           self->most_errors, error);
    *wanted = *point;
    self->frames += counts->frames - before;
    self->seconds += srfsc_seconds() - start;
    if (status != SRFSC_OK)
        return status;
    if (is_full(self, counts)) {
        self->is_low_enough =
            (double)counts->frame_errors < self->last_fer * (double)counts->frames;
        self->finished++;
        self->frames = 0;
        self->seconds = 0;
    }
    return srfsc_seconds() > self->last_save + SAVE_SECONDS ? srfsc_sweep_save(self, error)
                                                            : SRFSC_OK;
}

size_t srfsc_sweep_finished_points(const srfsc_sweep *self)
{
    return self->finished;
}

bool srfsc_sweep_is_finished(const srfsc_sweep *self)
{
    if (self->rounds.ranks.rank > 0 || self->rounds.is_dismissed)
        return self->rounds.is_dismissed;
    return self->is_low_enough || self->finished == self->wanted.count;
}

srfsc_sweep_point srfsc_sweep_point_at(const srfsc_sweep *self, size_t index)
{
    if (index >= self->wanted.count)
        return (srfsc_sweep_point){0};
    srfsc_sweep_point point = srfsc_report_rates(&self->report, &self->wanted.points[index]);
    const srfsc_error_counts *counts = &point.counts;
    if (index == self->finished && self->frames > 0) {
        const double frames_per_error =
            (double)counts->frames / fmax(1, (double)counts->frame_errors);
        point.frames_per_second = (double)self->frames / self->seconds;
        point.seconds_left =
            fmin((double)(self->most_frames - counts->frames),
                 (double)(self->most_errors - counts->frame_errors) * frames_per_error) /
            point.frames_per_second;
    }
    return point;
}

char *srfsc_sweep_row(const srfsc_sweep *self, size_t index, srfsc_row_style style)
{
    const srfsc_sweep_point point = srfsc_sweep_point_at(self, index);
    return srfsc_report_row(&self->report, &point, style, index == 0);
}

srfsc_status srfsc_sweep_serve(srfsc_sweep *self, srfsc_error *error)
{
    return srfsc_rounds_take_part(&self->rounds, error);
}

void srfsc_sweep_dismiss(srfsc_sweep *self)
{
    srfsc_rounds_dismiss(&self->rounds);
}
