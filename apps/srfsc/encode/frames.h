/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cuts an input into batches of whole frames, and never waits to fill one. */
#ifndef SRFSC_CLI_FRAMES_H
#define SRFSC_CLI_FRAMES_H

#include "cli/cli.h"

typedef struct cli_frame_stream {
    const char *name; /* of the input */
    size_t frame_bytes;
    size_t batch; /* the most frames that process takes */
    void *context;
    /* As cli_read. Bytes that come with a failure are still processed. */
    int (*read)(void *context, uint8_t *bytes, size_t capacity, size_t *count);
    int (*process)(void *context, const uint8_t *bytes, size_t frames);
} cli_frame_stream;

/* Runs to the end of the input. An end inside a frame is a failure. */
int cli_process_frames(const cli_frame_stream *stream);

#endif
