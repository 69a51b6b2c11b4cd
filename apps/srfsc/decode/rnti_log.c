/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "decode/rnti_log.h"

#include <stdio.h>
#include <string.h>

int cli_log_rntis(cli_file *log, const srfsc_frame_report *reports, size_t frames)
{
    int status = CLI_DONE;
    for (size_t frame = 0; log->name != NULL && frame < frames && status == CLI_DONE; frame++) {
        char line[16] = "-\n";
        if (reports[frame].crc == SRFSC_CRC_PASSED)
            snprintf(line, sizeof line, "%u\n", (unsigned)reports[frame].rnti);
        status = cli_write(log, (const uint8_t *)line, strlen(line));
    }
    return status;
}
