/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "frames.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* Enough to make system calls rare, and little enough to stay in the cache. */
    USUAL_BATCH_BYTES = 1 << 18,
    LARGEST_BATCH_BYTES = 1 << 25
};

size_t cli_batch_frames(size_t frame_bytes, size_t preferred)
{
    const size_t most = (LARGEST_BATCH_BYTES - 1) / frame_bytes + 1;
    if (preferred > most)
        return most;
    return ((USUAL_BATCH_BYTES - 1) / (frame_bytes * preferred) + 1) * preferred;
}

static int pump(const cli_frame_stream *stream, uint8_t *buffer, size_t capacity)
{
    size_t held = 0;
    size_t count = 0;
    unsigned long long total = 0;
    do {
        const int read_status =
            stream->read(stream->context, buffer + held, capacity - held, &count);
        held += count;
        const size_t frames = held / stream->frame_bytes;
        if (frames > 0) {
            const int status = stream->process(stream->context, buffer, frames);
            if (status != CLI_DONE)
                return status;
            total += frames;
            held -= frames * stream->frame_bytes;
            memmove(buffer, buffer + frames * stream->frame_bytes, held);
        }
        if (read_status != CLI_DONE)
            return read_status;
    } while (count > 0);
    if (held == 0)
        return CLI_DONE;
    return CLI_FAIL(CLI_FAILED,
                    "%s ends inside a frame: %zu of its %zu %s are left over after %llu whole "
                    "frame%s",
                    stream->name, held / stream->unit_bytes,
                    stream->frame_bytes / stream->unit_bytes, stream->unit, total,
                    total == 1 ? "" : "s");
}

int cli_process_frames(const cli_frame_stream *stream)
{
    const size_t capacity = stream->batch * stream->frame_bytes;
    uint8_t *buffer = malloc(capacity);
    if (buffer == NULL)
        return CLI_FAIL(CLI_FAILED, "out of memory for the input");
    const int status = pump(stream, buffer, capacity);
    free(buffer);
    return status;
}
