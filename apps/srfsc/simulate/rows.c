/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "simulate/rows.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double LOG_SECONDS = 10;

static bool shows_progress;

int cli_write_row(const srfsc_sweep *sweep, size_t index, srfsc_row_style style, cli_file *file)
{
    char *text = srfsc_sweep_row(sweep, index, style);
    const int status = text != NULL ? cli_write(file, text, strlen(text))
                                    : CLI_FAIL(CLI_FAILED, "out of memory for %s", file->name);
    free(text);
    return status;
}

void cli_show_progress(const srfsc_sweep_point *point)
{
    static double next_log;
    const bool is_terminal = isatty(STDERR_FILENO);
    if (next_log == 0)
        next_log = cli_now() + LOG_SECONDS;
    if (!is_terminal && cli_now() < next_log)
        return;
    next_log = cli_now() + LOG_SECONDS;
    fprintf(stderr,
            "%sEb/N0 %.2f dB: %" PRIu64 " errors in %" PRIu64
            " frames, %.3g a second, %.0f s left%s",
            is_terminal ? "\r" : "srfsc: ", point->ebn0_db, point->counts.frame_errors,
            point->counts.frames, point->frames_per_second, point->seconds_left,
            is_terminal ? "\033[K" : "\n");
    shows_progress = is_terminal;
}

void cli_clear_progress(void)
{
    if (shows_progress)
        fputs("\r\033[K", stderr);
    shows_progress = false;
}
