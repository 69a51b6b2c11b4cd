/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Both ends of a link must build the same set, so these formulas are part of the interface. */
#include "code/construction.h"

#include "code/nr_sequence.h"
#include "code/ranking.h"
#include "common/common.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DESIGN_LIMIT_DB 50.0

/* Where the three pieces of log phi meet. */
#define SMALL_MEAN 0.867861
#define LARGE_MEAN 14.394

/* log(1 - (1 - p)^2) from log p, accurate as p nears 0 and as it nears 1. */
static double log_either(double log_p)
{
    const double miss = -expm1(log_p);
    return log_p > -1 ? log1p(-miss * miss) : log_p + log1p(miss);
}

/* The function phi of the Gaussian approximation, for an LLR of the given mean. */
static double log_phi(double mean)
{
    if (mean < SMALL_MEAN)
        return (0.0564 * mean - 0.485) * mean;
    if (mean < LARGE_MEAN)
        return 0.0218 - 0.4527 * pow(mean, 0.86);
    return 0.5 * log(M_PI / mean) - mean / 4 + log1p(-10 / (7 * mean));
}

static double mean_of_log_phi(double value)
{
    if (value > log_phi(SMALL_MEAN))
        return -2 * value / (0.485 + sqrt(0.485 * 0.485 + 4 * 0.0564 * value));
    if (value > log_phi(LARGE_MEAN))
        return pow((0.0218 - value) / 0.4527, 1 / 0.86);
    double mean = -4 * value;
    for (int newton_step = 0; newton_step < 4; newton_step++)
        mean += (log_phi(mean) - value) / (0.25 + 0.5 / mean);
    return mean;
}

static double worse_mean(double mean)
{
    return mean_of_log_phi(log_either(log_phi(mean)));
}

static double worse_minus_log_z(double minus_log_z)
{
    return -log_either(-minus_log_z);
}

/* The better child doubles both measures: the LLR mean and -log Z. */
static void polarize(double channel, double (*worse)(double), size_t length, double *reliability)
{
    reliability[0] = channel;
    for (size_t count = 1; count < length; count *= 2)
        for (size_t i = count; i-- > 0;) {
            const double parent = reliability[i];
            reliability[2 * i] = worse(parent);
            reliability[2 * i + 1] = 2 * parent;
        }
}

/* The Es/N0 at which BPSK capacity equals the rate, plus the gap that SC decoding leaves. */
static double default_design_esn0(const srfsc_design *code)
{
    const double rate = fmin(code->rate, 0.999);
    const double llr_variance = pow(-log2(1 - pow(rate, 1 / 1.1064)) / 0.3073, 1 / 0.8935);
    const double gap_db = 2.8 * pow(1024.0 / (double)code->length, 0.2);
    return llr_variance / 8 * pow(10, gap_db / 10);
}

static bool is_named(const char *name, const char *method)
{
    const size_t letters = strlen(method);
    return strncasecmp(name, method, letters) == 0 && (name[letters] == 0 || name[letters] == ':');
}

static srfsc_status read_design(const char *name, double rate, double *esn0, srfsc_error *error)
{
    const char *colon = strchr(name, ':');
    if (colon == NULL)
        return SRFSC_OK;
    double ebn0_db = 0;
    if (!srfsc_parse_number(colon + 1, &ebn0_db) || fabs(ebn0_db) > DESIGN_LIMIT_DB)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "construction '%s': the design Eb/N0 must be from -%g to %g dB, "
                          "written as in ga:2.5",
                          name, DESIGN_LIMIT_DB, DESIGN_LIMIT_DB);
    *esn0 = rate * pow(10, ebn0_db / 10);
    return SRFSC_OK;
}

static srfsc_status rate_indices(const char *name, const srfsc_design *code, double *reliability,
                                 srfsc_error *error)
{
    const size_t length = code->length;
    if (strcasecmp(name, "5g") == 0) {
        if (length > SRFSC_NR_SEQUENCE_LENGTH)
            return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                              "the 5G sequence ends at N = 1024: for N = %zu use ga", length);
        for (size_t rank = 0; rank < SRFSC_NR_SEQUENCE_LENGTH; rank++)
            if (srfsc_nr_sequence[rank] < length)
                reliability[srfsc_nr_sequence[rank]] = (double)rank;
        return SRFSC_OK;
    }
    if (strcasecmp(name, "rm") == 0) {
        for (size_t i = 0; i < length; i++)
            reliability[i] = __builtin_popcountll(i);
        return SRFSC_OK;
    }
    const bool gaussian = is_named(name, "ga");
    if (!gaussian && !is_named(name, "bhattacharyya"))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "unknown construction '%s': use 5g, ga:EBN0_DB, bhattacharyya:EBN0_DB "
                          "or rm",
                          name);
    double esn0 = default_design_esn0(code);
    const srfsc_status status = read_design(name, code->payload_rate, &esn0, error);
    if (status == SRFSC_OK && gaussian)
        polarize(4 * esn0, worse_mean, length, reliability);
    else if (status == SRFSC_OK)
        polarize(esn0, worse_minus_log_z, length, reliability);
    return status;
}

srfsc_status srfsc_construct(const char *name, const srfsc_design *code, uint8_t *frozen,
                             srfsc_error *error)
{
    if (srfsc_is_blank(name) || strcmp(name, "auto") == 0)
        name = code->length <= SRFSC_NR_SEQUENCE_LENGTH ? "5g" : "ga";
    double *reliability = calloc(code->length, sizeof *reliability);
    if (reliability == NULL)
        return SRFSC_NO_MEMORY(error, "the construction");
    srfsc_status status = rate_indices(name, code, reliability, error);
    for (size_t i = 0; i < code->length; i++)
        if (frozen[i])
            reliability[i] = -INFINITY;
    if (status == SRFSC_OK)
        status = srfsc_freeze_least_reliable(reliability, code->length, code->information_bits,
                                             frozen, error);
    free(reliability);
    return status;
}
