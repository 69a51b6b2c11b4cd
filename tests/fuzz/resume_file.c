/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each input is tried as it is, and with a right checksum, which no fuzzer would find. */
#include "fuzz.h"

#include "sim/resume_format.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static void try_text(char *text, size_t size)
{
    static srfsc_resume first, second;
    if (srfsc_resume_parse(text, size, &first) != NULL)
        return;
    char *again = srfsc_resume_format(&first);
    const char *fault = srfsc_resume_parse(again, strlen(again), &second);
    assert(fault == NULL && strcmp(first.settings, second.settings) == 0);
    assert(first.behaviour == second.behaviour && first.curve.count == second.curve.count);
    assert(memcmp(first.curve.points, second.curve.points,
                  first.curve.count * sizeof(srfsc_point)) == 0);
    free(again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char check[32];
    snprintf(check, sizeof check, "check %016" PRIx64 "\n",
             srfsc_hash(SRFSC_HASH_START, data, size));
    for (size_t extra = 0; extra <= strlen(check); extra += strlen(check)) {
        char *text = calloc(size + extra + 1, 1);
        memcpy(text, data, size);
        memcpy(text + size, check, extra);
        try_text(text, size + extra);
        free(text);
    }
    return 0;
}
