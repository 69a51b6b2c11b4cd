/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the C tests share. It needs only libc, so that they also run cross-compiled. */
#ifndef SRFSC_TEST_SUPPORT_H
#define SRFSC_TEST_SUPPORT_H

#include <srfsc/srfsc.h>

_Noreturn void fail_test(const char *file, int line, const char *condition, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Ends the test program, with a printf message, unless the condition holds. */
#define CHECK(condition, ...)                                                                      \
    ((condition) ? (void)0 : fail_test(__FILE__, __LINE__, #condition, __VA_ARGS__))

/* For calls that were given &last_error. */
extern srfsc_error last_error;
#define CHECK_OK(call) CHECK((call) == SRFSC_OK, "%s", last_error.message)
#define CHECK_REFUSED(call, status, words)                                                         \
    CHECK((call) == (status) && last_error_says(words), "message: %s", last_error.message)
bool last_error_says(const char *words);

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed and of the exact size, so that a sanitizer sees one byte too many. Never NULL. */
void *test_allocate(size_t count, size_t size);

#define TEST_SKIPPED 77

/* The vector instruction sets that this CPU runs. */
size_t vector_isa_count(void);
const char *vector_isa(size_t index);

/* Multiplies 2^n bits, a byte each, by F^(kron n), straight from the matrix's definition. */
void multiply_by_generator(const uint8_t *u, size_t length, uint8_t *x);

/* One seeded generator a program, the same on every machine. */
void seed_random(uint64_t seed);
uint64_t random_word(void);
size_t random_below(size_t bound);
double random_normal(void);
void random_bits(uint8_t *bits, size_t count);

srfsc_code *make_code(srfsc_code_options options);
srfsc_code *make_nr_code(const char *link, size_t payload_bits, size_t coded_bits, size_t rnti);
/* The code with these frozen indices; options gives the CRC, the order and the like. */
srfsc_code *make_code_from_mask(const uint8_t *frozen, srfsc_code_options options);
/* From a pattern such as "0001", where 0 is frozen. */
srfsc_code *make_code_from_pattern(const char *pattern);
/* A mask that mixes every kind of node with noise. At least one index is free. */
void random_frozen_mask(uint8_t *frozen, size_t length);
srfsc_encoder *make_encoder(const srfsc_code *code, srfsc_encoder_options options);
srfsc_decoder *make_decoder(const srfsc_code *code, srfsc_decoder_options options);

/* Random payloads, and their true LLRs after BPSK and white Gaussian noise. */
void noisy_frames(const srfsc_code *code, double ebn0_db, size_t frames, uint8_t *payloads,
                  float *llrs);

#endif
