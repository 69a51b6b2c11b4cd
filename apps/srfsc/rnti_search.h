/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The options of decode that look for several RNTIs at once, and say which one each frame had. */
#ifndef SRFSC_CLI_RNTI_SEARCH_H
#define SRFSC_CLI_RNTI_SEARCH_H

#include "cli.h"
#include "files.h"

extern const cli_group cli_rnti_group;

/* Each does nothing unless its option was given. */
int cli_search_rntis(const srfsc_code *code, srfsc_decoder *decoder);
int cli_open_rnti_log(cli_file *log, const cli_file **others);
int cli_log_rntis(cli_file *log, const srfsc_frame_report *reports, size_t frames);

#endif
