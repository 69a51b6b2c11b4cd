/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pictures are drawn by srfsc-plot, which is given the CSV through a pipe. */
#include "simulate/plot.h"

#include "cli/sibling.h"
#include "simulate/rows.h"

#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

/* Returns an errno, or 0. */
static int start_plotter(char *const *arguments, const int pipe_ends[2], pid_t *child)
{
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure != 0)
        return failure;
    failure = posix_spawn_file_actions_adddup2(&actions, pipe_ends[0], STDIN_FILENO);
    if (failure == 0)
        failure = posix_spawn_file_actions_addclose(&actions, pipe_ends[1]);
    if (failure == 0)
        failure = posix_spawn(child, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

static int wait_for_plotter(pid_t child)
{
    int outcome = 0;
    while (waitpid(child, &outcome, 0) < 0 && errno == EINTR)
        continue;
    if (!WIFEXITED(outcome))
        return CLI_FAIL(CLI_FAILED, "srfsc-plot was killed");
    return WEXITSTATUS(outcome) <= CLI_USAGE ? WEXITSTATUS(outcome) : CLI_FAILED;
}

/* With no points, the plotter only checks that it could draw. */
int cli_plot(const srfsc_sweep *sweep, size_t count, const char *path)
{
    char program[PATH_MAX];
    char output[PATH_MAX + 16];
    if (!cli_find_sibling("srfsc-plot", program))
        return CLI_FAIL(CLI_FAILED, "--plot needs srfsc-plot, which is not beside srfsc");
    snprintf(output, sizeof output, "--output=%s", path);
    const char *input = count > 0 ? "-" : "--check";
    char *const arguments[] = {program, output, (char *)input, NULL};
    int pipe_ends[2];
    if (pipe(pipe_ends) != 0)
        return CLI_FAIL(CLI_FAILED, "cannot run %s: %s", program, strerror(errno));
    pid_t child = 0;
    const int failure = start_plotter(arguments, pipe_ends, &child);
    close(pipe_ends[0]);
    cli_file csv = {"to srfsc-plot", pipe_ends[1], false};
    if (failure != 0)
        return cli_close(&csv,
                         CLI_FAIL(CLI_FAILED, "cannot run %s: %s", program, strerror(failure)));
    int status = CLI_DONE;
    for (size_t i = 0; i < count && status == CLI_DONE; i++)
        status = cli_write_row(sweep, i, SRFSC_ROW_CSV, &csv);
    status = cli_close(&csv, status);
    const int plotted = wait_for_plotter(child);
    return status != CLI_DONE ? status : plotted;
}

int cli_plot_check(const char *path)
{
    return cli_plot(NULL, 0, path);
}
