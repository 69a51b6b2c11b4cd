/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "modem/notch.h"

#include "common/common.h"
#include "modem/samples.h"

#include <math.h>

enum {
    PIECE = SRFSC_BINS,
    SHORTEST_PIECE = 64, /* that says anything about a tone */
    /* Samples between snapshots. */
    SEARCHING_INTERVAL = 2048,
    HEARING_INTERVAL = 8192,
    STEADY_SNAPSHOTS = 8,
    DC_PIECES = 32,
    /* A peak's surroundings, in bins from it. */
    NEAREST = 3,
    FLANK = 4,
    SURROUNDING = 16
};

/* Over its surroundings, in one snapshot. */
static const float SUDDEN_PEAK = 25;
/* In bins. Closer to DC, a peak means that the DC has moved. */
static const double SLOWEST_TONE = 0.1;
/* In cycles per sample. What lies beyond is left to the matched filter, which takes it all. */
static const double BAND_EDGE = 0.375;
static const double WEAKEST_TONE = 0.006;
/* The samples over which a tone is averaged. A notch takes a share of the signal of about 8 over
 * this, but a strong tone's own phase noise does more harm. */
static const double LONGEST_MEMORY = 8192;
static const double SHORTEST_MEMORY = 1024;

void srfsc_notch_init(srfsc_notch *notch, const srfsc_air_format *format, srfsc_arena *arena)
{
    srfsc_spectrum_init(&notch->spectrum, arena);
    /* What repeats from burst to burst makes peaks of its own. */
    notch->steady_peak = 2.2F + 5.5F * (float)format->payload_start / (float)format->symbols;
    notch->piece = srfsc_take_planes(arena, PIECE);
    for (size_t k = 0; k < SRFSC_MOST_TONES; k++)
        notch->waves[k] = srfsc_take_planes(arena, PIECE);
}

void srfsc_notch_reset(srfsc_notch *notch)
{
    notch->tone_count = notch->unwatched = notch->spectrum.snapshots = notch->dc_pieces = 0;
    notch->dc = 0;
    notch->centre = 0;
}

static void make_wave(srfsc_planes wave, double step, size_t count)
{
    for (size_t k = 0; k < count; k++)
        wave.i[k] = 1, wave.q[k] = 0;
    srfsc_turn(wave, count, 1, step);
}

static void subtract(srfsc_planes piece, srfsc_planes wave, double complex value, size_t count)
{
    const srfsc_tap taps[] = {{piece, 1}, {wave, (float complex) - value}};
    srfsc_filter(taps, 2, count, piece);
}

/* Fits a line to the phase, over a memory that grows to its limit. Returns the change of value. */
static double complex correct(srfsc_tone *tone, srfsc_planes piece, srfsc_planes wave, double rest,
                              size_t count)
{
    const size_t half = count / 2;
    const double complex early = srfsc_correlate(piece, wave, half) / (double)half;
    const double complex late = srfsc_correlate(srfsc_from(piece, (ptrdiff_t)half),
                                                srfsc_from(wave, (ptrdiff_t)half), half) /
                                (double)half;
    double complex error = (early + late) / 2;
    const double size = cabs(tone->value) + 1e-30, miss = cabs(error);
    if (miss > size / 2 && miss * miss > rest / 10) { /* it has jumped, or gone */
        if (count >= PIECE / 2)
            tone->step += carg((tone->value + late) * conj(tone->value + early)) / (double)half;
        tone->age = (double)count;
        return error;
    }
    error *= fmin(1, size / (2 * miss + 1e-30)); /* for impulses */
    const double memory = fmax(SHORTEST_MEMORY, LONGEST_MEMORY / sqrt(1 + tone->strength));
    const double pieces = fmin(tone->age, memory) / (double)count + 1;
    const double lag = cimag(error * conj(tone->value)) / (size * size);
    tone->step += lag * fmin(1, 6 / (pieces * (pieces + 1))) / fmax((double)count, PIECE / 2.0);
    tone->age += (double)count;
    return error * 2 * (2 * pieces - 1) / (pieces * (pieces + 1));
}

static void follow_dc(srfsc_notch *self, float complex mean)
{
    self->dc_pieces += self->dc_pieces < DC_PIECES;
    self->dc = self->dc_pieces > 1 ? self->dc + (mean - self->dc) / (float)self->dc_pieces : mean;
}

static void cancel(srfsc_notch *self, float *samples, size_t count)
{
    const srfsc_planes piece = self->piece;
    const double length = (double)count;
    srfsc_split(samples, count, self->dc, piece);
    for (size_t k = 0; k < self->tone_count; k++) {
        make_wave(self->waves[k], self->tones[k].step, count);
        subtract(piece, self->waves[k], self->tones[k].value, count);
    }
    const float complex dc = self->dc;
    const double rest = srfsc_energy(piece, count) / length + 1e-36;
    for (size_t k = 0; k < self->tone_count; k++) {
        srfsc_tone *tone = &self->tones[k];
        const double step = tone->step;
        if (count >= SHORTEST_PIECE) {
            const double complex change = correct(tone, piece, self->waves[k], rest, count);
            subtract(piece, self->waves[k], change, count);
            tone->value += change;
            tone->strength += (pow(cabs(tone->value), 2) / rest - tone->strength) / 4;
        }
        tone->value *= cexp((step + tone->step) / 2 * length * I);
    }
    for (size_t k = 0; k < count; k++)
        piece.i[k] += crealf(dc), piece.q[k] += cimagf(dc);
    srfsc_merge(piece, count, samples);
    if (count >= SHORTEST_PIECE)
        follow_dc(self, srfsc_mean(samples, count));
    for (size_t k = self->tone_count; k-- > 0;)
        if (!(self->tones[k].strength > WEAKEST_TONE))
            self->tones[k] = self->tones[--self->tone_count];
}

