/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "decoder/input_watch.h"

#include "common/common.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    /* Fewer LLRs than this are judged only for being hard bits. */
    TELLING_LLRS = 256,
    TELLING_BITS = 32,
    /* The looks grow this far apart, in frames, so that they cost nothing. */
    LONGEST_INTERVAL = 1 << 16
};

static double llr_at(srfsc_llrs llrs, size_t index)
{
    return llrs.i8 != NULL ? (float)llrs.i8[index] : llrs.f32 != NULL ? llrs.f32[index] : 0;
}

bool srfsc_is_one_signed(srfsc_llrs llrs, size_t count)
{
    double sum = 0, largest = 0, finite = 0;
    for (size_t i = 0; i < count; i++) {
        const double value = llr_at(llrs, i);
        if (value < 0)
            return false;
        sum += isfinite(value) ? value : 0;
        finite += isfinite(value) != 0;
        largest = isfinite(value) ? fmax(largest, value) : largest;
    }
    const double mean = sum / fmax(finite, 1);
    double second = 0, fourth = 0;
    for (size_t i = 0; i < count; i++) {
        const double deviation = llr_at(llrs, i) - mean;
        const double square = isfinite(deviation) ? deviation * deviation / finite : 0;
        second += square;
        fourth += square * square * finite;
    }
    if (second <= 1e-8 * mean * mean)
        return false;
    /* One codeword in weak noise is a single narrow bell, which lies nowhere in particular. */
    const bool has_two_humps = fourth < 2.1 * second * second;
    const bool is_wide = second > 0.12 * mean * mean;
    const bool is_centred =
        (largest <= 1 && fabs(mean - 0.5) < 0.05) || (largest <= 255 && fabs(mean - 128) < 10);
    return has_two_humps || is_wide || is_centred;
}

static bool are_hard_bits(const float *sample, size_t count)
{
    size_t ones = 0;
    for (size_t i = 0; i < count; i++) {
        if (sample[i] != 0 && sample[i] != 1)
            return false;
        ones += sample[i] == 1;
    }
    return ones > 0 && ones < count;
}

/* Unsigned bytes read as int8 are densest where they wrap around, and have a hole at 0. */
static bool wraps_around(const float *sample, size_t count)
{
    size_t near_wrap = 0, at_limit = 0, near_zero = 0;
    for (size_t i = 0; i < count; i++) {
        const float magnitude = fabsf(sample[i]);
        near_wrap += magnitude >= 112 && magnitude < 127;
        at_limit += magnitude >= 127;
        near_zero += magnitude > 1 && magnitude <= 16;
    }
    return 32 * near_wrap > count && near_wrap > 3 * near_zero && near_wrap > 4 * at_limit;
}

/* Signs that form a codeword decode right at any scale. */
static bool is_codeword(srfsc_input_watch *self, srfsc_llrs frame)
{
    const srfsc_code *code = self->code;
    const bool is_reversed = code->order == SRFSC_ORDER_BIT_REVERSED;
    for (uint32_t i = 0; i < code->length; i++)
        self->word[is_reversed ? srfsc_reverse_bits(i, code->stages) : i] =
            llr_at(frame, i) * self->quantizer->sign < 0;
    for (size_t bit = 1; bit < code->length; bit *= 2)
        for (size_t upper = bit; upper < code->length; upper = (upper + 1) | bit)
            self->word[upper - bit] ^= self->word[upper];
    for (size_t i = 0; i < code->length; i++)
        if (code->frozen[i] && self->word[i] != (code->frozen_values && code->frozen_values[i]))
            return false;
    return true;
}

/* The geometric mean of the magnitudes, as the automatic scale takes it; 0 if there is none. */
static double typical_magnitude(const float *sample, size_t count)
{
    double sum = 0, used = 0;
    for (size_t i = 0; i < count; i++)
        if (isnormal(sample[i])) {
            sum += log2f(fabsf(sample[i]));
            used++;
        }
    return 4 * used >= (double)count ? exp2(sum / used) : 0;
}

