/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The first byte chooses the options; the rest is the text. */
#include "fuzz.h"

#include <srfsc/llr_text.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    const srfsc_llr_text_options options = {.struct_size = sizeof options,
                                            .decimal_mark = (srfsc_decimal_mark)(data[0] % 3),
                                            .column = data[0] / 3 % 4};
    srfsc_llr_text *reader = NULL;
    srfsc_error error = {0};
    srfsc_status status =
        srfsc_llr_text_create(file_holding(data + 1, size - 1), &options, &reader, &error);
    assert(status == SRFSC_OK);
    float llrs[7];
    size_t count = 0;
    size_t total = 0;
    do {
        status = srfsc_llr_text_read(reader, llrs, 7, &count, &error);
        total += count;
    } while (status == SRFSC_OK && count == 7);
    assert(2 * total <= size);
    assert(status == SRFSC_OK || (status == SRFSC_ERROR_DATA && error.message[0] != '\0'));
    srfsc_llr_text_destroy(reader);
    return 0;
}
