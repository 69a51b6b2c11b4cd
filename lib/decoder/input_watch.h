/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Looks at a frame now and then for input that decodes badly without any error. */
#ifndef SRFSC_DECODER_INPUT_WATCH_H
#define SRFSC_DECODER_INPUT_WATCH_H

#include "codec/quantizer.h"

enum {
    SRFSC_WATCHED_LLRS = 512
};

typedef struct srfsc_input_watch {
    const srfsc_code *code;
    const srfsc_quantizer *quantizer; /* NULL where no scale can be wrong */
    float option_scale;               /* the decoder's option, or 1 */
    uint8_t *word;                    /* N bytes */
    size_t frames_to_pass, interval;
    size_t count;
    float sample[SRFSC_WATCHED_LLRS];
    char warning[400];
} srfsc_input_watch;

/* self arrives zeroed. False without memory; release it in either case. */
bool srfsc_input_watch_init(srfsc_input_watch *self, const srfsc_code *code,
                            const srfsc_quantizer *quantizer, float scale);
void srfsc_input_watch_release(srfsc_input_watch *self);
void srfsc_watch_input(srfsc_input_watch *self, srfsc_llrs llrs, size_t frames);

/* Whether these are bits, probabilities or unsigned soft values, and not one clean codeword. */
bool srfsc_is_one_signed(srfsc_llrs llrs, size_t count);

#endif
