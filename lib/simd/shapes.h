/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The subtrees of up to 32 bits that 5G codes have, in the software's program and in that for
 * P = 64, but for a few rare ones. Each is compiled to straight-line code; any other takes the
 * general walk, to the same bits. A shape is named after its information bits, and is made of
 * earlier ones. derive_shapes.c writes the list:
 *
 *   X(FREE, name, stage, 0)                 Rate-1
 *   X(PARITY, name, stage, frozen bits)
 *   X(LEFT_ZEROS, name, stage, right)       a Rate-0 link
 *   X(LEFT_REP, name, stage, source)        a REP link beside the source
 *   X(TWO_REPS, name, stage, source)        two of them
 *   X(SPLIT, name, stage, left, right)
 */
#ifndef SRFSC_SHAPES_H
#define SRFSC_SHAPES_H

#include "simd/shape_list.h"
#include "simd/tree.h"

typedef enum srfsc_shape_kind {
    SRFSC_SHAPE_IS_FREE,
    SRFSC_SHAPE_IS_PARITY,
    SRFSC_SHAPE_IS_LEFT_ZEROS,
    SRFSC_SHAPE_IS_LEFT_REP,
    SRFSC_SHAPE_IS_TWO_REPS,
    SRFSC_SHAPE_IS_SPLIT
} srfsc_shape_kind;

#define SRFSC_LARGEST_SHAPE_STAGE 5U

#define SRFSC_NUMBER_SHAPE(kind, name, ...) SRFSC_SHAPE_##name,
enum {
    SRFSC_NO_SHAPE,
    SRFSC_SHAPES_UP_TO_16(SRFSC_NUMBER_SHAPE)
    SRFSC_SHAPES_OF_32(SRFSC_NUMBER_SHAPE) SRFSC_SHAPE_COUNT
};

/* Gives the number of a shape. Its parts are the frozen bits of a parity source, or else shapes. */
typedef uint8_t srfsc_shape_finder(srfsc_shape_kind kind, unsigned stage, uint8_t first,
                                   uint8_t second);
/* The steps below this one have their shapes already. */
uint8_t srfsc_shape_of(const srfsc_step *step, unsigned stage, srfsc_shape_finder *find);

#endif
