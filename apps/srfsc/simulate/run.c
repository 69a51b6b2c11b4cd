/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "simulate/run.h"

#include "simulate/plot.h"
#include "simulate/rows.h"

#include <inttypes.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

typedef struct progress {
    cli_run *run;
    cli_file csv;
    size_t rows;
} progress;

/* Atomic, since a signal may arrive on any thread. */
static atomic_int caught_signal;

static void note_signal(int number)
{
    caught_signal = number;
}

void cli_catch_signals(void)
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

void cli_pass_on_signal(void)
{
    if (caught_signal != 0)
        raise(caught_signal);
}

static int first_failure(int earlier, int later)
{
    return earlier != CLI_DONE ? earlier : later;
}

/* Each rank speaks for its own device. */
static int after_round(cli_run *run, srfsc_status status, const srfsc_error *error)
{
    const char *reason = srfsc_simulator_fallback_reason(run->simulator);
    const bool is_news = reason != NULL && !run->has_announced_fallback;
    if (is_news || status != SRFSC_OK)
        cli_clear_progress();
    if (is_news)
        cli_say("falling back to the CPU: %s", reason);
    run->has_announced_fallback |= is_news;
    return cli_check(status, error);
}

static int measure(cli_run *run, size_t index)
{
    int status = CLI_DONE;
    srfsc_sweep_point point = {0};
    while (status == CLI_DONE && caught_signal == 0 &&
           srfsc_sweep_finished_points(run->sweep) == index) {
        srfsc_error error;
        status = after_round(run, srfsc_sweep_advance(run->sweep, &error), &error);
        point = srfsc_sweep_point_at(run->sweep, index);
        if (status == CLI_DONE && point.frames_per_second > 0)
            cli_show_progress(&point);
    }
    cli_clear_progress();
    if (point.counts.fallback_frames > 0)
        cli_say("the device has failed, and the CPU decoded %" PRIu64 " frames of this point",
                point.counts.fallback_frames);
    return status;
}

/* Each output gets the row even if the other has failed. */
static int write_row(progress *self)
{
    const cli_run *run = self->run;
    const size_t index = self->rows++;
    cli_file table = {"standard output", STDOUT_FILENO, false};
    int status = CLI_DONE;
    if (run->csv_path != NULL)
        status = cli_write_row(run->sweep, index, SRFSC_ROW_CSV, &self->csv);
    if (run->csv_path == NULL || strcmp(run->csv_path, "-") != 0)
        status = first_failure(status, cli_write_row(run->sweep, index, SRFSC_ROW_TABLE, &table));
    return status;
}

/* What was counted before a failure is still written. */
static int take_points(progress *self)
{
    int status = CLI_DONE;
    while (status == CLI_DONE && caught_signal == 0 && !srfsc_sweep_is_finished(self->run->sweep)) {
        status = measure(self->run, self->rows);
        if (srfsc_sweep_point_at(self->run->sweep, self->rows).counts.frames > 0)
            status = first_failure(status, write_row(self));
    }
    srfsc_error error;
    return first_failure(status, cli_check(srfsc_sweep_save(self->run->sweep, &error), &error));
}

/* Finds out now, and not after hours, whether each file can be written and is a file of its own. */
static int prepare_files(progress *self)
{
    const cli_run *run = self->run;
    cli_file resume = {0};
    cli_file plot = {0};
    const cli_file *in_use[3] = {NULL};
    size_t used = 0;
    int status = run->plot_path != NULL ? cli_plot_check(run->plot_path) : CLI_DONE;
    if (status == CLI_DONE && run->resume_path != NULL) {
        srfsc_error error;
        status = cli_check(srfsc_sweep_resume(run->sweep, run->resume_path, &error), &error);
        if (srfsc_sweep_notice(run->sweep) != NULL)
            cli_say("%s: %s", run->resume_path, srfsc_sweep_notice(run->sweep));
        status = status == CLI_DONE ? cli_open_input(&resume, run->resume_path) : status;
        in_use[used++] = &resume;
    }
    if (status == CLI_DONE && run->csv_path != NULL) {
        status = cli_open_output(&self->csv, run->csv_path, in_use);
        in_use[used++] = &self->csv;
    }
    if (status == CLI_DONE && run->plot_path != NULL)
        status = cli_open_output(&plot, run->plot_path, in_use);
    plot.holds_old_data = false; /* it is for srfsc-plot to replace */
    return cli_close(&resume, cli_close(&plot, status));
}

int cli_lead_sweep(cli_run *run)
{
    progress self = {.run = run};
    int status = prepare_files(&self);
    if (status == CLI_DONE)
        status = take_points(&self);
    srfsc_sweep_dismiss(run->sweep);
    self.csv.holds_old_data = false; /* an old file gives way only to a row */
    status = cli_close(&self.csv, status);
    if (caught_signal != 0)
        cli_say("interrupted; the last point has the frames that were counted so far");
    if (status == CLI_DONE && run->plot_path != NULL && self.rows > 0)
        status = cli_plot(run->sweep, self.rows, run->plot_path);
    return status;
}

void cli_serve_sweep(cli_run *run)
{
    while (!srfsc_sweep_is_finished(run->sweep)) {
        srfsc_error error;
        after_round(run, srfsc_sweep_serve(run->sweep, &error), &error);
    }
}
