/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The inner loops. A table is filled with plain C, then overridden for the CPU; every version of
 * a kernel gives the same output. No pointer needs alignment unless its contract says so.
 *
 * Packed bits are MSB first. A "word" is a packed codeword in memory from srfsc_allocate, whose
 * padding is zero.
 */
#ifndef SRFSC_KERNELS_H
#define SRFSC_KERNELS_H

#include <srfsc/status.h>

/* Kernels that take a length need a multiple of this, or else the table stays scalar for them. */
#define SRFSC_VECTOR_LENGTH 32
#define SRFSC_SURVEY_RUN 16
#define SRFSC_PLACEMENT_BLOCK 16
/* The top 16 bits of a float's magnitude: 128 steps an octave, and this much for infinity. */
#define SRFSC_LEVEL_INFINITE 0x7F80

/* Of the levels that are neither 0 nor infinite nor NaN. */
typedef struct srfsc_survey {
    uint32_t sum;
    uint32_t count;
    uint32_t largest;
    uint32_t smallest; /* 0x8000 if there is none */
} srfsc_survey;

/* Where the information bits sit in a word. Every table is padded by a vector. */
typedef struct srfsc_placement {
    size_t length;
    size_t information_bits;
    uint32_t *positions;   /* of each information bit, ascending */
    uint8_t *byte_indices; /* of each in a word, modulo 16 */
    uint8_t *bit_masks;    /* of each in its byte */
    uint32_t *bits_below;  /* [b]: information bits below block b, for 128 positions past the end */
    /* [i ^ 7], as MSB first wants: i's rank among its block's information bits, or 0x80. */
    uint8_t *block_ranks;
} srfsc_placement;

/* A matrix over GF(2), with a column of up to 32 bits for each of `count` bits. */
typedef struct srfsc_columns {
    size_t count;
    size_t planes;  /* 2 or 4 */
    size_t stride;  /* count, rounded up to SRFSC_VECTOR_LENGTH with columns of zeros */
    uint8_t *bytes; /* byte p of column k is at p * stride + k */
} srfsc_columns;

/*
 * Any choice of packed bits, in any order. Each unit of SRFSC_VECTOR_LENGTH results finds its bits
 * in a few windows of 16 bytes. The last unit overlaps the one before, if there is one.
 */
typedef struct srfsc_picks {
    size_t count;
    size_t windows;    /* of each unit */
    uint32_t *offsets; /* of each window, in bytes */
    /* For each unit, a row with each bit's mask in its byte; then a row for each window, with the
     * index of each bit's byte in it, or 0x80. */
    uint8_t (*rows)[SRFSC_VECTOR_LENGTH];
} srfsc_picks;

typedef struct srfsc_tree_kernels srfsc_tree_kernels;

typedef struct srfsc_kernels {
    const char *isa;

    /* Looks at up to 16 runs of SRFSC_SURVEY_RUN floats, stride floats apart. */
    srfsc_survey (*survey)(const float *llrs, size_t runs, size_t stride);
    /* in * scale, held to +-limit and rounded to even; NaN gives 0. limit is at most 127. It takes
     * any length from SRFSC_VECTOR_LENGTH up, and returns true at least where an LLR is infinite.
     */
    bool (*quantize)(const float *in, size_t length, float scale, float limit, int8_t *out);
    /* The same into 16 bits, with a limit of at most 32767. */
    void (*quantize_i16)(const float *in, size_t length, float scale, float limit, int16_t *out);
    /* The same into floats, rounded only on request, and then with a limit below 2^22. */
    void (*rescale)(const float *in, size_t length, float scale, float limit, bool round,
                    float *out);
    /* in held to +-limit, then times sign, which is 1 or -1. */
    void (*clamp)(const int8_t *in, size_t length, int8_t sign, int8_t limit, int8_t *out);

    /* out[reversed i] = in[i], for 2^stages elements. */
    void (*reverse_bytes)(const void *in, unsigned stages, void *out);
    void (*reverse_i16)(const void *in, unsigned stages, void *out);
    void (*reverse_floats)(const void *in, unsigned stages, void *out);

    /* The low bit of any count of bytes, and back. */
    void (*pack)(const uint8_t *bytes, size_t count, uint8_t *packed);
    void (*unpack)(const uint8_t *packed, size_t count, uint8_t *bytes);
    /* Fills a word from the bytes' low bits, with 0 elsewhere. False if a byte exceeds 1. */
    bool (*deposit)(const srfsc_placement *placement, const uint8_t *information, uint8_t *word);
    void (*extract)(const srfsc_placement *placement, const uint8_t *word, uint8_t *information);
    /* Writes a byte for each bit picked. It reads whole windows. */
    void (*pick)(const srfsc_picks *picks, const uint8_t *packed, uint8_t *bytes);
    /* The XOR of the columns whose byte is 1. It reads `stride` bytes, of 0 or 1 up to `count`. */
    uint32_t (*add_columns)(const srfsc_columns *columns, const uint8_t *bytes);
    /* Multiplies a word of 2^stages bits by F^(kron stages), which is its own inverse. */
    void (*transform)(uint8_t *word, unsigned stages);

    /* NULL in the scalar table, which leaves decoding to the reference. */
    const srfsc_tree_kernels *tree_i8;
    const srfsc_tree_kernels *tree_narrow; /* bytes that hold fewer than 8 bits */
    const srfsc_tree_kernels *tree_i16;    /* for exactly 16 bits */
    const srfsc_tree_kernels *tree_f32;
    /* NULL, or twice the lanes of tree_i8 and tree_narrow, without a kernel for single frames. */
    const srfsc_tree_kernels *wide_i8;
    const srfsc_tree_kernels *wide_narrow;
} srfsc_kernels;

/* Fills the table for codes of this length. isa is a name from isa.h, or blank for the best. */
srfsc_status srfsc_kernels_init(srfsc_kernels *kernels, const char *isa, size_t length,
                                srfsc_error *error);

extern const srfsc_kernels srfsc_scalar_kernels;

static inline uint32_t srfsc_level_of(float value)
{
    const union {
        float value;
        uint32_t bits;
    } view = {value};
    return view.bits >> 16 & 0x7FFF;
}

static inline bool srfsc_is_informative(uint32_t level)
{
    return level > 0 && level < SRFSC_LEVEL_INFINITE;
}

/* Where the unit that would start at `next` really starts. */
static inline size_t srfsc_unit_start(size_t next, size_t count)
{
    return next == 0 || next + SRFSC_VECTOR_LENGTH <= count ? next : count - SRFSC_VECTOR_LENGTH;
}

static inline uint8_t srfsc_bit_at(const uint8_t *packed, size_t index)
{
    return packed[index / 8] >> (7 - index % 8) & 1;
}

#endif
