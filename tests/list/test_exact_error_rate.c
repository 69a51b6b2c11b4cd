/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The list's metrics have 16 bits, and its LLRs are rounded more coarsely than those of release
 * 0.1, whose metrics were exact. On the same frames it must lose no more than that decoder does
 * with 0.02 dB less signal.
 */
#include "decoder/decoder.h"
#include "support/support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct trial {
    const char *link;
    size_t coded_bits, payload_bits;
    unsigned list_size;
    double ebn0_db;
    size_t frames;
    size_t erased_percent;
} trial;

static size_t count_errors(const srfsc_code *code, trial row, double ebn0_db, bool is_exact)
{
    uint8_t *sent = test_allocate(row.payload_bits, 1);
    uint8_t *decoded = test_allocate(row.payload_bits, 1);
    float *llrs = test_allocate(row.coded_bits, sizeof *llrs);
    srfsc_decoder *decoder =
        make_decoder(code, (srfsc_decoder_options){.list_size = row.list_size, .list_always = 1});
    CHECK_OK(srfsc_decoder_list_as_0_1(decoder, is_exact, &last_error));
    size_t errors = 0;
    seed_random(7);
    for (size_t frame = 0; frame < row.frames; frame++) {
        noisy_frames(code, ebn0_db, 1, sent, llrs);
        memset(llrs, 0, row.coded_bits * row.erased_percent / 100 * sizeof *llrs);
        CHECK_OK(srfsc_decode_f32(decoder, llrs, 1, decoded, NULL, &last_error));
        errors += memcmp(sent, decoded, row.payload_bits) != 0;
    }
    srfsc_decoder_destroy(decoder);
    free(sent);
    free(decoded);
    free(llrs);
    return errors;
}

/* An argument multiplies the count of frames. */
int main(int argc, char **argv)
{
    static const trial rows[] = {
        {NULL, 1024, 512, 8, 1.0, 300, 0},  {NULL, 512, 42, 8, 0.5, 500, 0},
        {NULL, 256, 220, 32, 2.75, 200, 0}, {NULL, 8192, 20, 4, 1.0, 60, 0},
        {"bch", 864, 32, 32, 3.5, 150, 40}, {"uci", 108, 16, 8, 1.5, 1000, 0},
        {"uci", 400, 250, 16, 1.75, 200, 0}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        trial row = rows[i];
        row.frames *= argc > 1 ? strtoul(argv[1], NULL, 10) : 1;
        srfsc_code *code =
            row.link != NULL
                ? make_nr_code(row.link, row.payload_bits, row.coded_bits, 0)
                : make_code((srfsc_code_options){
                      .length = row.coded_bits, .payload_bits = row.payload_bits, .crc = "crc11"});
        const size_t errors = count_errors(code, row, row.ebn0_db, false);
        const size_t bound = count_errors(code, row, row.ebn0_db - 0.02, true);
        printf("(%zu,%zu), L = %u, %zu frames: %zu errors; exact, at 0.02 dB less, %zu\n",
               row.coded_bits, row.payload_bits, row.list_size, row.frames, errors, bound);
        CHECK(bound >= 5, "too few errors to compare");
        /* Rounding turns a few frames either way. */
        CHECK((double)errors <= (double)bound + 1 + sqrt((double)bound) / 3, "more errors");
        srfsc_code_destroy(code);
    }
    return 0;
}
