/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cell/grid.h"

#include <math.h>
#include <string.h>

/* A subcarrier with so many times the power of a typical one holds a tone. */
static const float TONE = 6;

enum {
    /* The transform starts in the middle of the prefix, so paths may come earlier or later. */
    EARLY = SSB_PREFIX / 2
};

static void erase(srfsc_grid *self, size_t subcarrier)
{
    self->is_erased[subcarrier] = true;
    for (size_t symbol = 0; symbol < SSB_SYMBOLS; symbol++)
        self->elements.at[symbol][subcarrier] = self->ramped.at[symbol][subcarrier] = 0;
}

/* A tone is in every symbol, so this goes by the weaker half of them. */
static float steady_power(const srfsc_grid *self, size_t k, bool sync_only)
{
    const float complex(*at)[SSB_SUBCARRIERS] = self->elements.at;
    if (sync_only)
        return fminf(srfsc_power(at[0][k]), srfsc_power(at[2][k]));
    return fminf(srfsc_power(at[1][k]), srfsc_power(at[3][k]));
}

static void erase_tones(srfsc_grid *self, size_t first, size_t end, bool sync_only)
{
    for (bool has_erased = true; has_erased;) {
        float sum = 0, count = 0;
        for (size_t k = first; k < end; k++) {
            sum += srfsc_power(self->elements.at[sync_only ? 0 : 1][k]) +
                   srfsc_power(self->elements.at[sync_only ? 2 : 3][k]);
            count += self->is_erased[k] ? 0 : 2;
        }
        has_erased = false;
        for (size_t k = first; k < end; k++)
            if (steady_power(self, k, sync_only) * count > TONE * sum) {
                erase(self, k);
                has_erased = true;
            }
    }
}

void srfsc_grid_read(srfsc_grid *self, srfsc_fft *fft, const srfsc_stream *stream,
                     srfsc_place place, bool sync_only)
{
    srfsc_numerology *numerology = place.numerology;
    place.time = rint(place.time);
    self->place = place;
    memset(fft->rows, 0, SSB_FFT * sizeof *fft->rows);
    for (int symbol = 0; symbol < SSB_SYMBOLS; symbol += sync_only ? 2 : 1) {
        float complex samples[SSB_FFT];
        srfsc_resample(sync_only ? &numerology->narrow : &numerology->wide, stream,
                       place.time + (symbol * SSB_SYMBOL_LENGTH - EARLY) * numerology->step,
                       (srfsc_carrier){place.frequency, place.time}, SSB_FFT, samples);
        for (size_t n = 0; n < SSB_FFT; n++) {
            srfsc_fft_row *row = srfsc_fft_input(fft, SSB_FFT, n);
            srfsc_fft_set(row, (size_t)symbol, samples[n]);
            srfsc_fft_set(row, (size_t)symbol + SSB_SYMBOLS,
                          samples[n] * (((float)n + 0.5F) / SSB_FFT - 0.5F));
        }
    }
    srfsc_fft_run(fft, SSB_FFT);
    const double width = srfsc_subcarrier_width(numerology);
    for (int k = 0; k < SSB_SUBCARRIERS; k++) {
        const int bin = k - SSB_CENTER;
        const float complex on_time =
            srfsc_fft_turn(fft, -bin * EARLY * (SRFSC_LONGEST_FFT / SSB_FFT));
        for (size_t symbol = 0; symbol < SSB_SYMBOLS; symbol += sync_only ? 2 : 1) {
            self->elements.at[symbol][k] = on_time * srfsc_fft_bin(fft, SSB_FFT, bin, symbol);
            self->ramped.at[symbol][k] =
                on_time * srfsc_fft_bin(fft, SSB_FFT, bin, symbol + SSB_SYMBOLS);
        }
        self->is_erased[k] = false;
        if (fabs(place.frequency + bin * width) > SRFSC_USABLE_BAND)
            erase(self, (size_t)k);
    }
    erase_tones(self, sync_only ? SSB_SYNC_FIRST : 0,
                sync_only ? SSB_SYNC_FIRST + SSB_SYNC_LENGTH : SSB_SUBCARRIERS, sync_only);
}
