/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "code/crc.h"

#include "common/common.h"

#include <stdlib.h>
#include <strings.h>

static const struct {
    const char *name;
    unsigned width;
    uint32_t generator; /* without its top bit */
} known[] = {
    {"crc6", 6, 0x21},        {"crc11", 11, 0x621},      {"crc16", 16, 0x1021},
    {"crc24c", 24, 0xB2B117}, {"crc32", 32, 0x04C11DB7},
};

static uint32_t shift_bits(const srfsc_crc *crc, uint32_t state, size_t count)
{
    for (size_t i = 0; i < count; i++)
        state = state << 1 ^ (-(state >> 31) & crc->generator);
    return state;
}

static uint32_t shift_byte(const srfsc_crc *crc, uint32_t state)
{
    return state << 8 ^ crc->table[0][state >> 24];
}

static void fill_tables(srfsc_crc *crc)
{
    for (uint32_t byte = 0; byte < 256; byte++)
        crc->table[0][byte] = shift_bits(crc, byte << 24, 8);
    for (size_t k = 1; k < 8; k++)
        for (size_t byte = 0; byte < 256; byte++)
            crc->table[k][byte] = shift_byte(crc, crc->table[k - 1][byte]);
}

srfsc_status srfsc_crc_create(const char *name, srfsc_crc **crc, srfsc_error *error)
{
    *crc = NULL;
    if (srfsc_is_blank(name) || strcasecmp(name, "none") == 0)
        return SRFSC_OK;
    for (size_t i = 0; i < sizeof known / sizeof known[0]; i++) {
        if (strcasecmp(name, known[i].name) != 0)
            continue;
        *crc = malloc(sizeof **crc);
        if (*crc == NULL)
            return SRFSC_NO_MEMORY(error, "the CRC tables");
        (*crc)->width = known[i].width;
        (*crc)->generator = known[i].generator << (32 - known[i].width);
        fill_tables(*crc);
        return SRFSC_OK;
    }
    return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                      "unknown CRC '%s': use none, crc6, crc11, crc16, crc24c or crc32", name);
}

uint32_t srfsc_crc_of(const srfsc_crc *crc, const uint8_t *packed, size_t bits)
{
    uint32_t state = 0;
    for (; bits >= 64; bits -= 64, packed += 8) {
        const uint32_t later = crc->table[3][packed[4]] ^ crc->table[2][packed[5]] ^
                               crc->table[1][packed[6]] ^ crc->table[0][packed[7]];
        state = later ^ crc->table[7][packed[0] ^ state >> 24] ^
                crc->table[6][packed[1] ^ (state >> 16 & 0xFF)] ^
                crc->table[5][packed[2] ^ (state >> 8 & 0xFF)] ^
                crc->table[4][packed[3] ^ (state & 0xFF)];
    }
    for (; bits >= 8; bits -= 8)
        state = shift_byte(crc, state ^ (uint32_t)*packed++ << 24);
    if (bits > 0)
        state = shift_bits(crc, state ^ (uint32_t)(*packed >> (8 - bits)) << (32 - bits), bits);
    return state >> (32 - crc->width);
}
