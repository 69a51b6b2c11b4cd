/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Vector types of VECTOR_BYTES bytes. C's operators work on them element by element, and a
 * comparison gives a mask of all ones or all zeros in each element.
 */
#ifndef SRFSC_VECTOR_TYPES_H
#define SRFSC_VECTOR_TYPES_H

#include "common/inlining.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef int8_t vec __attribute__((vector_size(VECTOR_BYTES), may_alias));
typedef uint8_t vec_u8 __attribute__((vector_size(VECTOR_BYTES)));
typedef int16_t vec_i16 __attribute__((vector_size(VECTOR_BYTES)));
typedef uint16_t vec_u16 __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t vec_i32 __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t vec_u32 __attribute__((vector_size(VECTOR_BYTES)));
typedef float vec_f32 __attribute__((vector_size(VECTOR_BYTES)));

#endif
