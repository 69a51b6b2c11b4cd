/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/groups.h"

const cli_group cli_code_group = {"CODE options", .owners = SRFSC_OF_CODE | SRFSC_OF_NR_CODE};
const cli_group cli_decoder_group = {"DEC options", .owners = SRFSC_OF_DECODER,
                                     .not_of = SRFSC_OF_DATA};

int cli_create_code(srfsc_code **code)
{
    srfsc_error error;
    const int status = cli_check(srfsc_settings_create_code(cli_settings, code, &error), &error);
    if (status == CLI_DONE && srfsc_code_warning(*code) != NULL)
        cli_say("warning: %s", srfsc_code_warning(*code));
    return status;
}
