/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/batch.h"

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