static bool is_narrow_peak(const float *power, float height)
{
    const double flanks =
        srfsc_sum(power + NEAREST, FLANK) + srfsc_sum(power - NEAREST - FLANK + 1, FLANK);
    return *power > power[-1] && *power >= power[1] && *power > height * flanks / (2 * FLANK);
}

/* The tallest bin that stands so far above both its sides, or -1. */
VECTORIZED static int find_peak(const float *powers, float height, double centre)
{
    float sides[SRFSC_BINS + 2 * SURROUNDING];
    const int apart = 2 * NEAREST + SURROUNDING - 1;
    for (int k = 0; k < SRFSC_BINS + apart; k += LANES) {
        lanes sum = {0};
        for (int away = 0; away < SURROUNDING; away++)
            sum += AT(powers + k - NEAREST - away);
        AT(sides + k) = sum * (height / SURROUNDING);
    }
    const float least = (float)(srfsc_sum(powers, SRFSC_BINS) * WEAKEST_TONE);
    int best = -1;
    for (int k = 0; k < SRFSC_BINS; k++)
        if ((powers[k] > sides[k]) & (powers[k] > sides[k + apart]) & (powers[k] > least) &&
            fabs(remainder((double)k / SRFSC_BINS - centre, 1)) < BAND_EDGE &&
            is_narrow_peak(powers + k, height) && (best < 0 || powers[k] > powers[best]))
            best = k;
    return best;
}

/* Returns whether the spectrum is now out of date. */
static bool add_tone(srfsc_notch *self, const float *powers, float height, float *samples,
                     size_t count)
{
    const int bin = find_peak(powers, height, self->centre);
    if (bin < 0)
        return false;
    /* Exact for Hann's window. */
    const double before = sqrtf(powers[bin - 1]), after = sqrtf(powers[bin + 1]);
    const double place = bin + 2 * (after - before) / (before + 2 * sqrtf(powers[bin]) + after);
    const double step = remainder(2 * M_PI * place / SRFSC_BINS, 2 * M_PI);
    if (fabs(step) < 2 * M_PI * SLOWEST_TONE / SRFSC_BINS) {
        self->dc_pieces = 0;
        follow_dc(self, srfsc_mean(samples, count));
        return true;
    }
    size_t index = 0; /* a tone that has slipped away is replaced */
    while (index < self->tone_count &&
           fabs(self->tones[index].step - step) > 2 * M_PI * 1.5 / SRFSC_BINS)
        index++;
    if (index == SRFSC_MOST_TONES)
        return false;
    if (index < self->tone_count) {
        self->tones[index].age = PIECE;
        return false;
    }

    const srfsc_planes piece = self->piece, wave = self->waves[index];
    make_wave(wave, step, count);
    srfsc_split(samples, count, self->dc, piece);
    const double complex value = srfsc_correlate(piece, wave, count) / (double)count;
    subtract(piece, wave, value, count);
    const double rest = srfsc_energy(piece, count) / (double)count + 1e-36;
    self->tones[self->tone_count++] = (srfsc_tone){value * cexp(step * (double)count * I), step,
                                                   (double)count, pow(cabs(value), 2) / rest};
    srfsc_split(samples, count, 0, piece);
    subtract(piece, wave, value, count);
    srfsc_merge(piece, count, samples);
    return true;
}

static void look_for_tones(srfsc_notch *self, float *samples, size_t count)
{
    srfsc_spectrum *spectrum = &self->spectrum;
    if (self->tone_count == 0)
        follow_dc(self, srfsc_mean(samples, count));
    srfsc_add_snapshot(spectrum, samples + 2 * count - (size_t)2 * SRFSC_BINS, self->dc);
    self->unwatched = 0;
    if (add_tone(self, spectrum->latest, SUDDEN_PEAK, samples, count) ||
        (spectrum->snapshots >= STEADY_SNAPSHOTS &&
         add_tone(self, spectrum->mean, self->steady_peak, samples, count)))
        spectrum->snapshots = 0;
}

void srfsc_remove_tones(srfsc_notch *notch, float *samples, size_t count, bool is_hearing)
{
    for (size_t pieces = (count + PIECE - 1) / PIECE; pieces > 0; pieces--) {
        const size_t size = count / pieces;
        if (notch->tone_count > 0)
            cancel(notch, samples, size);
        notch->unwatched += size;
        const size_t interval = notch->spectrum.snapshots < STEADY_SNAPSHOTS ? PIECE / 2
                                : is_hearing                                 ? HEARING_INTERVAL
                                                                             : SEARCHING_INTERVAL;
        if (notch->unwatched >= interval && size >= PIECE / 2)
            look_for_tones(notch, samples, size);
        samples += 2 * size;
        count -= size;
    }
}

const srfsc_tone *srfsc_strongest_tone(const srfsc_notch *notch)
{
    const srfsc_tone *strongest = NULL;
    for (const srfsc_tone *tone = notch->tones; tone < notch->tones + notch->tone_count; tone++)
        if (strongest == NULL || tone->strength > strongest->strength)
            strongest = tone;
    return strongest;
}
