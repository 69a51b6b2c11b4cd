/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A curve for people and for programs: table, progress, CSV and picture. */
#ifndef SRFSC_CLI_REPORT_H
#define SRFSC_CLI_REPORT_H

#include "curve.h"
#include "files.h"

typedef struct cli_report {
    const srfsc_code *code;
    double ebn0_offset_db;
    const char *label, *settings;
} cli_report;

/* Each writes its heading before the first row. The table goes to standard output. */
int cli_report_table_row(const cli_report *report, const cli_point *point, bool is_first);
int cli_report_csv_row(const cli_report *report, const cli_point *point, bool is_first,
                       cli_file *file);

/* On standard error: a terminal's last line is rewritten, and a log gets a line now and then. */
void cli_report_progress(const cli_report *report, const cli_point *point, double frames_a_second,
                         double seconds_left);
void cli_report_clear_progress(void);

/* Says before a long run what would keep the picture from being drawn. */
int cli_plot_check(const char *path);
int cli_plot(const cli_report *report, const cli_point *points, size_t count, const char *path);

#endif
