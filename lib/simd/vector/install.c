/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "simd/vector/simd.h"

static const srfsc_tree_kernels tree_i8 = {VECTOR_BYTES, ISA_NAME(srfsc_decode_frame_i8),
                                           ISA_NAME(srfsc_decode_lanes_i8)};
static const srfsc_tree_kernels tree_narrow = {VECTOR_BYTES, ISA_NAME(srfsc_decode_frame_narrow),
                                               ISA_NAME(srfsc_decode_lanes_narrow)};
static const srfsc_tree_kernels tree_i16 = {VECTOR_BYTES / sizeof(int16_t),
                                            ISA_NAME(srfsc_decode_frame_i16),
                                            ISA_NAME(srfsc_decode_lanes_i16)};
static const srfsc_tree_kernels tree_f32 = {VECTOR_BYTES / sizeof(float),
                                            ISA_NAME(srfsc_decode_frame_f32),
                                            ISA_NAME(srfsc_decode_lanes_f32)};

void ISA_NAME(srfsc_install_kernels)(srfsc_kernels *kernels, size_t length)
{
    ISA_NAME(srfsc_install_llr_kernels)(kernels, length);
    ISA_NAME(srfsc_install_bit_kernels)(kernels, length);
    kernels->tree_i8 = &tree_i8;
    kernels->tree_narrow = &tree_narrow;
    kernels->tree_i16 = &tree_i16;
    kernels->tree_f32 = &tree_f32;
}
