/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cell/estimate.h"

#include <math.h>
#include <string.h>

/* In units of the noise on one path's estimate. */
static const float CLEAR_PATH = 6.5F;
static const float PATH_SHRINKAGE = 3;
static const float PATH_PENALTY = 5;
static const float PSS_DISAGREEMENT = 4;

enum {
    /* Paths are sought a quarter of a sample apart, up to a prefix either side. */
    STEPS_PER_SAMPLE = SRFSC_LONGEST_FFT / SSB_FFT,
    REACH = STEPS_PER_SAMPLE * SSB_PREFIX,
    DELAYS = 2 * REACH + 1,
    MOST_ROUNDS = 100,
    MOST_PSS_ROUNDS = 4,
    PHASE_STEPS = 16,
    SSS_SYMBOL = 2,
    WEIGHT_LANE = SSB_SYMBOLS
};

/* The received pilots, correlated with each delay. */
typedef struct profile {
    float complex symbols[SSB_SYMBOLS][DELAYS];
    float complex overlap[2 * DELAYS - 1]; /* of two paths, by their distance */
    float pilots, energy;                  /* of those that the paths are fitted to */
} profile;

typedef struct paths {
    float complex gains[DELAYS];
    float left; /* the energy that they do not explain */
    float freedoms, score;
} paths;

static srfsc_fft_row *row_of(srfsc_fft *fft, size_t subcarrier)
{
    return srfsc_fft_input(fft, SRFSC_LONGEST_FFT, (subcarrier - SSB_CENTER) % SRFSC_LONGEST_FFT);
}

static void add_pilot(profile *self, srfsc_fft *fft, size_t symbol, size_t k, float complex seen,
                      bool is_fitted)
{
    srfsc_fft_set(row_of(fft, k), symbol, seen);
    if (is_fitted) {
        row_of(fft, k)->re[WEIGHT_LANE] += 1;
        self->pilots += 1;
        self->energy += srfsc_power(seen);
    }
}

static void finish_profile(profile *self, srfsc_fft *fft)
{
    srfsc_fft_run(fft, SRFSC_LONGEST_FFT);
    for (size_t symbol = 0; symbol < SSB_SYMBOLS; symbol++)
        for (int delay = 0; delay < DELAYS; delay++)
            self->symbols[symbol][delay] =
                srfsc_fft_bin(fft, SRFSC_LONGEST_FFT, REACH - delay, symbol);
    for (int distance = 0; distance < 2 * DELAYS - 1; distance++)
        self->overlap[distance] =
            srfsc_fft_bin(fft, SRFSC_LONGEST_FFT, DELAYS - 1 - distance, WEIGHT_LANE);
}

static size_t strongest(const float complex *values)
{
    size_t best = 0;
    float most = 0;
    for (size_t delay = 0; delay < DELAYS; delay++)
        if (srfsc_power(values[delay]) > most) {
            most = srfsc_power(values[delay]);
            best = delay;
        }
    return best;
}

static float noise_of(const profile *seen, const paths *found)
{
    return found->left / fmaxf(seen->pilots - found->freedoms, 1);
}

/* Matching pursuit: takes the strongest path out of the rest, again and again. */
static void pursue(const profile *seen, float complex *rest, size_t rounds, paths *found)
{
    *found = (paths){.left = seen->energy};
    for (size_t round = 0; round < rounds && seen->energy > 1e-30F; round++) {
        const size_t delay = strongest(rest);
        const float explained = srfsc_power(rest[delay]) / seen->pilots;
        const float clarity = explained / noise_of(seen, found);
        if (round > 0 && clarity < CLEAR_PATH)
            break;
        /* A path that barely stands out is partly noise. */
        const float share = round > 0 ? 1 - PATH_SHRINKAGE / clarity : 1;
        const float complex gain = share * rest[delay] / seen->pilots;
        found->freedoms =
            fminf(found->freedoms + (found->gains[delay] == 0 ? 1.5F : 0), 2 * SSB_PREFIX);
        found->gains[delay] += gain;
        found->left = fmaxf(found->left - share * (2 - share) * explained, 1e-6F * seen->energy);
        for (size_t other = 0; other < DELAYS; other++)
            rest[other] -= gain * seen->overlap[DELAYS - 1 + other - delay];
        found->score = fmaxf(found->score, seen->pilots * logf(seen->energy / found->left) -
                                               PATH_PENALTY * (float)round);
    }
}

static void find_response(srfsc_estimate *self, const srfsc_fft *fft, const srfsc_grid *grid,
                          const paths *found)
{
    double power = 0, moment = 0;
    memset(self->response, 0, sizeof self->response);
    for (int delay = -REACH; delay <= REACH; delay++) {
        const float complex gain = found->gains[REACH + delay];
        power += srfsc_power(gain);
        moment += (double)srfsc_power(gain) * delay;
        for (int k = 0; gain != 0 && k < SSB_SUBCARRIERS; k++)
            self->response[k] += gain * srfsc_fft_turn(fft, (k - SSB_CENTER) * delay);
    }
    self->score = found->score;
    self->time = grid->place.time +
                 (power > 0 ? moment / power : 0) / STEPS_PER_SAMPLE * grid->place.numerology->step;
}

