/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "encode/frames.h"

#include <stdlib.h>
#include <string.h>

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
                    "%s ends inside a frame: %zu of its %zu bytes are left over after %llu whole "
                    "frame%s",
                    stream->name, held, stream->frame_bytes, total, total == 1 ? "" : "s");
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
