/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Block error rates of list decoding and the NR chain against published ones, and false alarms on
 * noise. With the argument "long" it prints the figures of docs/list-decoding.md.
 */
#include "support/support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TOLERANCE_DB 0.1

enum {
    ROUND = 64
};

typedef struct published {
    const char *link; /* NULL: N = 2048, systematic, built by GA for this Eb/N0 */
    size_t payload_bits;
    size_t coded_bits;
    const char *crc;
    unsigned list_size;
    double snr_db; /* Es/N0 of QPSK for NR, Eb/N0 otherwise */
    double error_rate;
} published;

/* NR: Maunder's polar-3gpp-matlab results. The others: AFF3CT's error_rate_references. */
static const published quick[] = {
    {"bch", 32, 864, NULL, 1, -6.8, 0.05150922},    {"bch", 32, 864, NULL, 8, -8.6, 0.05730659},
    {"bch", 32, 864, NULL, 32, -8.8, 0.05206164},   {NULL, 1024, 2048, "crc32", 8, 1.4, 6.14e-2},
    {NULL, 1723, 2048, "crc32", 32, 3.25, 8.65e-2},
};
static const published slow[] = {
    {"bch", 32, 864, NULL, 1, -5.8, 0.00583451},    {"bch", 32, 864, NULL, 8, -7.7, 0.005703043},
    {"bch", 32, 864, NULL, 32, -8.0, 0.005924416},  {"dci", 16, 108, NULL, 8, 1.196014, 1e-3},
    {"dci", 40, 432, NULL, 8, -3.489148, 1e-3},     {"dci", 120, 216, NULL, 8, 4.467757, 1e-3},
    {"uci", 16, 108, NULL, 8, -1.539671, 1e-3},     {"uci", 64, 432, NULL, 8, -2.820624, 1e-3},
    {"uci", 512, 1728, NULL, 8, -0.243695, 1e-3},   {NULL, 1024, 2048, "crc32", 8, 1.7, 8.73e-3},
    {NULL, 1024, 2048, "crc32", 8, 1.9, 1.51e-3},   {NULL, 1723, 2048, "crc32", 32, 3.5, 1.18e-2},
    {NULL, 1723, 2048, "crc32", 32, 3.75, 8.70e-4}, {NULL, 1723, 2048, NULL, 32, 3.5, 2.38e-2},
};

/* Counts block errors. An Eb/N0 of NaN sends noise alone, and counts the CRCs that pass. */
static size_t count_events(const srfsc_code *code, srfsc_decoder *decoder, double ebn0_db,
                           size_t frames)
{
    const size_t bits = srfsc_code_payload_bits(code);
    const bool is_noise = isnan(ebn0_db);
    uint8_t *sent = test_allocate((size_t)2 * ROUND, bits);
    uint8_t *decoded = sent + ROUND * bits;
    float *llrs = test_allocate(ROUND * srfsc_code_coded_bits(code), sizeof *llrs);
    srfsc_frame_report reports[ROUND];
    size_t events = 0;
    seed_random(1);
    for (size_t done = 0; done < frames; done += ROUND) {
        noisy_frames(code, is_noise ? -200 : ebn0_db, ROUND, sent, llrs);
        CHECK_OK(srfsc_decode_f32(decoder, llrs, ROUND, decoded, reports, &last_error));
        for (size_t i = 0; i < ROUND; i++)
            events += is_noise ? reports[i].crc == SRFSC_CRC_PASSED
                               : reports[i].crc > SRFSC_CRC_PASSED ||
                                     memcmp(sent + i * bits, decoded + i * bits, bits) != 0;
    }
    free(sent);
    free(llrs);
    return events;
}

static srfsc_code *code_of(const published *point)
{
    if (point->link != NULL)
        return make_nr_code(point->link, point->payload_bits, point->coded_bits, 0);
    char construction[32];
    snprintf(construction, sizeof construction, "ga:%g", point->snr_db);
    return make_code((srfsc_code_options){.length = point->coded_bits,
                                          .payload_bits = point->payload_bits,
                                          .construction = construction,
                                          .crc = point->crc,
                                          .systematic = 1});
}

