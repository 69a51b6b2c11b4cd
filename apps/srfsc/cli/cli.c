/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/cli.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

char **cli_argv;
srfsc_settings *cli_settings;
static bool has_closed_pipe;

void cli_say(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("srfsc: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

double cli_now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int cli_fail_to_write(const char *name)
{
    has_closed_pipe |= errno == EPIPE;
    return errno == EPIPE ? CLI_FAILED
                          : CLI_FAIL(CLI_FAILED, "cannot write %s: %s", name, strerror(errno));
}

void cli_pass_on_closed_pipe(void)
{
    if (has_closed_pipe && signal(SIGPIPE, SIG_DFL) != SIG_ERR)
        raise(SIGPIPE);
}
