/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The first three bytes choose N, K and the format; the rest is the file. */
#include "fuzz.h"

#include "code/frozen_file.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const formats[] = {"auto",       "frozen",        "information:1",
                                          "best-first", "worst-first:0", "frozen-mask",
                                          "z",          "reliability"};
    if (size < 3)
        return 0;
    const size_t length = (size_t)2 << data[0] % 8;
    const size_t information_bits = 1 + data[1] % length;
    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", file_holding(data + 3, size - 3));
    uint8_t *frozen = calloc(length, 1);
    srfsc_error error = {0};
    const srfsc_frozen_file file = {path, formats[data[2] % 8], data[2] >> 7, length,
                                    information_bits};
    const srfsc_status status = srfsc_read_frozen_file(&file, frozen, &error);
    size_t free_bits = 0;
    for (size_t i = 0; i < length; i++)
        free_bits += frozen[i] == 0;
    assert(status == SRFSC_OK ? free_bits == information_bits
                              : status == SRFSC_ERROR_DATA && error.message[0] != '\0');
    free(frozen);
    return 0;
}
