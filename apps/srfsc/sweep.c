/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "sweep.h"

#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>

static const double SAVE_SECONDS = 1;

typedef struct progress {
    cli_sweep *sweep;
    cli_rounds *rounds;
    cli_file csv;
    size_t rows;
    double last_save;
} progress;

/* Atomic, since a signal may arrive on any thread. */
static atomic_int caught_signal;

static void note_signal(int number)
{
    caught_signal = number;
}

void cli_sweep_catch_signals(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    struct sigaction action = {.sa_handler = note_signal, .sa_flags = SA_RESETHAND | SA_RESTART};
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        struct sigaction before;
        /* What nohup has ignored stays ignored. */
        if (sigaction(numbers[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(numbers[i], &action, NULL);
    }
}

void cli_sweep_pass_on_signal(void)
{
    if (caught_signal != 0)
        raise(caught_signal);
}

static int save(progress *self)
{
    const cli_sweep *sweep = self->sweep;
    self->last_save = cli_now();
    return sweep->resume_path ? cli_resume_save(sweep->resume_path, &sweep->known) : CLI_DONE;
}

static int first_failure(int earlier, int later)
{
    return earlier != CLI_DONE ? earlier : later;
}

static double frames_left(const cli_sweep *sweep, const srfsc_error_counts *counts)
{
    const double frames_an_error = (double)counts->frames / fmax(1, (double)counts->frame_errors);
    return fmin((double)(sweep->most_frames - counts->frames),
                (double)(sweep->most_errors - counts->frame_errors) * frames_an_error);
}

static int measure(progress *self, cli_point *point)
{
    const cli_sweep *sweep = self->sweep;
    const srfsc_error_counts *counts = &point->counts;
    const uint64_t resumed = counts->frames;
    const double start = cli_now();
    int status = CLI_DONE;
    while (status == CLI_DONE && caught_signal == 0 && counts->frames < sweep->most_frames &&
           counts->frame_errors < sweep->most_errors) {
        status = cli_rounds_advance(self->rounds, point, sweep->most_frames, sweep->most_errors);
        if (status != CLI_DONE)
            break;
        const double speed = (double)(counts->frames - resumed) / (cli_now() - start);
        cli_report_progress(&sweep->report, point, speed, frames_left(sweep, counts) / speed);
        if (cli_now() > self->last_save + SAVE_SECONDS)
            status = save(self);
    }
    cli_report_clear_progress();
    if (counts->fallback_frames > 0)
        cli_say("the device has failed, and the CPU decoded %" PRIu64 " frames of this point",
                counts->fallback_frames);
    return status;
}

/* Each output gets the row even if the other has failed. */
static int write_row(progress *self, const cli_point *point)
{
    const cli_sweep *sweep = self->sweep;
    const bool is_first = self->rows++ == 0;
    int status = CLI_DONE;
    if (sweep->csv_path != NULL)
        status = cli_report_csv_row(&sweep->report, point, is_first, &self->csv);
    if (sweep->csv_path == NULL || strcmp(sweep->csv_path, "-") != 0)
        status = first_failure(status, cli_report_table_row(&sweep->report, point, is_first));
    return status;
}

/* Leaves the counts in the wanted points. What was counted before a failure is still written. */
static int take_points(progress *self)
{
    cli_sweep *sweep = self->sweep;
    for (size_t i = 0; i < sweep->wanted.count; i++) {
        cli_point *wanted = &sweep->wanted.points[i];
        cli_point *point = cli_curve_point(&sweep->known.curve, wanted->esn0_microdb);
        if (point == NULL)
            return CLI_FAIL(CLI_FAILED, "a resume file holds at most %d points", CLI_MAX_POINTS);
        int status = measure(self, point);
        *wanted = *point;
        if (point->counts.frames > 0)
            status = first_failure(status, write_row(self, point));
        if (status != CLI_DONE || caught_signal != 0 ||
            (double)point->counts.frame_errors < sweep->last_fer * (double)point->counts.frames)
            return status;
    }
    return CLI_DONE;
}

/* Finds out now, and not after hours, whether each file can be written and is a file of its own. */
static int prepare_files(progress *self)
{
    cli_sweep *sweep = self->sweep;
    cli_file resume = {0};
    cli_file plot = {0};
    const cli_file *in_use[3] = {NULL};
    size_t used = 0;
    int status = sweep->plot_path != NULL ? cli_plot_check(sweep->plot_path) : CLI_DONE;
    if (status == CLI_DONE && sweep->resume_path != NULL) {
        status = cli_resume_load(sweep->resume_path, &sweep->known);
        status = status == CLI_DONE ? save(self) : status;
        status = status == CLI_DONE ? cli_open_input(&resume, sweep->resume_path) : status;
        in_use[used++] = &resume;
    }
    if (status == CLI_DONE && sweep->csv_path != NULL) {
        status = cli_open_output(&self->csv, sweep->csv_path, in_use);
        in_use[used++] = &self->csv;
    }
    if (status == CLI_DONE && sweep->plot_path != NULL)
        status = cli_open_output(&plot, sweep->plot_path, in_use);
    plot.holds_old_data = false; /* it is for srfsc-plot to replace */
    return cli_close(&resume, cli_close(&plot, status));
}

int cli_sweep_run(cli_sweep *sweep, cli_rounds *rounds)
{
    progress self = {.sweep = sweep, .rounds = rounds};
    int status = prepare_files(&self);
    if (status == CLI_DONE) {
        status = take_points(&self);
        status = first_failure(status, save(&self));
    }
    self.csv.holds_old_data = false; /* an old file gives way only to a row */
    status = cli_close(&self.csv, status);
    if (caught_signal != 0)
        cli_say("interrupted; the last point has the frames that were counted so far");
    if (status == CLI_DONE && sweep->plot_path != NULL && self.rows > 0)
        status = cli_plot(&sweep->report, sweep->wanted.points, self.rows, sweep->plot_path);
    return status;
}
