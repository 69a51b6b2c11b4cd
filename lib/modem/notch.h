/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finds steady tones in a stream, follows them and subtracts them. */
#ifndef SRFSC_NOTCH_H
#define SRFSC_NOTCH_H

#include "modem/air_format.h"
#include "modem/spectrum.h"

enum {
    SRFSC_MOST_TONES = 4
};

typedef struct srfsc_tone {
    double complex value; /* at the next sample */
    double step;          /* radians per sample */
    double age;           /* samples */
    double strength;      /* its power over that of the rest */
} srfsc_tone;

typedef struct srfsc_notch {
    srfsc_spectrum spectrum;
    float steady_peak; /* over its surroundings, that a tone has in the mean spectrum */
    double centre;     /* of the signal, in cycles per sample; the caller keeps it */
    size_t unwatched;  /* samples since the last snapshot */
    float complex dc;  /* over many pieces, so that a slow tone is not taken for it */
    unsigned dc_pieces;
    size_t tone_count;
    srfsc_tone tones[SRFSC_MOST_TONES];
    srfsc_planes piece;
    srfsc_planes waves[SRFSC_MOST_TONES];
} srfsc_notch;

void srfsc_notch_init(srfsc_notch *notch, const srfsc_air_format *format, srfsc_arena *arena);
void srfsc_notch_reset(srfsc_notch *notch);
/* Cleans the stream's next samples in place, and reads SRFSC_BINS before them. While bursts are
 * heard, it looks for new tones less often. */
void srfsc_remove_tones(srfsc_notch *notch, float *samples, size_t count, bool is_hearing);
/* NULL if there is none. */
const srfsc_tone *srfsc_strongest_tone(const srfsc_notch *notch);

#endif
