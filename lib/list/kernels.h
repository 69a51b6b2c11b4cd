/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The list search, which is built for each instruction set and for rows of 8, 16 and 32 paths.
 * A row holds 16 bits for every path of every frame in flight.
 */
#ifndef SRFSC_LIST_KERNELS_H
#define SRFSC_LIST_KERNELS_H

#include "list/nodes.h"
#include "list/sieve.h"

#include <srfsc/decoder.h>

#define SRFSC_MOST_LISTED_FRAMES 4

/* The buffers come from srfsc_allocate. */
typedef struct srfsc_list_job {
    const srfsc_list_node *nodes;
    unsigned stages;
    unsigned list_size;
    const int16_t *llrs[SRFSC_MOST_LISTED_FRAMES]; /* a frame for every place, in use or not */
    void *alpha;                                   /* srfsc_list_llr_rows() rows */
    void *words;                                   /* a row for each word of the codeword */
    /* The result: each frame's paths, the most likely first. */
    uint8_t ranking[SRFSC_MOST_LISTED_FRAMES][SRFSC_MAX_LIST_SIZE];
} srfsc_list_job;

typedef struct srfsc_list_kernels {
    size_t frames;
    size_t row_bytes;
    void (*search)(srfsc_list_job *job);
    /* A path's codeword, packed. */
    void (*take)(const srfsc_list_job *job, size_t frame, size_t path, uint8_t *word);
    /* For each frame, a mask of the paths that pass the sieve. */
    void (*sift)(const srfsc_list_job *job, const srfsc_sieve *sieve, uint32_t *paths);
} srfsc_list_kernels;

/* The root takes an eighth of a row for each LLR, and everything below it a row at most. */
static inline size_t srfsc_list_llr_rows(size_t length)
{
    return length / 8 + length + (size_t)4 * SRFSC_WORD_BITS;
}

#define SRFSC_DECLARE_LIST_KERNELS(isa)                                                            \
    extern const srfsc_list_kernels srfsc_list_8_##isa, srfsc_list_16_##isa, srfsc_list_32_##isa

SRFSC_DECLARE_LIST_KERNELS(portable);
SRFSC_DECLARE_LIST_KERNELS(sse41);
SRFSC_DECLARE_LIST_KERNELS(avx2);
SRFSC_DECLARE_LIST_KERNELS(avx512);
SRFSC_DECLARE_LIST_KERNELS(neon);

#endif
