/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <srfsc/interval.h>

#include <math.h>

static const srfsc_interval UNKNOWN = {0, 1};

/* Past this many errors the exact sums grow slow, and the interval's width only shrinks with the
 * root of the count. */
static const double MOST_EXACT_ERRORS = 1e6;

/* The binomial terms beyond k, relative to the one at k. Stops early once they dwarf it. */
static double terms_above(double k, double n, double odds)
{
    double sum = 0;
    double term = 1;
    while (k < n && term > 1e-17 * sum && sum < 1e30) {
        term *= odds * (n - k) / (k + 1);
        sum += term;
        k++;
    }
    return sum;
}

/* The odds p / (1 - p) at which k or more errors in n trials have the chance `tail`. */
static double lowest_odds(double k, double n, double tail)
{
    if (k == 0)
        return 0;
    double low = -100;
    double high = 100;
    for (int step = 0; step < 50; step++) {
        const double middle = (low + high) / 2;
        const double at_least = 1 + terms_above(k, n, exp(middle));
        const double fewer = terms_above(n - k, n, exp(-middle));
        if (at_least < tail * (at_least + fewer))
            low = middle;
        else
            high = middle;
    }
    return exp(low);
}

static srfsc_interval clopper_pearson(double k, double n, double confidence)
{
    const double tail = (1 - confidence) / 2;
    const double odds = lowest_odds(k, n, tail);
    return (srfsc_interval){odds / (1 + odds), 1 / (1 + lowest_odds(n - k, n, tail))};
}

/* The interval of k in n, moved to surround `rate` and with its width multiplied. */
static srfsc_interval around(double rate, double k, double n, double width, double confidence)
{
    const srfsc_interval exact = clopper_pearson(k, n, confidence);
    return (srfsc_interval){fmax(0, rate + width * (exact.low - k / n)),
                            fmin(1, rate + width * (exact.high - k / n))};
}

static srfsc_interval interval_of(double rate, double k, double n, double confidence)
{
    const double shrink = fmin(1, MOST_EXACT_ERRORS / fmax(1, fmin(k, n - k)));
    if (shrink < 1)
        return around(rate, round(k * shrink), round(n * shrink), sqrt(shrink), confidence);
    const srfsc_interval exact = clopper_pearson(k, n, confidence);
    return (srfsc_interval){fmin(exact.low, rate), fmax(exact.high, rate)};
}

srfsc_interval srfsc_rate_interval(uint64_t errors, uint64_t trials, double confidence)
{
    if (trials == 0 || errors > trials || !(confidence > 0 && confidence < 1))
        return UNKNOWN;
    return interval_of((double)errors / (double)trials, (double)errors, (double)trials, confidence);
}

/* Korn and Graubard's method: count as many independent bits as would give the variance seen. */
srfsc_interval srfsc_bit_rate_interval(uint64_t bit_errors, double squared_errors, uint64_t frames,
                                       size_t bits_per_frame, double confidence)
{
    const double errors = (double)bit_errors;
    const double bits = (double)frames * (double)bits_per_frame;
    if (bits == 0 || errors > bits || !(confidence > 0 && confidence < 1))
        return UNKNOWN;
    if (errors == 0 || errors == bits || frames == 1)
        return frames == 1 ? UNKNOWN
                           : srfsc_rate_interval(bit_errors ? frames : 0, frames, confidence);
    const double rate = errors / bits;
    const double spread = squared_errors - errors * errors / (double)frames;
    const double variance = fmax(0, spread) / (bits * bits);
    const double independent = fmax((double)frames, fmin(bits, rate * (1 - rate) / variance));
    const double k = fmax(1, floor(rate * independent + 1e-6));
    return interval_of(rate, k, round(k / rate), confidence);
}
