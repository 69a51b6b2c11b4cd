/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Written by derive_shapes.c. shapes.h says how to read it. */
/* clang-format off */

#define SRFSC_SHAPES_UP_TO_16(X) \
    X(PARITY, b01, 1, 1) \
    X(FREE, b11, 1, 0) \
    X(LEFT_ZEROS, b0001, 2, b01) \
    X(LEFT_ZEROS, b0011, 2, b11) \
    X(LEFT_REP, b0101, 2, b01) \
    X(LEFT_REP, b0111, 2, b11) \
    X(PARITY, b0111_2, 2, 1) \
    X(FREE, b1111, 2, 0) \
    X(LEFT_ZEROS, x01, 3, b0001) \
    X(LEFT_ZEROS, x03, 3, b0011) \
    X(LEFT_ZEROS, x05, 3, b0101) \
    X(LEFT_ZEROS, x07, 3, b0111) \
    X(LEFT_ZEROS, x07_2, 3, b0111_2) \
    X(TWO_REPS, x15, 3, b01) \
    X(TWO_REPS, x17, 3, b11) \
    X(LEFT_REP, x17_2, 3, b0111_2) \
    X(PARITY, x1F, 3, 3) \
    X(LEFT_REP, x1F_2, 3, b1111) \
    X(PARITY, x3F, 3, 2) \
    X(SPLIT, x5F, 3, b0101, b1111) \
    X(PARITY, x7F, 3, 1) \
    X(FREE, xFF, 3, 0) \
    X(LEFT_ZEROS, x0001, 4, x01) \
    X(LEFT_ZEROS, x0003, 4, x03) \
    X(LEFT_ZEROS, x0007, 4, x07) \
    X(LEFT_ZEROS, x0007_2, 4, x07_2) \
    X(LEFT_ZEROS, x0017, 4, x17) \
    X(LEFT_ZEROS, x0017_2, 4, x17_2) \
    X(TWO_REPS, x0117, 4, b0111_2) \
    X(TWO_REPS, x011F, 4, b1111) \
    X(SPLIT, x013F, 4, x01, x3F) \
    X(LEFT_REP, x013F_2, 4, x3F) \
    X(SPLIT, x015F, 4, x01, x5F) \
    X(SPLIT, x017F, 4, x01, x7F) \
    X(LEFT_REP, x017F_2, 4, x7F) \
    X(SPLIT, x031F, 4, x03, x1F_2) \
    X(SPLIT, x033F, 4, x03, x3F) \
    X(SPLIT, x035F, 4, x03, x5F) \
    X(SPLIT, x037F, 4, x03, x7F) \
    X(SPLIT, x057F, 4, x05, x7F) \
    X(SPLIT, x077F, 4, x07, x7F) \
    X(SPLIT, x157F, 4, x15, x7F) \
    X(SPLIT, x177F, 4, x17, x7F) \
    X(SPLIT, x17FF, 4, x17, xFF) \
    X(PARITY, x1FFF, 4, 3) \
    X(PARITY, x3FFF, 4, 2) \
    X(PARITY, x7FFF, 4, 1) \
    X(FREE, xFFFF, 4, 0)

#define SRFSC_SHAPES_OF_32(X) \
    X(LEFT_ZEROS, x00000001, 5, x0001) \
    X(LEFT_ZEROS, x00000003, 5, x0003) \
    X(LEFT_ZEROS, x00000007, 5, x0007) \
    X(LEFT_ZEROS, x00000007_2, 5, x0007_2) \
    X(LEFT_ZEROS, x00000017, 5, x0017) \
    X(LEFT_ZEROS, x00000017_2, 5, x0017_2) \
    X(LEFT_ZEROS, x00000117, 5, x0117) \
    X(SPLIT, x00010117, 5, x0001, x0117) \
    X(TWO_REPS, x0001011F, 5, x1F) \
    X(SPLIT, x0001011F_2, 5, x0001, x011F) \
    X(TWO_REPS, x0001013F, 5, x3F) \
    X(SPLIT, x0001013F_2, 5, x0001, x013F) \
    X(SPLIT, x0001015F, 5, x0001, x015F) \
    X(TWO_REPS, x0001017F, 5, x7F) \
    X(SPLIT, x0001017F_2, 5, x0001, x017F) \
    X(SPLIT, x0001031F, 5, x0001, x031F) \
    X(SPLIT, x0001033F, 5, x0001, x033F) \
    X(SPLIT, x0001035F, 5, x0001, x035F) \
    X(SPLIT, x0001037F, 5, x0001, x037F) \
    X(SPLIT, x0001057F, 5, x0001, x057F) \
    X(SPLIT, x0001077F, 5, x0001, x077F) \
    X(SPLIT, x0001177F, 5, x0001, x177F) \
    X(SPLIT, x0003037F, 5, x0003, x037F) \
    X(SPLIT, x0003057F, 5, x0003, x057F) \
    X(SPLIT, x0003077F, 5, x0003, x077F) \
    X(SPLIT, x0003157F, 5, x0003, x157F) \
    X(SPLIT, x0003177F, 5, x0003, x177F) \
    X(SPLIT, x0007077F, 5, x0007, x077F) \
    X(SPLIT, x0007177F, 5, x0007, x177F) \
    X(SPLIT, x0017177F, 5, x0017, x177F) \
    X(SPLIT, x001717FF, 5, x0017, x17FF) \
    X(SPLIT, x0117177F, 5, x0117, x177F) \
    X(SPLIT, x011717FF, 5, x0117, x17FF) \
    X(SPLIT, x01171FFF, 5, x0117, x1FFF) \
    X(SPLIT, x01173FFF, 5, x0117, x3FFF) \
    X(SPLIT, x011F1FFF, 5, x011F, x1FFF) \
    X(SPLIT, x011F3FFF, 5, x011F, x3FFF) \
    X(SPLIT, x011F7FFF, 5, x011F, x7FFF) \
    X(SPLIT, x013F3FFF, 5, x013F_2, x3FFF) \
    X(SPLIT, x013F3FFF_2, 5, x013F, x3FFF) \
    X(SPLIT, x013F7FFF, 5, x013F_2, x7FFF) \
    X(SPLIT, x013F7FFF_2, 5, x013F, x7FFF) \
    X(SPLIT, x015F3FFF, 5, x015F, x3FFF) \
    X(SPLIT, x015F7FFF, 5, x015F, x7FFF) \
    X(SPLIT, x017F7FFF, 5, x017F_2, x7FFF) \
    X(SPLIT, x017F7FFF_2, 5, x017F, x7FFF) \
    X(SPLIT, x033F7FFF, 5, x033F, x7FFF) \
    X(SPLIT, x035F7FFF, 5, x035F, x7FFF) \
    X(SPLIT, x037F7FFF, 5, x037F, x7FFF) \
    X(SPLIT, x057F7FFF, 5, x057F, x7FFF) \
    X(SPLIT, x077F7FFF, 5, x077F, x7FFF) \
    X(SPLIT, x177F7FFF, 5, x177F, x7FFF) \
    X(SPLIT, x177FFFFF, 5, x177F, xFFFF) \
    X(SPLIT, x17FF7FFF, 5, x17FF, x7FFF) \
    X(SPLIT, x17FFFFFF, 5, x17FF, xFFFF) \
    X(PARITY, x1FFFFFFF, 5, 3) \
    X(PARITY, x3FFFFFFF, 5, 2) \
    X(PARITY, x7FFFFFFF, 5, 1) \
    X(FREE, xFFFFFFFF, 5, 0)
