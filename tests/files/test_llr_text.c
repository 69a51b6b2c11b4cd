/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The exact values that the text reader gives, however the input is cut. */
#include "support/support.h"

#include <srfsc/llr_text.h>

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

/* Each packet of this socket is one read. */
static srfsc_status read_in_pieces(const char *text, size_t piece, float *llrs, size_t *count)
{
    int ends[2];
    CHECK(socketpair(AF_UNIX, SOCK_SEQPACKET, 0, ends) == 0, "no socket pair");
    for (size_t at = 0; at < strlen(text); at += piece)
        CHECK(write(ends[1], text + at, strnlen(text + at, piece)) > 0, "write failed");
    close(ends[1]);
    srfsc_llr_text *reader = NULL;
    CHECK_OK(srfsc_llr_text_create(ends[0], NULL, &reader, &last_error));
    const srfsc_status status = srfsc_llr_text_read(reader, llrs, 8, count, &last_error);
    size_t more = 1;
    CHECK(srfsc_llr_text_read(reader, llrs + *count, 1, &more, NULL) == status && more == 0,
          "the end or the failure must last");
    srfsc_llr_text_destroy(reader);
    close(ends[0]);
    return status;
}

static void test_values(void)
{
    static const struct {
        const char *text;
        float values[4];
    } cases[] = {
        {"1.5 -2.25e1 +.5 7", {1.5F, -22.5F, 0.5F, 7}},
        {"\xEF\xBB\xBFllr\r\n1,5\r\n\xE2\x88\x92"
         "2,25E1\r\n0,5\r\n7",
         {1.5F, -22.5F, 0.5F, 7}},
        {"7;1,5;-2;0,25", {7, 1.5F, -2, 0.25F}},
        {"1,5 2,5\n3 4", {1.5F, 2.5F, 3, 4}},
        {"1,5, 2,5, 3, 4", {1.5F, 2.5F, 3, 4}},
        {"\"1,5\",\"2,5\",3,4", {1.5F, 2.5F, 3, 4}},
        {"1,5,2,5", {1, 5, 2, 5}},
        {"1,5\n2,-5", {1, 5, 2, -5}},
        {"x = [1,5;2,5];", {1, 5, 2, 5}},
        {"NaN -Inf infinity 1e300", {NAN, -INFINITY, INFINITY, INFINITY}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        for (size_t piece = 1; piece <= 64; piece *= 4) {
            float llrs[9];
            size_t count = 0;
            CHECK_OK(read_in_pieces(cases[i].text, piece, llrs, &count));
            CHECK(count == 4, "%zu values in %s", count, cases[i].text);
            for (size_t j = 0; j < count; j++)
                CHECK(isnan(cases[i].values[j]) ? isnan(llrs[j]) : llrs[j] == cases[i].values[j],
                      "%g in %s", llrs[j], cases[i].text);
        }
}

static void test_values_before_a_fault(void)
{
    float llrs[9];
    size_t count = 0;
    CHECK_REFUSED(read_in_pieces("1\r\n2\r\n\r\n3x\r\n4", 1, llrs, &count), SRFSC_ERROR_DATA,
                  "line 4: '3x'");
    CHECK(count == 2 && llrs[1] == 2, "%zu values", count);
}

int main(void)
{
    test_values();
    test_values_before_a_fault();
    return 0;
}
