/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The list decoder against a plain one, and against itself on every instruction set. */
#include "list/list.h"
#include "list/plain_list.h"
#include "support/support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST = PLAIN_LIST_LONGEST,
    MOST_BYTES = SRFSC_MAX_LIST_SIZE * LONGEST
};

static size_t find_candidates(const srfsc_code *code, const char *isa, size_t size,
                              const float *llrs, size_t bits, uint8_t *candidates)
{
    srfsc_list *list = NULL;
    CHECK_OK(srfsc_list_create(code,
                               &(srfsc_decoder_options){.isa = isa, .list_size = (unsigned)size},
                               &list, &last_error));
    const size_t count = srfsc_list_decode(list, (srfsc_llrs){.f32 = llrs});
    for (size_t rank = 0; rank < count; rank++)
        srfsc_list_candidate(list, rank, candidates + rank * bits);
    srfsc_list_destroy(list);
    return count;
}

static bool carries(const uint8_t *u, const uint8_t *frozen, size_t length,
                    const uint8_t *information)
{
    for (size_t i = 0; i < length; i++)
        if (!frozen[i] && u[i] != *information++)
            return false;
    return true;
}

typedef struct tally {
    size_t frames;
    size_t plain_has_it; /* lists that hold the word sent */
    size_t ours_has_it;
    size_t same_best;
} tally;

static void compare_with_plain(const srfsc_code *code, size_t size, double ebn0_db, tally *counts)
{
    static uint8_t words[MOST_BYTES];
    static uint8_t candidates[MOST_BYTES];
    const size_t length = srfsc_code_length(code);
    const size_t bits = srfsc_code_payload_bits(code);
    const uint8_t *frozen = srfsc_code_frozen_mask(code);
    uint8_t sent[LONGEST];
    float llrs[LONGEST];
    double metrics[SRFSC_MAX_LIST_SIZE];
    noisy_frames(code, ebn0_db, 1, sent, llrs);
    const size_t count = plain_list_decode(frozen, length, llrs, size, words, metrics);
    CHECK(find_candidates(code, NULL, size, llrs, bits, candidates) == count, "%zu paths", count);
    for (size_t rank = 0; rank < count; rank++) {
        counts->plain_has_it += carries(words + rank * length, frozen, length, sent);
        counts->ours_has_it += memcmp(candidates + rank * bits, sent, bits) == 0;
    }
    counts->same_best += carries(words, frozen, length, candidates);
    counts->frames++;
}

/* Rounding breaks near ties differently, and a whole node keeps better words than its bits do. */
static void check_tally(const char *name, tally counts)
{
    const size_t plain_errors = counts.frames - counts.plain_has_it;
    const size_t errors = counts.frames - counts.ours_has_it;
    printf("%s: %zu frames; lost by plain %zu, by ours %zu; same best %zu\n", name, counts.frames,
           plain_errors, errors, counts.same_best);
    CHECK(plain_errors >= 20, "too few errors to compare");
    CHECK(errors <= plain_errors + 2 + plain_errors / 30, "more errors");
    CHECK(counts.same_best * 100 >= counts.frames * 95, "other words");
}

static void test_against_plain(size_t effort)
{
    static const struct {
        const char *name;
        size_t length, bits, size;
        double ebn0_db;
        size_t frames;
    } rows[] = {{"(128,64), L = 2", 128, 64, 2, 2, 2000},
                {"(128,64), L = 8", 128, 64, 8, 1, 600},
                {"(64,32), L = 32", 64, 32, 32, -1, 400},
                {"(256,240), L = 8, large parity nodes", 256, 240, 8, 3.5, 300},
                {"(512,24), L = 12, long repetitions", 512, 24, 12, -1, 400}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        srfsc_code *code =
            make_code((srfsc_code_options){.length = rows[i].length, .payload_bits = rows[i].bits});
        tally counts = {0};
        for (size_t frame = 0; frame < rows[i].frames * effort; frame++)
            compare_with_plain(code, rows[i].size, rows[i].ebn0_db, &counts);
        check_tally(rows[i].name, counts);
        srfsc_code_destroy(code);
    }
    tally counts = {0};
    for (size_t trial = 0; trial < 1000 * effort; trial++) {
        uint8_t frozen[LONGEST];
        const size_t length = (size_t)2 << trial % 6;
        random_frozen_mask(frozen, length);
        srfsc_code *code = make_code_from_mask(frozen, (srfsc_code_options){.length = length});
        compare_with_plain(code, 2 + random_below(31), 3, &counts);
        srfsc_code_destroy(code);
    }
    check_tally("irregular codes", counts);
}

