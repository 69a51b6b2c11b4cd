/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cell/stream.h"

#include "common/common.h"
#include "common/vectorized.h"

#include <math.h>
#include <string.h>

/* The squares of correlations with larger samples would overflow. */
static const float LARGEST_SAMPLE = 1e9F;

void srfsc_stream_start(srfsc_stream *self, size_t silence)
{
    self->first = self->needed = -(int64_t)silence;
    self->end = 0;
    memset(self->samples, 0, silence * sizeof *self->samples);
}

VECTORIZED static unsigned copy_sound(const float *restrict in, size_t count, float *restrict out)
{
    unsigned unsound = 0;
    for (size_t i = 0; i < 2 * count; i += 2) {
        const bool is_sound = fabsf(in[i]) + fabsf(in[i + 1]) <= LARGEST_SAMPLE;
        out[i] = is_sound ? in[i] : 0;
        out[i + 1] = is_sound ? in[i + 1] : 0;
        unsound += !is_sound;
    }
    return unsound;
}

size_t srfsc_stream_append(srfsc_stream *self, const float *samples, size_t count,
                           uint64_t *invalid)
{
    if ((size_t)(self->end - self->first) == self->capacity) {
        memmove(self->samples, srfsc_stream_at(self, self->needed),
                (size_t)(self->end - self->needed) * sizeof *self->samples);
        self->first = self->needed;
    }
    const size_t held = (size_t)(self->end - self->first);
    count = srfsc_min(count, self->capacity - held);
    if (samples != NULL)
        *invalid += copy_sound(samples, count, (float *)(self->samples + held));
    else
        memset(self->samples + held, 0, count * sizeof *self->samples);
    self->end += (int64_t)count;
    return count;
}
