/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "fpga/crc32.h"

#define GENERATOR 0x04C11DB7U

#ifdef __x86_64__
#include <immintrin.h>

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

/* From 128 bits to 96 and 64, and then the remainder by Barrett's method. */
CARRY_LESS static uint32_t reduce(__m128i block, __m128i one_block)
{
    const __m128i low_word = _mm_cvtsi32_si128(-1);
    const __m128i one_word = _mm_cvtsi64_si128(0x163CD6124);
    const __m128i quotient_and_generator = _mm_set_epi64x(0x1F7011641, 0x1DB710641);
    block = _mm_clmulepi64_si128(block, one_block, 0x10) ^ _mm_srli_si128(block, 8);
    block = _mm_clmulepi64_si128(block & low_word, one_word, 0x00) ^ _mm_srli_si128(block, 4);
    const __m128i quotient = _mm_clmulepi64_si128(block & low_word, quotient_and_generator, 0x10);
    block ^= _mm_clmulepi64_si128(quotient & low_word, quotient_and_generator, 0x00);
    return (uint32_t)_mm_cvtsi128_si32(_mm_srli_si128(block, 4));
}

/* The first words and the initial state, behind zeros that fill a block and change nothing. */
static __m128i first_block(const uint8_t *bytes, size_t size)
{
    const __m128i block = load_block(bytes) ^ _mm_cvtsi32_si128(-1);
    return size == 4    ? _mm_slli_si128(block, 12)
           : size == 8  ? _mm_slli_si128(block, 8)
           : size == 12 ? _mm_slli_si128(block, 4)
                        : block;
}

/* With AVX-512 all lanes fold at once. */
__attribute__((target("avx512f,vpclmulqdq"))) static void
fold_widely(__m128i *lanes, __m128i distance, const uint8_t *bytes, size_t rows)
{
    const __m512i distances = _mm512_broadcast_i32x4(distance);
    __m512i row = _mm512_castsi128_si512(lanes[0]);
    row = _mm512_inserti32x4(_mm512_inserti32x4(row, lanes[1], 1), lanes[2], 2);
    row = _mm512_inserti32x4(row, lanes[3], 3);
    for (size_t i = 0; i < rows; i++)
        row = _mm512_clmulepi64_epi128(row, distances, 0x00) ^
              _mm512_clmulepi64_epi128(row, distances, 0x11) ^
              _mm512_loadu_si512(bytes + i * LANES * BLOCK);
    _mm512_storeu_si512(lanes, row);
}

CARRY_LESS static uint32_t fold_all(const uint8_t *bytes, size_t size, bool is_wide)
{
    /* For a distance of d bits: x^(d - 32) and x^(d + 32) modulo the polynomial, mirrored. */
    const __m128i one_block = _mm_set_epi64x(0x0CCAA009E, 0x1751997D0);
    const __m128i two_blocks = _mm_set_epi64x(0x15A546366, 0x0F1DA05AA);
    const __m128i three_blocks = _mm_set_epi64x(0x174359406, 0x03DB1ECDC);
    const __m128i all_lanes = _mm_set_epi64x(0x1C6E41596, 0x154442BD4);
    size_t done = (size - 1) % BLOCK + 1;
    __m128i lanes[LANES] = {first_block(bytes, done)};
    for (size_t i = 1; i < LANES; i++, done += BLOCK)
        lanes[i] = load_block(bytes + done);
    if (is_wide) {
        const size_t rows = (size - done) / (LANES * BLOCK);
        fold_widely(lanes, all_lanes, bytes + done, rows);
        done += rows * LANES * BLOCK;
    }
    while (size - done >= LANES * BLOCK)
        for (size_t i = 0; i < LANES; i++, done += BLOCK)
            lanes[i] = fold(lanes[i], all_lanes, load_block(bytes + done));
    lanes[0] = fold(lanes[0], three_blocks,
                    fold(lanes[1], two_blocks, fold(lanes[2], one_block, lanes[3])));
    for (; done < size; done += BLOCK)
        lanes[0] = fold(lanes[0], one_block, load_block(bytes + done));
    return reduce(lanes[0], one_block);
}
#endif

void srfsc_crc32_init(srfsc_crc32 *self)
{
#ifdef __x86_64__
    self->folds = __builtin_cpu_supports("pclmul");
    self->folds_widely = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("vpclmulqdq");
#else
    self->folds = self->folds_widely = false;
#endif
    srfsc_crc_engine_init(&self->engine, GENERATOR, true);
}

uint32_t srfsc_crc32_of(const srfsc_crc32 *self, const uint8_t *bytes, size_t size)
{
#ifdef __x86_64__
    if (self->folds && size >= LANES * BLOCK)
        return ~fold_all(bytes, size, self->folds_widely);
#endif
    return ~srfsc_crc_engine_run(&self->engine, UINT32_MAX, bytes, size);
}