static void test_instruction_sets_agree(void)
{
    static uint8_t expected[MOST_BYTES];
    static uint8_t candidates[MOST_BYTES];
    for (size_t trial = 0; trial < 900; trial++) {
        uint8_t frozen[LONGEST];
        float llrs[LONGEST];
        const size_t length = (size_t)2 << trial % 9;
        const size_t size = 2 + random_below(31);
        random_frozen_mask(frozen, length);
        srfsc_code *code = make_code_from_mask(
            frozen, (srfsc_code_options){.length = length, .order = (srfsc_order)random_below(2)});
        const size_t bits = srfsc_code_payload_bits(code);
        const size_t range = 2 + random_below(trial % 2 ? 2 : 1000);
        for (size_t i = 0; i < length; i++)
            llrs[i] = trial % 5 == 0 && random_below(2)
                          ? INFINITY * (float)(random_below(8) ? 1 : -1)
                          : (float)random_below(2 * range) - (float)range;
        const size_t count = find_candidates(code, "scalar", size, llrs, bits, expected);
        for (size_t i = 0; i < vector_isa_count(); i++)
            CHECK(find_candidates(code, vector_isa(i), size, llrs, bits, candidates) == count &&
                      memcmp(expected, candidates, count * bits) == 0,
                  "%s, trial %zu", vector_isa(i), trial);
        srfsc_code_destroy(code);
    }
}

/* Only frames that fail on the back end reach the list, and the result ignores threads. */
static void test_adaptive(const char *backend)
{
    enum {
        FRAMES = 600,
        BITS = 100,
        LENGTH = 256
    };
    static uint8_t sent[FRAMES * BITS], plain[FRAMES * BITS], adaptive[FRAMES * BITS],
        full[FRAMES * BITS];
    static float llrs[FRAMES * LENGTH];
    static srfsc_frame_report first[FRAMES], reports[FRAMES];
    srfsc_code *code = make_code((srfsc_code_options){
        .length = LENGTH, .payload_bits = BITS, .crc = "crc24c", .systematic = 1});
    srfsc_decoder *decoders[] = {
        make_decoder(code, (srfsc_decoder_options){.backend = backend}),
        make_decoder(code,
                     (srfsc_decoder_options){.backend = backend, .list_size = 8, .threads = 2}),
        make_decoder(code,
                     (srfsc_decoder_options){.list_size = 8, .list_always = 1, .threads = 3})};
    noisy_frames(code, 2.5, FRAMES, sent, llrs);
    CHECK_OK(srfsc_decode_f32(decoders[0], llrs, FRAMES, plain, first, &last_error));
    CHECK_OK(srfsc_decode_f32(decoders[1], llrs, FRAMES, adaptive, reports, &last_error));
    CHECK_OK(srfsc_decode_f32(decoders[2], llrs, FRAMES, full, NULL, &last_error));
    size_t rescued = 0;
    for (size_t i = 0; i < FRAMES; i++) {
        const bool listed = first[i].crc != SRFSC_CRC_PASSED;
        CHECK(listed == ((reports[i].flags & SRFSC_FRAME_LISTED) != 0), "frame %zu", i);
        CHECK(memcmp(adaptive + i * BITS, (listed ? full : plain) + i * BITS, BITS) == 0,
              "frame %zu", i);
        CHECK(reports[i].crc != SRFSC_CRC_PASSED ||
                  memcmp(adaptive + i * BITS, sent + i * BITS, BITS) == 0,
              "frame %zu", i);
        rescued += listed && reports[i].crc == SRFSC_CRC_PASSED;
    }
    CHECK(rescued > FRAMES / 20, "%zu frames rescued", rescued);
    for (size_t i = 0; i < COUNT_OF(decoders); i++)
        srfsc_decoder_destroy(decoders[i]);
    srfsc_code_destroy(code);
}

/* An argument multiplies the count of frames. */
int main(int argc, char **argv)
{
    test_instruction_sets_agree();
    test_against_plain(argc > 1 ? strtoul(argv[1], NULL, 10) : 1);
    test_adaptive("cpu");
    test_adaptive("model");
    return 0;
}
