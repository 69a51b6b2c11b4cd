/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "fpga/crc32.h"

#define GENERATOR 0x04C11DB7U

#ifdef __x86_64__
#include <wmmintrin.h>

#define BLOCK ((size_t)16)
#define LANES 4
#define CARRY_LESS __attribute__((target("pclmul")))

static __m128i load_block(const uint8_t *bytes)
{
    return _mm_loadu_si128((const __m128i *)bytes);
}

/* Adds a block to one that comes later, with the same effect on the CRC. */
CARRY_LESS static __m128i fold(__m128i block, __m128i distance, __m128i later)
{
    return _mm_xor_si128(_mm_xor_si128(_mm_clmulepi64_si128(block, distance, 0x00), later),
                         _mm_clmulepi64_si128(block, distance, 0x11));
}

CARRY_LESS static uint32_t fold_all(const srfsc_crc32 *self, const uint8_t *bytes, size_t size)
{
    /* For a distance of d bits: x^(d - 32) and x^(d + 32) modulo the polynomial, mirrored. */
    const __m128i one_block = _mm_set_epi64x(0x0CCAA009E, 0x1751997D0);
    const __m128i all_lanes = _mm_set_epi64x(0x1C6E41596, 0x154442BD4);
    __m128i lanes[LANES];
    size_t done = 0;
    for (size_t i = 0; i < LANES; i++, done += BLOCK)
        lanes[i] = load_block(bytes + done);
    lanes[0] = _mm_xor_si128(lanes[0], _mm_cvtsi32_si128(-1));
    while (size - done >= LANES * BLOCK)
        for (size_t i = 0; i < LANES; i++, done += BLOCK)
            lanes[i] = fold(lanes[i], all_lanes, load_block(bytes + done));
    for (size_t i = 1; i < LANES; i++)
        lanes[0] = fold(lanes[0], one_block, lanes[i]);
    for (; size - done >= BLOCK; done += BLOCK)
        lanes[0] = fold(lanes[0], one_block, load_block(bytes + done));
    uint8_t folded[BLOCK];
    _mm_storeu_si128((__m128i *)folded, lanes[0]);
    const uint32_t state = srfsc_crc_engine_run(&self->engine, 0, folded, BLOCK);
    return srfsc_crc_engine_run(&self->engine, state, bytes + done, size - done);
}
#endif

void srfsc_crc32_init(srfsc_crc32 *self)
{
#ifdef __x86_64__
    self->folds = __builtin_cpu_supports("pclmul");
#else
    self->folds = false;
#endif
    srfsc_crc_engine_init(&self->engine, GENERATOR, true);
}

uint32_t srfsc_crc32_of(const srfsc_crc32 *self, const uint8_t *bytes, size_t size)
{
#ifdef __x86_64__
    if (self->folds && size >= LANES * BLOCK)
        return ~fold_all(self, bytes, size);
#endif
    return ~srfsc_crc_engine_run(&self->engine, UINT32_MAX, bytes, size);
}
