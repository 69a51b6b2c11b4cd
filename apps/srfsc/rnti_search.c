/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "rnti_search.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *searched, *log_path;

static const cli_option options[] = {
    {"--search-rnti", "LIST", "Accept these RNTIs, as in 17921,0xFFFF, in place of --rnti; or any.",
     .text = &searched},
    {"--rnti-log", "FILE", "Write a line a frame: the RNTI with which it passed, or a dash.",
     .text = &log_path},
    {0},
};

const cli_group cli_rnti_group = {"Options for DCI", options};

static int parse_rntis(const char *text, uint16_t *rntis, size_t *count)
{
    for (char *end = NULL;; text = end + 1) {
        const bool is_hexadecimal = text[0] == '0' && tolower((unsigned char)text[1]) == 'x';
        const unsigned long value = strtoul(text, &end, is_hexadecimal ? 16 : 10);
        if (!isdigit((unsigned char)text[0]) || value > UINT16_MAX || (*end != ',' && *end != '\0'))
            return CLI_FAIL(CLI_USAGE,
                            "--search-rnti takes any, or numbers from 0 to 65535 with commas "
                            "between them, not '%.20s'",
                            text);
        rntis[(*count)++] = (uint16_t)value;
        if (*end == '\0')
            return CLI_DONE;
    }
}

int cli_search_rntis(const srfsc_code *code, srfsc_decoder *decoder)
{
    const char *link = srfsc_code_nr_link(code);
    if ((searched != NULL || log_path != NULL) && (link == NULL || strcmp(link, "dci") != 0))
        return CLI_FAIL(CLI_USAGE, "--search-rnti and --rnti-log need --nr dci");
    if (searched == NULL)
        return CLI_DONE;
    uint16_t *rntis = calloc(strlen(searched) + 1, sizeof *rntis);
    if (rntis == NULL)
        return CLI_FAIL(CLI_FAILED, "out of memory for the RNTIs");
    size_t count = 0;
    srfsc_error error;
    int status = strcmp(searched, "any") == 0 ? CLI_DONE : parse_rntis(searched, rntis, &count);
    if (status == CLI_DONE)
        status = cli_check(srfsc_decoder_set_rntis(decoder, rntis, count, &error), &error);
    free(rntis);
    return status;
}

int cli_open_rnti_log(cli_file *log, const cli_file **others)
{
    return log_path != NULL ? cli_open_output(log, log_path, others) : CLI_DONE;
}

int cli_log_rntis(cli_file *log, const srfsc_frame_report *reports, size_t frames)
{
    int status = CLI_DONE;
    for (size_t frame = 0; log_path != NULL && frame < frames && status == CLI_DONE; frame++) {
        char line[16] = "-\n";
        if (reports[frame].crc == SRFSC_CRC_PASSED)
            snprintf(line, sizeof line, "%u\n", (unsigned)reports[frame].rnti);
        status = cli_write(log, (const uint8_t *)line, strlen(line));
    }
    return status;
}
