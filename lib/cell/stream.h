/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The latest input samples, by their number in the stream. Silence comes before it. */
#ifndef SRFSC_CELL_STREAM_H
#define SRFSC_CELL_STREAM_H

#include <complex.h>
#include <srfsc/status.h>

typedef struct srfsc_stream {
    float complex *samples;
    size_t capacity;
    int64_t first, end;
    int64_t needed; /* samples before this one may be dropped */
} srfsc_stream;

void srfsc_stream_start(srfsc_stream *self, size_t silence);
/* Returns how many it took. samples is NULL for silence. Adds to *invalid those that it read as 0.
 */
size_t srfsc_stream_append(srfsc_stream *self, const float *samples, size_t count,
                           uint64_t *invalid);

static inline const float complex *srfsc_stream_at(const srfsc_stream *self, int64_t position)
{
    return self->samples + (position - self->first);
}

#endif
