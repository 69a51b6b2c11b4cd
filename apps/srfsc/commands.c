/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/cli.h"

extern const cli_command encode_command;
extern const cli_command decode_command;
extern const cli_command simulate_command;
extern const cli_command program_command;
extern const cli_command bench_command;
extern const cli_command fpga_info_command;
extern const cli_command fpga_selftest_command;

const cli_command *const cli_commands[] = {
    &encode_command,
    &decode_command,
    &simulate_command,
    &program_command,
    &bench_command,
    &fpga_info_command,
    &fpga_selftest_command,
    /* In the order that help lists them. */
    NULL,
};
