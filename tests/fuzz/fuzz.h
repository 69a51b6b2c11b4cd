/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the fuzz targets share. */
#ifndef SRFSC_FUZZ_H
#define SRFSC_FUZZ_H

#include <assert.h>
#include <stdint.h>
#include <stdio.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A descriptor at the start of a file with these bytes. The next call reuses the file. */
static inline int file_holding(const uint8_t *data, size_t size)
{
    static FILE *file;
    if (file == NULL)
        file = tmpfile();
    assert(file != NULL);
    const int descriptor = fileno(file);
    const int done = pwrite(descriptor, data, size, 0) == (ssize_t)size &&
                     ftruncate(descriptor, (off_t)size) == 0 && lseek(descriptor, 0, SEEK_SET) == 0;
    assert(done);
    return descriptor;
}

#endif