static bool reaches_near_zero(const float *sample, size_t count, double typical)
{
    size_t weak = 0;
    for (size_t i = 0; i < count; i++)
        weak += sample[i] != 0 && fabsf(sample[i]) < typical / 4;
    return 32 * weak > count;
}

static void judge_scale(srfsc_input_watch *self, srfsc_llrs last_frame)
{
    const srfsc_quantizer *quantizer = self->quantizer;
    const bool is_matched = self->code->matching.positions != NULL;
    const bool is_fixed = quantizer->fixed_scale != 0;
    if (!quantizer->rounds || (!is_fixed && (last_frame.f32 != NULL || is_matched)))
        return;
    const double typical = typical_magnitude(self->sample, self->count);
    const double scaled = typical * (is_fixed ? quantizer->fixed_scale : 1);
    const bool is_noisy = reaches_near_zero(self->sample, self->count, typical);
    /* True LLRs saturate on a good channel, where that costs nothing. */
    const double most = fmin(3.3 * quantizer->target, quantizer->limit * (is_fixed ? 1.3 : 0.8));
    const bool saturates = scaled > most && (is_noisy || !is_fixed);
    const bool vanishes = is_fixed && typical > 0 && scaled < fmin(0.3 * quantizer->target, 0.9) &&
                          (is_noisy || scaled < 0.5);
    if (!vanishes && (!saturates || (!is_matched && is_codeword(self, last_frame))))
        return;
    snprintf(self->warning, sizeof self->warning,
             "the LLRs are so %s, which costs frames: set scale (--scale) to about %.2g%s",
             vanishes ? "small that many round to zero" : "large that the decoder saturates",
             self->option_scale * quantizer->target / scaled,
             is_fixed ? "" : ", or give them as floats, which are scaled automatically");
}

static void judge(srfsc_input_watch *self, srfsc_llrs last_frame)
{
    if (srfsc_is_one_signed((srfsc_llrs){.f32 = self->sample}, self->count))
        snprintf(self->warning, sizeof self->warning,
                 "no LLR is negative, so every frame decodes to the same word, whose CRC may even "
                 "pass: %s",
                 are_hard_bits(self->sample, self->count)
                     ? "these are hard bits, which need mapping to -1 and +1"
                     : "probabilities need log(p / (1 - p)), and soft values centred on 128 need "
                       "128 subtracted");
    else if (last_frame.i8 != NULL && wraps_around(self->sample, self->count))
        snprintf(self->warning, sizeof self->warning, "%s",
                 "the int8 LLRs look like unsigned soft values centred on 128, none of them "
                 "negative: subtract 128 first (--llr u8 does)");
    else if (self->quantizer != NULL)
        judge_scale(self, last_frame);
}

void srfsc_watch_input(srfsc_input_watch *self, srfsc_llrs llrs, size_t frames)
{
    const size_t length = self->code->coded_bits;
    size_t frame = self->frames_to_pass;
    for (; frame < frames && self->warning[0] == '\0'; frame++) {
        const srfsc_llrs own = srfsc_llrs_after(llrs, frame * length);
        for (size_t i = 0; i < length && self->count < SRFSC_WATCHED_LLRS; i++)
            self->sample[self->count++] = (float)llr_at(own, i);
        const bool is_last = frame + 1 == frames;
        if (self->count < TELLING_LLRS &&
            !(is_last && self->count >= TELLING_BITS && are_hard_bits(self->sample, self->count)))
            continue;
        judge(self, own);
        self->count = 0;
        frame += self->interval;
        self->interval = srfsc_min(2 * self->interval + 1, LONGEST_INTERVAL);
    }
    self->frames_to_pass = frame > frames ? frame - frames : 0;
}

bool srfsc_input_watch_init(srfsc_input_watch *self, const srfsc_code *code,
                            const srfsc_quantizer *quantizer, float scale)
{
    self->code = code;
    self->quantizer = quantizer;
    self->option_scale = scale != 0 ? scale : 1;
    self->word = malloc(code->length);
    return self->word != NULL;
}

void srfsc_input_watch_release(srfsc_input_watch *self)
{
    free(self->word);
}
