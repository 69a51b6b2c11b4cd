/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Only the PSS's own band is transformed back, so the correlation comes at half the tile's rate.
 * A peak that falls between two samples there is recovered by adding the two.
 */
#include "cell/search.h"

#include <math.h>
#include <string.h>
#include <volk/volk.h>

/* These let through 98% of the PSS at -7 dB, and a few peaks of noise in each tile. */
static const float LONE_PEAK = 10.5F;
static const float PEAK_WITH_ECHO = 7;
static const float BOTH_PEAKS = 16;
/* A bin that is this far above the mean holds a tone. */
static const float TONE = 10;

enum {
    BAND = SRFSC_LONGEST_FFT,
    BINS_PER_SUBCARRIER = SEARCH_TILE / SSB_FFT,
    BINS_PER_OFFSET = BINS_PER_SUBCARRIER / 2,
    PSS_SAMPLES = SSB_FFT / 2,
    LAGS = SEARCH_ADVANCE / 2,
    ECHO_LAGS = SSB_PREFIX / 2,
    /* The tile's bin that spectrum[0] holds. The PSS's middle is one subcarrier below the block's.
     */
    FIRST_BIN = -SEARCH_BINS / 2 - BINS_PER_SUBCARRIER,
    CENTERED_BAND = (SEARCH_BINS - BAND) / 2,
    SHORT_FFT = SEARCH_TILE / LANES,
    LAGS_AT_ONCE = 2
};

static size_t dealt_place(size_t bin)
{
    return bin % BINS_PER_OFFSET * (SEARCH_BINS / BINS_PER_OFFSET) + bin / BINS_PER_OFFSET;
}

void srfsc_search_init(srfsc_search *self, const srfsc_sync_sequences *sequences, srfsc_fft *fft)
{
    memset(fft->rows, 0, sizeof fft->rows);
    for (unsigned sector = 0; sector < SSB_SECTORS; sector++)
        for (int n = 0; n < PSS_SAMPLES; n++) {
            float complex sample = 0;
            for (int k = 0; k < SSB_SYNC_LENGTH; k++)
                sample += srfsc_pss(sequences, sector)[k] *
                          srfsc_fft_turn(fft, (SSB_SYNC_LENGTH / 2 - k) * n * BINS_PER_SUBCARRIER);
            srfsc_fft_set(srfsc_fft_input(fft, BAND, (size_t)n), sector,
                          sample / sqrtf(SSB_SYNC_LENGTH));
        }
    srfsc_fft_run(fft, BAND);
    for (int bin = 0; bin < BAND; bin++) {
        const ptrdiff_t row =
            srfsc_fft_input(fft, BAND, (size_t)(bin + BAND / 2) % BAND) - fft->rows;
        self->dealt_places[row] = (uint16_t)dealt_place((size_t)bin);
        for (size_t sector = 0; sector < SSB_SECTORS; sector++)
            self->references[sector][row] = srfsc_fft_bin(fft, BAND, bin - BAND / 2, sector);
    }
    for (int bin = 0; bin < SEARCH_BINS; bin++) {
        self->lane_turns.re[bin] = (float)cos(2 * M_PI * (FIRST_BIN + bin) / SEARCH_TILE);
        self->lane_turns.im[bin] = (float)-sin(2 * M_PI * (FIRST_BIN + bin) / SEARCH_TILE);
    }
}

/* Each lane transforms every eighth sample, and Horner's rule joins them. */
VECTORIZED static void find_spectrum(srfsc_search *self, srfsc_fft *fft, const float complex *tile,
                                     int first, int end)
{
    for (size_t n = 0; n < SHORT_FFT; n++) {
        const float *in = (const float *)(tile + n * LANES);
        srfsc_fft_row *row = srfsc_fft_input(fft, SHORT_FFT, n);
        row->re = (lanes){in[0], in[2], in[4], in[6], in[8], in[10], in[12], in[14]};
        row->im = (lanes){in[1], in[3], in[5], in[7], in[9], in[11], in[13], in[15]};
    }
    srfsc_fft_run(fft, SHORT_FFT);
    float parts_re[LANES][SHORT_FFT], parts_im[LANES][SHORT_FFT];
    for (size_t bin = 0; bin < SHORT_FFT; bin++)
        for (size_t lane = 0; lane < LANES; lane++) {
            parts_re[lane][bin] = fft->rows[bin].re[lane];
            parts_im[lane][bin] = fft->rows[bin].im[lane];
        }
    for (int bin = first; bin < end; bin += LANES) {
        const size_t at = (size_t)(FIRST_BIN + bin) % SHORT_FFT;
        const lanes turn_re = *(const lanes *)&self->lane_turns.re[bin];
        const lanes turn_im = *(const lanes *)&self->lane_turns.im[bin];
        srfsc_fft_row sum = {{0}, {0}};
        for (size_t lane = LANES; lane-- > 0;)
            sum = (srfsc_fft_row){
                sum.re * turn_re - sum.im * turn_im + *(const lanes *)&parts_re[lane][at],
                sum.re * turn_im + sum.im * turn_re + *(const lanes *)&parts_im[lane][at]};
        *(lanes *)&self->spectrum.re[bin] = sum.re;
        *(lanes *)&self->spectrum.im[bin] = sum.im;
    }
}

