/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The option groups that commands share, and the objects that they describe. */
#ifndef SRFSC_CLI_GROUPS_H
#define SRFSC_CLI_GROUPS_H

#include "cli.h"

/* The words of --nodes, in the order of srfsc_node_set. */
#define CLI_NODE_SETS "sr|all|fast-ssc"

extern const cli_group cli_code_group;
int cli_create_code(srfsc_code **code);
/* The file that the code is read from, or NULL. */
const char *cli_code_file(void);

extern const cli_group cli_decoder_group;
/* A command may set further fields before it creates the decoder. */
srfsc_decoder_options cli_decoder_options(void);

#endif
