/* SPDX-License-Identifier: GPL-3.0-or-later */
/* AVX-512 takes over the kernels where it wins, and leaves the rest to AVX2. */
#include "simd/vector/quick_quantizer.h"

void srfsc_install_kernels_avx2(srfsc_kernels *kernels, size_t length);
bool srfsc_quantize_avx2(const float *in, size_t length, float scale, float limit, int8_t *out);
void srfsc_quantize_i16_avx2(const float *in, size_t length, float scale, float limit,
                             int16_t *out);

/* Shorter frames gain nothing from 64 lanes, and longer ones lose by them in the cache. */
enum {
    SHORTEST_IN_WIDE_LANES = 128,
    LONGEST_IN_WIDE_LANES = 1024
};

static const srfsc_tree_kernels wide_i8 = {VECTOR_BYTES, NULL, srfsc_decode_lanes_i8_avx512};
static const srfsc_tree_kernels wide_narrow = {VECTOR_BYTES, NULL,
                                               srfsc_decode_lanes_narrow_avx512};

static bool quantize(const float *in, size_t length, float scale, float limit, int8_t *out)
{
    if (length >= VECTOR_BYTES && quantize_quickly(in, length, scale, limit, out))
        return false;
    return srfsc_quantize_avx2(in, length, scale, limit, out);
}

static void quantize_i16(const float *in, size_t length, float scale, float limit, int16_t *out)
{
    if (!quantize_i16_quickly(in, length, scale, limit, out))
        srfsc_quantize_i16_avx2(in, length, scale, limit, out);
}

void srfsc_install_kernels_avx512(srfsc_kernels *kernels, size_t length)
{
    srfsc_install_kernels_avx2(kernels, length);
    /* The first CPUs with AVX-512, which lack VBMI, ran 64 lanes slower than 32. */
    if (length % VECTOR_BYTES != 0 || !__builtin_cpu_supports("avx512vbmi"))
        return;
    kernels->quantize = quantize;
    kernels->quantize_i16 = quantize_i16;
    if (length < SHORTEST_IN_WIDE_LANES || length > LONGEST_IN_WIDE_LANES)
        return;
    kernels->wide_i8 = &wide_i8;
    kernels->wide_narrow = &wide_narrow;
}