void srfsc_estimate_from_pss(srfsc_estimate *self, srfsc_fft *fft, const srfsc_grid *grid,
                             const float *pss)
{
    profile seen;
    paths found;
    seen.pilots = seen.energy = 0;
    memset(fft->rows, 0, sizeof fft->rows);
    for (size_t k = SSB_SYNC_FIRST; k < SSB_SYNC_FIRST + SSB_SYNC_LENGTH; k++)
        add_pilot(&seen, fft, 0, k, grid->elements.at[0][k] * pss[k - SSB_SYNC_FIRST],
                  !grid->is_erased[k]);
    finish_profile(&seen, fft);
    pursue(&seen, seen.symbols[0], MOST_PSS_ROUNDS, &found);
    find_response(self, fft, grid, &found);
}

/* The sum of symbols 1 to 3, each turned back to the phase of the SSS. */
static void combine(const profile *seen, float step, float complex *sum)
{
    const float complex turn = cexpf(I * step);
    for (size_t delay = 0; delay < DELAYS; delay++)
        sum[delay] = seen->symbols[1][delay] * turn + seen->symbols[2][delay] +
                     seen->symbols[3][delay] * conjf(turn);
}

static float coarse_step(const profile *seen)
{
    float best = 0, most = 0;
    for (int i = 0; i < PHASE_STEPS; i++) {
        const float step = (float)(2 * M_PI * i / PHASE_STEPS);
        float complex sum[DELAYS];
        combine(seen, step, sum);
        const float peak = srfsc_power(sum[strongest(sum)]);
        best = peak > most ? step : best;
        most = fmaxf(most, peak);
    }
    return best;
}

static float coherence(const float complex *symbols, float step, size_t first_symbol)
{
    const float complex turn = cexpf(-I * step);
    float complex sum = 0;
    for (size_t symbol = SSB_SYMBOLS; symbol-- > first_symbol;)
        sum = sum * turn + symbols[symbol];
    return cabsf(sum);
}

static float climb(const float complex *symbols, float step, size_t first_symbol)
{
    float stride = 0.4F;
    for (int round = 0; round < 11; round++) {
        step += coherence(symbols, step + stride, first_symbol) >
                        coherence(symbols, step - stride, first_symbol)
                    ? stride
                    : -stride;
        stride *= 0.55F;
    }
    return step;
}

static float fine_step(const profile *seen, const paths *found, float step)
{
    float complex symbols[SSB_SYMBOLS] = {0};
    for (size_t symbol = 0; symbol < SSB_SYMBOLS; symbol++)
        for (size_t delay = 0; delay < DELAYS; delay++)
            symbols[symbol] += conjf(found->gains[delay]) * seen->symbols[symbol][delay];
    const float alone = climb(symbols, step, 1);
    const float with_pss = climb(symbols, alone, 0);
    /* Another cell's PSS may have pulled it away. */
    const float cost = 2 * (coherence(symbols, alone, 1) - coherence(symbols, with_pss, 1));
    return cost < PSS_DISAGREEMENT * noise_of(seen, found) ? with_pss : alone;
}

/* In subcarriers. A ramp from -1/2 to 1/2 has a mean square of 1/12. */
static double offset_within_symbols(const srfsc_estimate *self, const srfsc_grid *grid,
                                    const srfsc_ssb_elements *pilots)
{
    double slope = 0, power = 0;
    for (size_t symbol = 0; symbol <= SSS_SYMBOL; symbol += SSS_SYMBOL) {
        float complex plain = 0, ramped = 0;
        for (size_t k = SSB_SYNC_FIRST; k < SSB_SYNC_FIRST + SSB_SYNC_LENGTH; k++) {
            const float complex expected = conjf(self->response[k] * pilots->at[symbol][k]);
            plain += grid->elements.at[symbol][k] * expected;
            ramped += grid->ramped.at[symbol][k] * expected;
        }
        slope += cimag((double complex)ramped * conj(plain));
        power += creal((double complex)plain * conj(plain));
    }
    return power > 0 ? fmax(-0.5, fmin(0.5, slope / power * 12 / (2 * M_PI))) : 0;
}

void srfsc_estimate_from_pilots(srfsc_estimate *self, srfsc_fft *fft, const srfsc_grid *grid,
                                const srfsc_ssb_elements *pilots)
{
    profile seen;
    seen.pilots = seen.energy = 0;
    memset(fft->rows, 0, sizeof fft->rows);
    for (size_t symbol = 0; symbol < SSB_SYMBOLS; symbol++)
        for (size_t k = 0; k < SSB_SUBCARRIERS; k++)
            if (pilots->at[symbol][k] != 0 && !grid->is_erased[k])
                add_pilot(&seen, fft, symbol, k,
                          grid->elements.at[symbol][k] * conjf(pilots->at[symbol][k]), symbol > 0);
    finish_profile(&seen, fft);
    paths found;
    float complex sum[DELAYS];
    self->phase_step = coarse_step(&seen);
    combine(&seen, self->phase_step, sum);
    pursue(&seen, sum, MOST_ROUNDS / 10, &found);
    self->phase_step = fine_step(&seen, &found, self->phase_step);
    combine(&seen, self->phase_step, sum);
    pursue(&seen, sum, MOST_ROUNDS, &found);
    find_response(self, fft, grid, &found);
    self->noise = noise_of(&seen, &found);
    self->signal = seen.energy / fmaxf(seen.pilots, 1) - self->noise;
    self->frequency = grid->place.frequency + offset_within_symbols(self, grid, pilots) *
                                                  srfsc_subcarrier_width(grid->place.numerology);
}
