/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A line for each DCI frame, with the RNTI that it passed with. */
#ifndef SRFSC_CLI_RNTI_LOG_H
#define SRFSC_CLI_RNTI_LOG_H

#include "cli/files.h"

/* Does nothing unless the log is open. */
int cli_log_rntis(cli_file *log, const srfsc_frame_report *reports, size_t frames);

#endif
