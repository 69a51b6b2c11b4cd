/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The planned rate recovery against its definition, and the CPU's shortcut against the long way. */
#include "codec/rate_recovery.h"
#include "support/support.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    FRAMES = 45
};

static srfsc_code *random_code(size_t trial)
{
    if (trial % 4 == 0) {
        const size_t bits = 12 + random_below(trial % 8 ? 100 : 1200);
        return make_nr_code("uci", bits, bits + 30 + random_below(2 * bits + 200), 0);
    }
    const size_t bits = 1 + random_below(140);
    const size_t sent = bits + 36 + random_below(trial % 3 ? 400 : 1500);
    return trial % 4 == 1
               ? make_nr_code("dci", bits, sent, 1)
               : make_code((srfsc_code_options){
                     .payload_bits = bits, .coded_bits = sent, .systematic = trial % 4 == 2});
}

/* Each kind of frame sends the automatic scale down another path. */
static void spoil(float *llrs, size_t count)
{
    const size_t kind = random_below(8);
    for (size_t i = 0; i < count; i++) {
        const float specials[] = {NAN, INFINITY * llrs[i], copysignf(1000, llrs[i]), 0,
                                  llrs[i] * (float)exp(3 * random_normal())};
        if (kind < COUNT_OF(specials) && random_below(3) > 0)
            llrs[i] = specials[kind];
    }
}

static void check_definition(const srfsc_rate_matching *matching, const float *sent)
{
    float *want = test_allocate(matching->length, sizeof *want);
    for (size_t k = 0; k < matching->sent_bits; k++)
        want[matching->positions[k]] += isnan(sent[k]) ? 0 : sent[k];
    for (size_t k = matching->sent_bits; matching->shortens && k < matching->length; k++)
        want[matching->positions[k]] = INFINITY;
    srfsc_rate_recovery recovery;
    CHECK(srfsc_rate_recovery_init(&recovery, matching, INFINITY), "no memory");
    srfsc_recover_one(&recovery, (srfsc_llrs){.f32 = sent}); /* it must leave nothing behind */
    const float *got = srfsc_recover_one(&recovery, (srfsc_llrs){.f32 = sent}).f32;
    for (size_t i = 0; i < matching->length; i++)
        CHECK(got[i] == want[i] || (isnan(got[i]) && isnan(want[i])), "%zu of (%zu,%zu)", i,
              matching->length, matching->sent_bits);
    srfsc_rate_recovery_release(&recovery);
    free(want);
}

static void decode(const srfsc_code *code, srfsc_decoder_options options, srfsc_llrs llrs,
                   size_t step, uint8_t *payloads)
{
    srfsc_decoder *decoder = make_decoder(code, options);
    for (size_t i = 0; i < FRAMES; i += step) {
        const srfsc_llrs own = srfsc_llrs_after(llrs, i * code->coded_bits);
        uint8_t *out = payloads + i * code->payload_bits;
        CHECK_OK(own.f32 != NULL ? srfsc_decode_f32(decoder, own.f32, step, out, NULL, &last_error)
                                 : srfsc_decode_i8(decoder, own.i8, step, out, NULL, &last_error));
    }
    srfsc_decoder_destroy(decoder);
}

static void check_code(const srfsc_code *code, size_t trial)
{
    const size_t bytes = FRAMES * code->payload_bits;
    uint8_t *alone = test_allocate(bytes, 1);
    uint8_t *together = test_allocate(bytes, 1);
    float *floats = test_allocate(FRAMES * code->coded_bits, sizeof *floats);
    int8_t *small = test_allocate(FRAMES, code->coded_bits);
    noisy_frames(code, -1, FRAMES, alone, floats); /* so weak that any rounding changes bits */
    for (size_t i = 0; i < FRAMES * code->coded_bits; i++)
        small[i] = (int8_t)random_word();
    for (size_t i = 0; i < FRAMES; i++)
        spoil(floats + i * code->coded_bits, code->coded_bits);
    check_definition(&code->matching, floats);
    const srfsc_llrs llrs =
        trial % 5 == 0 ? (srfsc_llrs){.i8 = small} : (srfsc_llrs){.f32 = floats};
    srfsc_decoder_options options = {
        .quantization = (const char *[]){"auto", "auto", "auto:6,4", "6,4,0"}[random_below(4)],
        .positive_is_one = (int)random_below(2)};
    decode(code, options, llrs, 1, alone);
    for (size_t i = 0; i < vector_isa_count(); i++) {
        options.isa = vector_isa(i);
        decode(code, options, llrs, FRAMES, together);
        CHECK(memcmp(alone, together, bytes) == 0, "%s, trial %zu", options.isa, trial);
    }
    free(alone);
    free(together);
    free(floats);
    free(small);
}

int main(void)
{
    for (size_t trial = 0; trial < 120; trial++) {
        srfsc_code *code = random_code(trial);
        check_code(code, trial);
        srfsc_code_destroy(code);
    }
    return 0;
}
