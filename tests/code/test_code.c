/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Constructions against known sets, and the refusal of bad options. */
#include "code/crc.h"
#include "support/support.h"

#include <stdlib.h>
#include <string.h>

static srfsc_code *construct(size_t length, size_t bits, const char *name)
{
    return make_code(
        (srfsc_code_options){.length = length, .payload_bits = bits, .construction = name});
}

static void check_pattern(const char *name, size_t bits, const char *pattern)
{
    srfsc_code *code = construct(strlen(pattern), bits, name);
    for (size_t i = 0; pattern[i] != '\0'; i++)
        CHECK(srfsc_code_frozen_mask(code)[i] == (pattern[i] == '0'), "%s, index %zu", name, i);
    srfsc_code_destroy(code);
}

/* Setting a binary digit of an index never makes it less reliable. */
static void check_partial_order(const char *name, size_t length, size_t bits)
{
    srfsc_code *code = construct(length, bits, name);
    const uint8_t *frozen = srfsc_code_frozen_mask(code);
    size_t free_count = 0;
    for (size_t i = 0; i < length; i++) {
        free_count += !frozen[i];
        for (size_t digit = 1; digit < length; digit *= 2)
            CHECK(frozen[i] || !frozen[i | digit], "%s (%zu,%zu): %zu", name, length, bits, i);
    }
    CHECK(free_count == bits, "%s leaves %zu bits, not %zu", name, free_count, bits);
    srfsc_code_destroy(code);
}

/* Stored recordings and the far end of a link rely on a construction never changing. */
static void check_fingerprint(const char *name, size_t length, size_t bits, uint32_t expected)
{
    srfsc_code *code = construct(length, bits, name);
    uint32_t fingerprint = 0;
    for (size_t i = 0; i < length; i++)
        fingerprint = fingerprint * 31 + srfsc_code_frozen_mask(code)[i];
    CHECK(fingerprint == expected, "'%s' (%zu,%zu) is now 0x%08X", name, length, bits, fingerprint);
    srfsc_code_destroy(code);
}

static void test_constructions(void)
{
    check_pattern("5g", 8, "0000001100111111");
    check_pattern("rm", 5, "0000000100010111");
    check_pattern("rm", 11, "0001011101111111");
    check_pattern("bhattacharyya:1.4", 8, "0000000101111111");
    check_pattern("ga:2", 4, "00010111");
    static const char *const names[] = {"ga",
                                        "ga:-50",
                                        "ga:2.5",
                                        "GA:50",
                                        "rm",
                                        "bhattacharyya",
                                        "bhattacharyya:-50",
                                        "bhattacharyya:50",
                                        ""};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        for (size_t length = 2; length <= 8192; length *= 2) {
            check_partial_order(names[i], length, 1);
            check_partial_order(names[i], length, 1 + random_below(length));
            check_partial_order(names[i], length, length);
        }
    check_fingerprint("", 1024, 512, 0x46BE6FAA);
    check_fingerprint("", 32768, 29492, 0xB19741F8);
    check_fingerprint("ga:2.5", 2048, 1024, 0x985C1282);
    check_fingerprint("bhattacharyya", 4096, 1000, 0xC27A3E8A);
}

/* The catalogued check values of CRC-16/XMODEM and of CRC-32/CKSUM before its final XOR. */
static void check_crc(const char *name, uint32_t expected)
{
    srfsc_crc *crc = NULL;
    CHECK_OK(srfsc_crc_create(name, &crc, &last_error));
    CHECK(srfsc_crc_of(crc, (const uint8_t *)"123456789", 72) == expected, "%s", name);
    free(crc);
}

static void test_refusals(void)
{
    static const uint32_t twice[] = {1, 1};
    static const uint32_t outside[] = {1, 4};
    static const uint8_t values[] = {0, 2, 1};
    static const struct {
        srfsc_code_options options;
        const char *words;
    } cases[] = {
        {{.length = 1000, .payload_bits = 1}, "power of two"},
        {{.length = 1, .payload_bits = 1}, "from 2"},
        {{.length = 1 << 21, .payload_bits = 1}, "2^20"},
        {{.length = 4}, "K must be"},
        {{.length = 4, .payload_bits = SIZE_MAX}, "K must be"},
        {{.length = 16, .payload_bits = 6, .crc = "crc11"}, "CRC bits exceed"},
        {{.length = 16, .payload_bits = 6, .crc = "crc7"}, "unknown CRC"},
        {{.length = 2048, .payload_bits = 6, .construction = "5g"}, "ends at N = 1024"},
        {{.length = 4, .payload_bits = 2, .construction = "gauss"}, "unknown construction"},
        {{.length = 4, .payload_bits = 2, .construction = "ga:2,5"}, "design Eb/N0"},
        {{.length = 4, .payload_bits = 2, .construction = "ga:nan"}, "design Eb/N0"},
        {{.length = 4, .payload_bits = 2, .construction = "rm", .frozen_file = "f"}, "only one"},
        {{.length = 4, .payload_bits = 2, .order = (srfsc_order)7}, "order"},
        {{.length = 4, .payload_bits = 2, .frozen_count = 2}, "NULL"},
        {{.length = 4, .payload_bits = 2, .frozen_positions = twice, .frozen_count = 1}, "needs 2"},
        {{.length = 4, .payload_bits = 2, .frozen_positions = twice, .frozen_count = 2},
         "repeated"},
        {{.length = 4, .payload_bits = 2, .frozen_positions = outside, .frozen_count = 2}, "range"},
        {{.length = 4, .payload_bits = 2, .frozen_values = values, .frozen_value_count = 2},
         "0 or 1"},
        {{.length = 4, .payload_bits = 2, .frozen_values = values, .frozen_value_count = 3},
         "3 frozen values"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        srfsc_code *code = NULL;
        srfsc_code_options options = cases[i].options;
        options.struct_size = sizeof options;
        CHECK_REFUSED(srfsc_code_create(&options, &code, &last_error), SRFSC_ERROR_ARGUMENT,
                      cases[i].words);
        CHECK(code == NULL, "case %zu", i);
    }
}

static void test_options_of_other_releases(void)
{
    srfsc_code *code = NULL;
    struct {
        srfsc_code_options known;
        size_t from_the_future;
    } newer = {{.length = 8, .payload_bits = 4, .systematic = 1}, 1};
    CHECK_REFUSED(srfsc_code_create(&newer.known, &code, &last_error), SRFSC_ERROR_ARGUMENT,
                  "struct_size");
    newer.known.struct_size = sizeof newer;
    CHECK_REFUSED(srfsc_code_create(&newer.known, &code, &last_error), SRFSC_ERROR_ARGUMENT,
                  "does not have");
    newer.known.struct_size = offsetof(srfsc_code_options, construction);
    CHECK_OK(srfsc_code_create(&newer.known, &code, &last_error));
    CHECK(!srfsc_code_is_systematic(code), "a field past struct_size was read");
    srfsc_code_destroy(code);
}

int main(void)
{
    test_constructions();
    check_crc("crc16", 0x31C3);
    check_crc("crc32", ~0x765E7680U);
    test_refusals();
    test_options_of_other_releases();
    return 0;
}
