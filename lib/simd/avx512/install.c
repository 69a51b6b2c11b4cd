/* SPDX-License-Identifier: GPL-3.0-or-later */
/* AVX-512 takes over the kernels where it wins, and leaves the rest to AVX2. */
#include "simd/vector/quick_quantizer.h"

void srfsc_install_kernels_avx2(srfsc_kernels *kernels, size_t length);
bool srfsc_quantize_avx2(const float *in, size_t length, float scale, float limit, int8_t *out);

static const srfsc_tree_kernels wide_i8 = {VECTOR_BYTES, NULL, srfsc_decode_lanes_i8_avx512};
static const srfsc_tree_kernels wide_narrow = {VECTOR_BYTES, NULL,
                                               srfsc_decode_lanes_narrow_avx512};

static bool quantize(const float *in, size_t length, float scale, float limit, int8_t *out)
{
    if (length >= VECTOR_BYTES && quantize_quickly(in, length, scale, limit, out))
        return false;
    return srfsc_quantize_avx2(in, length, scale, limit, out);
}

void srfsc_install_kernels_avx512(srfsc_kernels *kernels, size_t length)
{
    srfsc_install_kernels_avx2(kernels, length);
    if (length % VECTOR_BYTES != 0)
        return;
    kernels->quantize = quantize;
    kernels->wide_i8 = &wide_i8;
    kernels->wide_narrow = &wide_narrow;
}
