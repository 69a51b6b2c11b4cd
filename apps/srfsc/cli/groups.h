/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The option groups that commands share, and the objects that they describe. */
#ifndef SRFSC_CLI_GROUPS_H
#define SRFSC_CLI_GROUPS_H

#include "cli/cli.h"

extern const cli_group cli_code_group;
/* Says what is doubtful about the code, and goes on. */
int cli_create_code(srfsc_code **code);

extern const cli_group cli_decoder_group;

#endif