/* A tone, such as a radio's DC, would otherwise count as noise. Each round uncovers weaker ones. */
VECTORIZED static void clip_tones(float *restrict re, float *restrict im, unsigned count)
{
    float sum = INFINITY;
    for (;;) {
        float of_re = 0, of_im = 0;
        volk_32f_x2_dot_prod_32f(&of_re, re, re, count);
        volk_32f_x2_dot_prod_32f(&of_im, im, im, count);
        if (of_re + of_im >= 0.75F * sum)
            return;
        sum = of_re + of_im;
        const float most = TONE * sum / (float)count;
        for (unsigned bin = 0; bin < count; bin++) {
            const float kept = (float)(re[bin] * re[bin] + im[bin] * im[bin] <= most);
            re[bin] *= kept;
            im[bin] *= kept;
        }
    }
}

/* The inverse of the band's energy under the PSS at each lag, since cells fall silent at times.
 * Each of four lanes takes a quarter of the band, at a quarter of the rate. */
static void find_weights(srfsc_search *self, srfsc_fft *fft)
{
    enum {
        PARTS = BAND / SHORT_FFT
    };
    const float *re = self->spectrum.re + CENTERED_BAND, *im = self->spectrum.im + CENTERED_BAND;
    memset(fft->rows, 0, SHORT_FFT * sizeof *fft->rows);
    for (size_t bin = 0; bin < BAND; bin++)
        srfsc_fft_set(srfsc_fft_input(fft, SHORT_FFT, bin % SHORT_FFT), bin / SHORT_FFT,
                      __builtin_complex(re[bin], -im[bin]));
    srfsc_fft_run(fft, SHORT_FFT);
    double sums[SHORT_FFT + 1] = {0};
    for (int n = 0; n < SHORT_FFT; n++) {
        float power = 0;
        for (size_t part = 0; part < PARTS; part++)
            power += srfsc_power(srfsc_fft_bin(fft, SHORT_FFT, n, part));
        sums[n + 1] = sums[n] + PARTS * (double)power;
    }
    const double least = 1e-4 * sums[SHORT_FFT] + 1e-36;
    for (size_t n = 0; n * PARTS < LAGS; n++) {
        const double energy = sums[n + PSS_SAMPLES / PARTS] - sums[n];
        for (size_t i = 0; i < PARTS; i++)
            self->weights[n * PARTS + i] = (float)(1 / (energy > least ? energy : least));
    }
}

/* The conjugate of the product, so that the forward transform serves as the inverse. */
VECTORIZED static void correlate(srfsc_search *self, srfsc_fft *fft, unsigned sector,
                                 size_t first_bin)
{
    const float *all_re = self->dealt.re + dealt_place(first_bin);
    const float *all_im = self->dealt.im + dealt_place(first_bin);
    for (size_t stretch = 0; stretch < BAND; stretch += SRFSC_FFT_STRETCH) {
        for (size_t row = stretch; row < stretch + SRFSC_FFT_STRETCH; row++) {
            const lanes re = *(const lanes *)(all_re + self->dealt_places[row]);
            const lanes im = *(const lanes *)(all_im + self->dealt_places[row]);
            const float complex reference = self->references[sector][row];
            fft->rows[row].re = re * crealf(reference) + im * cimagf(reference);
            fft->rows[row].im = re * cimagf(reference) - im * crealf(reference);
        }
        srfsc_fft_run_stretch(fft, stretch);
    }
    srfsc_fft_join_stretches(fft);
}

static float strength_at(const srfsc_search *self, const srfsc_fft *fft, int lag, size_t lane)
{
    const float complex on = srfsc_fft_bin(fft, BAND, lag, lane);
    const float between = srfsc_power(on + srfsc_fft_bin(fft, BAND, lag + 1, lane)) / 2;
    return (srfsc_power(on) > between ? srfsc_power(on) : between) * self->weights[lag];
}

