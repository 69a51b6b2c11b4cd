/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/support.h"

#include <stdlib.h>
#include <string.h>

static srfsc_settings *settings;

static srfsc_status set(const char *name, const char *value)
{
    return srfsc_settings_set(settings, name, value, &last_error);
}

static void check_line(const char *expected)
{
    char *line = srfsc_settings_describe(settings);
    CHECK(strcmp(line, expected) == 0, "%s", line);
    free(line);
}

static void test_values_outlive_their_text_and_a_failure(void)
{
    char text[] = "reference";
    CHECK_OK(set("backend", text));
    text[0] = 'x';
    CHECK_OK(set("--list", "0x10"));
    CHECK_REFUSED(set("list_size", "33"), SRFSC_ERROR_ARGUMENT, "list_size is at most 32");
    CHECK_REFUSED(set("--list", "0"), SRFSC_ERROR_ARGUMENT, "--list takes a whole number from 1");
    CHECK_OK(set("isa", "scalar"));
    CHECK_OK(set("isa", srfsc_settings_get(settings, "--isa")));
    const srfsc_decoder_options *decoder = srfsc_settings_decoder(settings);
    CHECK(strcmp(decoder->backend, "reference") == 0 && decoder->list_size == 16, "changed");
    CHECK(strcmp(decoder->isa, srfsc_settings_encoder(settings)->isa) == 0, "one name, two rows");
    check_line("list=16 backend=reference");
    CHECK_OK(set("backend", ""));
    CHECK_OK(set("list_size", "0"));
    check_line("");
}

static void test_refusals(void)
{
    static const char *const bad[][2] = {
        {"lists", "1"},        {"threads", "-1"}, {"threads", "1 "},
        {"scale", "1,5"},      {"scale", "inf"},  {"nodes", "SR"},
        {"list_always", "on"}, {"rntis", "1,,2"}, {"rntis", "1,"},
        {"rntis", "65536"},    {"rntis", "1x"},   {"frozen_values", "02"},
        {"crc", NULL},         {"--crc", ""},     {"seed", "18446744073709551616"}};
    for (size_t i = 0; i < COUNT_OF(bad); i++)
        CHECK_REFUSED(set(bad[i][0], bad[i][1]), SRFSC_ERROR_ARGUMENT, bad[i][0]);
    check_line("");
}

static void test_the_line_is_that_of_the_first_release(void)
{
    static const char *const given[][2] = {{"seed", "07"},
                                           {"modulation", "bpsk"},
                                           {"channel", "awgn"},
                                           {"scale", "0.10"},
                                           {"-A", "5"},
                                           {"-N", "16"},
                                           {"systematic", NULL},
                                           {"threads", "2"},
                                           {"backend", "fpga:x?y"},
                                           {"positive_is", "1"},
                                           {"frozen_values", "0,1"}};
    for (size_t i = 0; i < COUNT_OF(given); i++)
        CHECK_OK(set(given[i][0], given[i][1]));
    check_line(
        "N=16 K=5 frozen-values=0,1 systematic scale=0.1 backend=fpga:x modulation=bpsk seed=7");
}

int main(void)
{
    CHECK_OK(srfsc_settings_create(&settings, &last_error));
    test_values_outlive_their_text_and_a_failure();
    test_refusals();
    test_the_line_is_that_of_the_first_release();
    srfsc_settings_destroy(settings);
    return 0;
}
