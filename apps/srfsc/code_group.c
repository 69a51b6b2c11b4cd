/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "groups.h"

#include <stdlib.h>
#include <string.h>

static srfsc_code_options given = {.struct_size = sizeof given};
static const char *frozen_values;
static const char *nr_link;
static size_t rnti;
static bool systematic;
static int order;

static const cli_option options[] = {
    {"-N", "LENGTH", "Code length, a power of two from 2 to 1048576.", .count = &given.length,
     .least = 2, .most = SRFSC_MAX_LENGTH},
    {"-K", "BITS", "Payload bits a frame. CRC bits come on top.", "-A",
     .count = &given.payload_bits, .least = 1, .most = SRFSC_MAX_LENGTH},
    {"-E", "BITS", "Bits sent a frame, by the rate matching of 5G. -N may then be left out.",
     .count = &given.coded_bits, .least = 1, .most = SRFSC_MAX_CODED_BITS},
    {"--nr", "LINK", "The 5G NR chain of uci, dci or bch, which takes only -A, -E and --rnti.",
     .text = &nr_link},
    {"--rnti", "NUMBER", "The RNTI of DCI. Default: 0.", .count = &rnti, .least = 0,
     .most = UINT16_MAX},
    {"--construction", "NAME",
     "5g, ga[:EBN0_DB], bhattacharyya[:EBN0_DB] or rm. Default: 5g up to N = 1024, ga above.",
     .text = &given.construction},
    {"--frozen-file", "FILE",
     "Take the frozen set from a list of indices, a mask, a reliability order, an AFF3CT .pc file "
     "or a file of Z parameters.",
     .text = &given.frozen_file},
    {"--frozen-format", "FORMAT",
     "What that file holds, where it can be read two ways: frozen, information, worst-first or "
     "best-first (indices; add :0 or :1 for the lowest index), frozen-mask, information-mask, z "
     "or reliability. Default: auto.",
     .text = &given.frozen_file_format},
    {"--frozen-values", "BITS",
     "Values of the frozen bits by ascending index, as in 0110 or 0,1,1,0. The rest are 0.",
     .text = &frozen_values},
    {"--crc", "NAME", "crc6, crc11, crc16, crc24c or crc32. Default: none.", .text = &given.crc},
    {"--systematic", NULL, "The payload appears in the codeword.", .flag = &systematic},
    {"--order", "natural|bit-reversed",
     "Codeword order: natural as in 5G (the default), or bit-reversed as in gr-fec.",
     .choice = &order},
    {0},
};

const cli_group cli_code_group = {"CODE options", options};

const char *cli_code_file(void)
{
    return given.frozen_file;
}

static int parse_frozen_values(const char *text, uint8_t *values, size_t *count)
{
    for (; *text != '\0'; text++) {
        if (*text == '0' || *text == '1')
            values[(*count)++] = *text == '1';
        else if (strchr(", []", *text) == NULL)
            return CLI_FAIL(CLI_USAGE, "--frozen-values takes only 0 and 1, not '%.20s'", text);
    }
    return CLI_DONE;
}

static int create_nr_code(srfsc_code **code)
{
    if (given.length != 0 || given.construction != NULL || given.frozen_file != NULL ||
        given.frozen_file_format != NULL || given.crc != NULL || frozen_values != NULL ||
        systematic || order != SRFSC_ORDER_NATURAL)
        return CLI_FAIL(CLI_USAGE,
                        "with --nr the standard fixes the code: give only -A, -E and --rnti");
    const srfsc_nr_options wanted = {sizeof wanted, nr_link, given.payload_bits, given.coded_bits,
                                     rnti};
    srfsc_error error;
    return cli_check(srfsc_code_create_nr(&wanted, code, &error), &error);
}

int cli_create_code(srfsc_code **code)
{
    if (nr_link != NULL)
        return create_nr_code(code);
    if (rnti != 0)
        return CLI_FAIL(CLI_USAGE, "--rnti needs --nr dci");
    if ((given.length == 0 && given.coded_bits == 0) || given.payload_bits == 0)
        return CLI_FAIL(CLI_USAGE, "the code needs -N and -K, as in -N 1024 -K 512");
    if (given.frozen_file_format != NULL && given.frozen_file == NULL)
        return CLI_FAIL(CLI_USAGE, "--frozen-format needs --frozen-file");
    const char *text = frozen_values != NULL ? frozen_values : "";
    uint8_t *values = malloc(strlen(text) + 1);
    if (values == NULL)
        return CLI_FAIL(CLI_FAILED, "out of memory for the frozen values");
    srfsc_code_options wanted = given;
    wanted.frozen_values = values;
    wanted.systematic = systematic;
    wanted.order = (srfsc_order)order;
    srfsc_error error;
    int status = parse_frozen_values(text, values, &wanted.frozen_value_count);
    if (status == CLI_DONE)
        status = cli_check(srfsc_code_create(&wanted, code, &error), &error);
    free(values);
    return status;
}
