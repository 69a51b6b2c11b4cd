/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "code/crc.h"

#include "common/common.h"

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

enum {
    WIDTH,
    POLYNOMIAL,
    START,
    FINAL_XOR,
    PARTS
};

/* TS 38.212 5.1; crc8 is that of TS 36.212, and crc32 has the polynomial of Ethernet. */
static const struct {
    const char *name, *definition;
} known[] = {
    {"crc6", "6:0x21"},        {"crc8", "8:0x9B"},         {"crc11", "11:0x621"},
    {"crc16", "16:0x1021"},    {"crc24a", "24:0x864CFB"},  {"crc24b", "24:0x800063"},
    {"crc24c", "24:0xB2B117"}, {"crc32", "32:0x04C11DB7"},
};

static bool read_parts(const char *text, uint64_t parts[PARTS])
{
    for (size_t count = 0; count < PARTS; text++) {
        if (!srfsc_read_whole(&text, &parts[count++]))
            return false;
        if (*text != ':')
            return *text == '\0' && count > POLYNOMIAL;
    }
    return false;
}

static srfsc_status define(const char *text, uint64_t parts[PARTS], srfsc_error *error)
{
    if (!read_parts(text, parts))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "unknown CRC '%.60s': use none, crc6, crc8, crc11, crc16, crc24a, "
                          "crc24b, crc24c, crc32, or WIDTH:POLYNOMIAL[:START[:XOR]] as in "
                          "32:0x05EC76F1",
                          text);
    if (parts[WIDTH] < 1 || parts[WIDTH] > 32)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "CRC '%.60s': the width must be from 1 to 32 bits", text);
    const uint64_t top = UINT64_C(1) << parts[WIDTH];
    parts[POLYNOMIAL] &= ~top;
    if (parts[POLYNOMIAL] == 0 || parts[POLYNOMIAL] >= top)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "CRC '%.60s': the polynomial must fit the width, with or without its top "
                          "bit, and must not be 0",
                          text);
    if (parts[START] >= top || parts[FINAL_XOR] >= top)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "CRC '%.60s': the start and the final XOR must fit the width", text);
    return SRFSC_OK;
}

srfsc_status srfsc_crc_create(const char *name, srfsc_crc **crc, srfsc_error *error)
{
    *crc = NULL;
    if (srfsc_is_blank(name) || strcasecmp(name, "none") == 0)
        return SRFSC_OK;
    const char *definition = name;
    for (size_t i = 0; i < sizeof known / sizeof known[0]; i++)
        if (strcasecmp(name, known[i].name) == 0) {
            name = known[i].name;
            definition = known[i].definition;
        }
    uint64_t parts[PARTS] = {0};
    const srfsc_status status = define(definition, parts, error);
    if (status != SRFSC_OK)
        return status;
    srfsc_crc *made = *crc = malloc(sizeof *made);
    if (made == NULL)
        return SRFSC_NO_MEMORY(error, "the CRC tables");
    made->width = (unsigned)parts[WIDTH];
    made->generator = (uint32_t)(parts[POLYNOMIAL] << (32 - made->width));
    made->start = (uint32_t)parts[START];
    made->final_xor = (uint32_t)parts[FINAL_XOR];
    if (definition != name)
        snprintf(made->name, sizeof made->name, "%s", name);
    else
        snprintf(made->name, sizeof made->name, "%u:0x%X:0x%X:0x%X", made->width,
                 (unsigned)parts[POLYNOMIAL], made->start, made->final_xor);
    srfsc_crc_engine_init(&made->engine, made->generator, false);
    return SRFSC_OK;
}

uint32_t srfsc_crc_of(const srfsc_crc *crc, const uint8_t *packed, size_t bits)
{
    uint32_t state = __builtin_bswap32(srfsc_crc_engine_run(&crc->engine, 0, packed, bits / 8));
    const size_t rest = bits % 8;
    if (rest > 0)
        state = srfsc_crc_shift(state ^ (uint32_t)(packed[bits / 8] >> (8 - rest)) << (32 - rest),
                                crc->generator, rest);
    return state >> (32 - crc->width);
}

uint32_t srfsc_crc_offset(const srfsc_crc *crc, size_t bits)
{
    const unsigned spare = 32 - crc->width;
    return srfsc_crc_shift(crc->start << spare, crc->generator, bits) >> spare ^ crc->final_xor;
}