/* Measures on both sides of the point, on the same noise, and interpolates the logarithm. */
static double loss_db(const published *point, srfsc_node_set nodes, double errors_wanted)
{
    srfsc_code *code = code_of(point);
    srfsc_decoder *decoder =
        make_decoder(code, (srfsc_decoder_options){.nodes = nodes, .list_size = point->list_size});
    const double bits_a_symbol = 2 * (double)point->payload_bits / (double)point->coded_bits;
    const double ebn0_db = point->snr_db - (point->link != NULL ? 10 * log10(bits_a_symbol) : 0);
    const size_t frames = (size_t)(errors_wanted / point->error_rate / ROUND + 1) * ROUND;
    const double below = (double)count_events(code, decoder, ebn0_db - TOLERANCE_DB, frames);
    const double above = (double)count_events(code, decoder, ebn0_db + TOLERANCE_DB, frames);
    const double loss =
        TOLERANCE_DB *
        (2 * log(below / (point->error_rate * (double)frames)) / log(below / above) - 1);
    printf("%s (%zu,%zu) L = %u at %.2f dB: published %.2e, ours %.2e, %+.3f dB\n",
           point->link != NULL  ? point->link
           : point->crc != NULL ? point->crc
                                : "no CRC",
           point->coded_bits, point->payload_bits, point->list_size, point->snr_db,
           point->error_rate, sqrt(below * above) / (double)frames, loss);
    fflush(stdout);
    srfsc_decoder_destroy(decoder);
    srfsc_code_destroy(code);
    return loss;
}

/*
 * No point may be worse than published by more than the tolerance. Twice as much better is let
 * through: the published L = 1 is plain SC, which SR nodes beat and Fast-SSC nodes must match, and
 * the figures for DCI and UCI are interpolated from few errors.
 */
static bool is_close(const published *point, double errors_wanted)
{
    const double loss = loss_db(point, SRFSC_NODES_SR, errors_wanted);
    if (point->list_size == 1) {
        printf("with Fast-SSC nodes, ");
        if (fabs(loss_db(point, SRFSC_NODES_FAST_SSC, errors_wanted)) > TOLERANCE_DB)
            return false;
    }
    return loss <= TOLERANCE_DB && loss >= -2 * TOLERANCE_DB;
}

/* Each word tried passes with the chance 2^-check_bits, and adaptive decoding tries one more. */
static void check_false_alarms(const char *link, size_t bits, unsigned list_size, bool any_rnti,
                               int check_bits, size_t frames)
{
    srfsc_code *code = make_nr_code(link, bits, 108, 0);
    srfsc_decoder *decoder = make_decoder(code, (srfsc_decoder_options){.list_size = list_size});
    if (any_rnti)
        CHECK_OK(srfsc_decoder_set_rntis(decoder, NULL, 0, &last_error));
    const size_t alarms = count_events(code, decoder, NAN, frames);
    const double most = ldexp((double)frames * (list_size > 1 ? 9 : 1), -check_bits);
    printf("%s A = %zu, L = %u%s: %zu false alarms in %zu frames, bound %.1f\n", link, bits,
           list_size, any_rnti ? ", any RNTI" : "", alarms, frames, most);
    fflush(stdout);
    CHECK((double)alarms <= most + 4 * sqrt(most) + 1 &&
              (double)alarms >= most / 2 - 4 * sqrt(most),
          "far from the bound");
    srfsc_decoder_destroy(decoder);
    srfsc_code_destroy(code);
}

int main(int argc, char **argv)
{
    const bool is_long = argc > 1 && strcmp(argv[1], "long") == 0;
    size_t misses = 0;
    for (size_t i = 0; i < COUNT_OF(quick); i++)
        misses += !is_close(&quick[i], quick[i].link == NULL ? 300 : 1000);
    for (size_t i = 0; is_long && i < COUNT_OF(slow); i++)
        misses += !is_close(&slow[i], slow[i].coded_bits > 1024 ? 150 : 400);
    const size_t frames = is_long ? 1 << 18 : 1 << 14;
    check_false_alarms("uci", 16, 1, false, 9, frames);
    check_false_alarms("uci", 16, 8, false, 6, frames);
    check_false_alarms("uci", 32, 1, false, 11, frames);
    check_false_alarms("uci", 32, 8, false, 11, frames);
    check_false_alarms("uci", 32, 32, false, 11, frames);
    check_false_alarms("dci", 40, 8, true, 8, frames);
    check_false_alarms("dci", 40, 8, false, 24, is_long ? 1 << 23 : frames);
    CHECK(misses == 0, "%zu points are more than %g dB off", misses, TOLERANCE_DB);
    return 0;
}
