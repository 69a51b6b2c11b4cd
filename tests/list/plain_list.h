/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A textbook list decoder: bit by bit, in double precision, with no shortcut nodes. */
#ifndef SRFSC_PLAIN_LIST_H
#define SRFSC_PLAIN_LIST_H

#include <stddef.h>
#include <stdint.h>

#define PLAIN_LIST_LONGEST 512

/* Writes each path's u, `length` bytes, best first, and its metric. Returns the count of paths. */
size_t plain_list_decode(const uint8_t *frozen, size_t length, const float *llrs, size_t list_size,
                         uint8_t *words, double *metrics);

#endif