/* Lists the first lag of each few at which some lane has a notable strength. */
VECTORIZED static size_t list_notable(const srfsc_search *self, const srfsc_fft_row *rows,
                                      uint16_t *notable)
{
    typedef uint64_t words __attribute__((vector_size(sizeof(lanes))));
    size_t count = 0;
    for (size_t first = 0; first < LAGS; first += LAGS_AT_ONCE) {
        const float least = PEAK_WITH_ECHO / self->weights[first];
        words is_notable = {0};
        for (const srfsc_fft_row *row = rows + first; row < rows + first + LAGS_AT_ONCE; row++) {
            const lanes re = row[0].re + row[1].re, im = row[0].im + row[1].im;
            is_notable |= (words)(re * re + im * im > 2 * least) |
                          (words)(row->re * row->re + row->im * row->im > least);
        }
        notable[count] = (uint16_t)first;
        count += (is_notable[0] | is_notable[1] | is_notable[2] | is_notable[3]) != 0;
    }
    return count;
}

/* Keeps the strongest of those that are one PSS, heard through echoes or at the next offset. */
static void keep(srfsc_search *self, srfsc_peak peak)
{
    size_t place = srfsc_min(self->peak_count, SEARCH_MOST_PEAKS - 1);
    bool replaces = self->peak_count == SEARCH_MOST_PEAKS;
    for (size_t i = self->peak_count; i-- > 0;) {
        const srfsc_peak *known = &self->peaks[i];
        if (known->sector == peak.sector && fabs(known->time - peak.time) <= SSB_PREFIX &&
            fabs(known->offset - peak.offset) < 0.75) {
            place = i;
            replaces = true;
        }
    }
    if (replaces && self->peaks[place].strength >= peak.strength)
        return;
    self->peak_count += !replaces;
    for (; place > 0 && self->peaks[place - 1].strength < peak.strength; place--)
        self->peaks[place] = self->peaks[place - 1];
    self->peaks[place] = peak;
}

static bool stands_out(const srfsc_search *self, const srfsc_fft *fft, int lag, size_t lane,
                       float strength)
{
    if (strength <= PEAK_WITH_ECHO || strength > LONE_PEAK)
        return strength > LONE_PEAK;
    for (int other = lag - ECHO_LAGS; other <= lag + ECHO_LAGS; other++)
        if (other >= 0 && other < LAGS && (other < lag - 1 || other > lag + 1) &&
            strength + strength_at(self, fft, other, lane) > BOTH_PEAKS)
            return true;
    return false;
}

void srfsc_search_tile(srfsc_search *self, srfsc_fft *fft, const float complex *tile, double reach)
{
    const int groups = (int)fmin(ceil((4 * reach + 1) / LANES), SEARCH_MOST_GROUPS);
    const int lowest = -groups * LANES / 2; /* in half subcarriers */
    const int first = CENTERED_BAND + lowest * BINS_PER_OFFSET;
    const int end = SEARCH_BINS - first;
    find_spectrum(self, fft, tile, first, end);
    clip_tones(self->spectrum.re + first, self->spectrum.im + first, (unsigned)(end - first));
    find_weights(self, fft);
    for (size_t bin = (size_t)first; bin < (size_t)end; bin++) {
        self->dealt.re[dealt_place(bin)] = self->spectrum.re[bin];
        self->dealt.im[dealt_place(bin)] = self->spectrum.im[bin];
    }
    self->peak_count = 0;
    for (int group = 0; group < groups; group++)
        for (unsigned sector = 0; sector < SSB_SECTORS; sector++) {
            uint16_t notable[LAGS];
            correlate(self, fft, sector, (size_t)first + (size_t)group * LANES * BINS_PER_OFFSET);
            const size_t count = list_notable(self, fft->rows, notable);
            for (size_t i = 0; i < count * LAGS_AT_ONCE; i++)
                for (size_t lane = 0; lane < LANES; lane++) {
                    const int lag = notable[i / LAGS_AT_ONCE] + (int)(i % LAGS_AT_ONCE);
                    const float strength = strength_at(self, fft, lag, lane);
                    const double offset = (lowest + group * LANES + (int)lane) / 2.0;
                    if (stands_out(self, fft, lag, lane, strength) && fabs(offset) <= reach + 0.5)
                        keep(self, (srfsc_peak){2 * lag + 0.5, offset, sector, strength});
                }
        }
}
