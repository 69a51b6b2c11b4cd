/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "groups.h"

#include <stdlib.h>
#include <string.h>

static srfsc_code_options given = {.struct_size = sizeof given};
static const char *frozen_values;
static bool systematic;
static int order;

static const cli_option options[] = {
    {"-N", "LENGTH", "Code length, a power of two from 2 to 1048576.", .count = &given.length,
     .least = 2, .most = SRFSC_MAX_LENGTH},
    {"-K", "BITS", "Payload bits a frame. CRC bits come on top.", .count = &given.payload_bits,
     .least = 1, .most = SRFSC_MAX_LENGTH},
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

int cli_create_code(srfsc_code **code)
{
    if (given.length == 0 || given.payload_bits == 0)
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
