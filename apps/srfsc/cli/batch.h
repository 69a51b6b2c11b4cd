/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How many frames a command works on at once. */
#ifndef SRFSC_CLI_BATCH_H
#define SRFSC_CLI_BATCH_H

#include <stddef.h>

/* Frames a batch: a multiple of preferred, where memory allows. */
size_t cli_batch_frames(size_t frame_bytes, size_t preferred);

#endif
