/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Single stages of the chain against the outside vectors in ../shared/data. */
#include "codec/framer.h"
#include "codec/mapping.h"
#include "nr/nr.h"
#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_BITS = 2048
};

/* The vectors are JSON objects with no nesting, one a line. */
static const char *field(const char *line, const char *name)
{
    char key[32];
    snprintf(key, sizeof key, "\"%s\":", name);
    const char *found = strstr(line, key);
    CHECK(found != NULL, "no field %s", name);
    return found + strlen(key);
}

static size_t number(const char *line, const char *name)
{
    return strtoul(field(line, name), NULL, 10);
}

/* Joins the strings of a list. */
static size_t read_bits(const char *line, const char *name, uint8_t *bits)
{
    size_t count = 0;
    const char *text = field(line, name);
    const char *end = text + strspn(text, "01 [\",");
    for (; text < end; text++)
        if (*text == '0' || *text == '1')
            bits[count++] = *text == '1';
    return count;
}

static size_t segment(const char *line, const uint8_t *input, uint8_t *output)
{
    srfsc_code *code = make_nr_code("uci", number(line, "A"), number(line, "E"), 0);
    const size_t message_bits = code->framing.data_bits + srfsc_code_crc_bits(code);
    const size_t blocks = code->framing.blocks;
    srfsc_framer framer;
    CHECK_OK(srfsc_framer_init(&framer, code, NULL, &last_error));
    for (size_t block = 0; block < blocks; block++) {
        srfsc_framer_encode(&framer, input, block, 0);
        memcpy(output + block * message_bits, framer.message, message_bits);
    }
    srfsc_framer_release(&framer);
    srfsc_code_destroy(code);
    return blocks * message_bits;
}

/* K counts the CRC here, so the code adds none. */
static srfsc_code *block_code(const char *line, srfsc_nr_block block)
{
    srfsc_code *code = NULL;
    block.data_bits = number(line, "K");
    block.sent_bits = number(line, "E");
    CHECK_OK(srfsc_nr_block_create(&block, &code, &last_error));
    return code;
}

static size_t encode(const char *line, const uint8_t *input, uint8_t *output)
{
    const size_t longest = (size_t)1 << number(line, "n_max");
    srfsc_code *code = block_code(
        line, (srfsc_nr_block){.longest = longest,
                               .parity_bits = longest == 1024 && number(line, "K") <= 25 ? 3 : 0,
                               .interleaves_input = number(line, "i_il")});
    const size_t length = code->length;
    srfsc_framer framer;
    srfsc_mapping mapping;
    CHECK_OK(srfsc_framer_init(&framer, code, NULL, &last_error));
    CHECK_OK(srfsc_mapping_init(&mapping, code, NULL, &last_error));
    srfsc_mapping_encode(&mapping, srfsc_framer_encode(&framer, input, 0, 0));
    mapping.kernels.unpack(mapping.word, length, output);
    srfsc_framer_release(&framer);
    srfsc_mapping_release(&mapping);
    srfsc_code_destroy(code);
    return length;
}

static size_t match_rate(const char *line, const uint8_t *input, uint8_t *output)
{
    srfsc_code *code =
        block_code(line, (srfsc_nr_block){.longest = number(line, "N"),
                                          .interleaves_channel = number(line, "i_bil")});
    const size_t count = code->coded_bits;
    for (size_t k = 0; k < count; k++)
        output[k] = input[code->matching.positions[k]];
    srfsc_code_destroy(code);
    return count;
}

int main(void)
{
    FILE *file = fopen(SHARED_DATA "/nr_stage_vectors.jsonl", "r");
    if (file == NULL) {
        puts("skipped: the outside vectors in ../shared/data are absent");
        return TEST_SKIPPED;
    }
    size_t cases = 0;
    for (char line[4 * MOST_BITS]; fgets(line, sizeof line, file) != NULL; cases++) {
        uint8_t input[MOST_BITS] = {0};
        uint8_t expected[MOST_BITS];
        uint8_t output[MOST_BITS];
        read_bits(line, "input", input);
        const size_t count = strstr(line, "\"segment_crc\"")  ? segment(line, input, output)
                             : strstr(line, "\"rate_match\"") ? match_rate(line, input, output)
                                                              : encode(line, input, output);
        CHECK(count == read_bits(line, "output", expected) && memcmp(output, expected, count) == 0,
              "line %zu", cases + 1);
    }
    fclose(file);
    CHECK(cases == 18, "%zu cases", cases);
    return 0;
}
