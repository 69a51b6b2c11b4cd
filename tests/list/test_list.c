/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The list decoder against a plain one, and against itself in any company and on every
 * instruction set. */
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

typedef struct lister {
    srfsc_framer framer;
    srfsc_list *list;
} lister;

static void start_lister(lister *self, const srfsc_code *code, const char *isa, size_t size)
{
    const srfsc_decoder_options options = {.isa = isa, .list_size = (unsigned)size};
    CHECK_OK(srfsc_framer_init(&self->framer, code, isa, &last_error));
    CHECK_OK(srfsc_list_create(&self->framer, &options, &self->list, &last_error));
}

static void end_lister(lister *self)
{
    srfsc_list_destroy(self->list);
    srfsc_framer_release(&self->framer);
}

/* The frame gets a random place, among a random count of frames of noise. */
static size_t find_candidates(const srfsc_code *code, const char *isa, size_t size,
                              const float *llrs, size_t bits, uint8_t *candidates)
{
    lister self;
    start_lister(&self, code, isa, size);
    const size_t places = 1 + random_below(srfsc_list_places(self.list));
    const size_t own = random_below(places);
    for (size_t place = 0; place < places; place++) {
        float noise[LONGEST];
        for (size_t i = 0; place != own && i < code->length; i++)
            noise[i] = (float)random_below(9) - 4;
        srfsc_list_load(self.list, place, (srfsc_llrs){.f32 = place == own ? llrs : noise});
    }
    const size_t count = srfsc_list_decode(self.list, places);
    for (size_t rank = 0; rank < count; rank++)
        srfsc_list_candidate(self.list, own, rank, candidates + rank * bits);
    end_lister(&self);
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
    bool ours_has_it = false;
    for (size_t rank = 0; rank < count; rank++) {
        counts->plain_has_it += carries(words + rank * length, frozen, length, sent);
        ours_has_it |= memcmp(candidates + rank * bits, sent, bits) == 0;
    }
    counts->ours_has_it += ours_has_it;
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
    for (size_t trial = 0; trial < 450; trial++) {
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

/* On noise, the sieve must keep each candidate that passes the CRC, and few of the others. */
static void test_sieve(srfsc_code *code, size_t size)
{
    lister self;
    start_lister(&self, code, NULL, size);
    size_t tried = 0;
    size_t kept = 0;
    for (size_t trial = 0; trial < 4000 / size; trial++) {
        float llrs[LONGEST];
        uint8_t information[LONGEST + SRFSC_VECTOR_LENGTH] = {0};
        const size_t place = trial % srfsc_list_places(self.list);
        for (size_t i = 0; i < code->length; i++)
            llrs[i] = (float)random_normal();
        srfsc_list_load(self.list, place, (srfsc_llrs){.f32 = llrs});
        for (size_t rank = srfsc_list_decode(self.list, place + 1); rank-- > 0; tried++) {
            srfsc_list_candidate(self.list, place, rank, information);
            const uint32_t syndrome = srfsc_framer_syndrome(&self.framer, information, 0);
            const bool may_pass = srfsc_list_may_pass(self.list, place, rank);
            CHECK(may_pass == ((syndrome >> (code->framing.has_rnti ? 16 : 0) & 0xFF) == 0),
                  "syndrome %x", syndrome);
            kept += may_pass;
        }
    }
    CHECK(kept > 0 && kept < tried / 32, "%zu of %zu", kept, tried);
    end_lister(&self);
    srfsc_code_destroy(code);
}

/* The frames of a call wait for each other, in whatever way their blocks fail. */
static void test_batches_change_nothing(srfsc_code *code, double ebn0_db, unsigned size)
{
    enum {
        FRAMES = 67
    };
    const size_t length = srfsc_code_coded_bits(code);
    const size_t bytes = (srfsc_code_payload_bits(code) + 7) / 8;
    uint8_t *sent = test_allocate(FRAMES, srfsc_code_payload_bits(code));
    uint8_t *together = test_allocate(FRAMES, bytes);
    uint8_t *alone = test_allocate(1, bytes);
    float *llrs = test_allocate(FRAMES * length, sizeof *llrs);
    srfsc_frame_report reports[FRAMES];
    srfsc_decoder *decoder = make_decoder(
        code,
        (srfsc_decoder_options){.list_size = size, .packed_output = 1, .count_corrections = 1});
    noisy_frames(code, ebn0_db, FRAMES, sent, llrs);
    CHECK_OK(srfsc_decode_f32(decoder, llrs, FRAMES, together, reports, &last_error));
    size_t rescued = 0;
    size_t unlisted = 0;
    for (size_t i = 0; i < FRAMES; i++) {
        srfsc_frame_report report;
        CHECK_OK(srfsc_decode_f32(decoder, llrs + i * length, 1, alone, &report, &last_error));
        CHECK(memcmp(alone, together + i * bytes, bytes) == 0 &&
                  memcmp(&report, &reports[i], sizeof report) == 0,
              "frame %zu", i);
        rescued += report.flags == SRFSC_FRAME_LISTED && report.crc == SRFSC_CRC_PASSED;
        unlisted += report.flags == 0;
    }
    CHECK(rescued >= 5 && unlisted >= 5, "%zu rescued, %zu not listed", rescued, unlisted);
    srfsc_decoder_destroy(decoder);
    srfsc_code_destroy(code);
    free(sent);
    free(together);
    free(alone);
    free(llrs);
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
    test_sieve(make_nr_code("dci", 40, 108, 17921), 8);
    test_sieve(make_nr_code("uci", 16, 108, 0), 5);
    test_sieve(
        make_code((srfsc_code_options){
            .length = 64, .payload_bits = 20, .crc = "16:0x1021:0xFFFF:0x1234", .systematic = 1}),
        32);
    test_batches_change_nothing(make_nr_code("uci", 401, 1201, 0), 1.5, 8);
    test_batches_change_nothing(make_nr_code("dci", 40, 108, 17921), 4, 16);
    test_adaptive("cpu");
    test_adaptive("model");
    return 0;
}
