/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cell/plan.h"

#include "cell/grid.h"
#include "cell/raster.h"

#include <math.h>

static const double USUAL_PPM = 30;
static const double MOST_PPM = 200;
/* Below 3 GHz, raster points come in threes that are this far apart. */
static const double CLUSTER_SPAN = 100e3;
/* Stands in for a centre that is not known, to turn ppm into Hz. */
static const double HIGH_FREQUENCY = 3.8e9;

static srfsc_status check_options(const srfsc_cell_options *options, srfsc_error *error)
{
    const unsigned spacing = options->subcarrier_spacing_khz;
    if (!(options->sample_rate >= 1 && options->sample_rate <= 250e6))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the sample rate must be given, and be at most 250 MS/s; it is %g",
                          options->sample_rate);
    if (!(options->center_frequency >= 0 && options->center_frequency < 1e11 &&
          options->ssb_frequency >= 0 && options->ssb_frequency < 1e11))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the centre and the block's frequency must be from 0 to 1e11 Hz");
    if (!(options->max_ppm >= 0 && options->max_ppm <= MOST_PPM))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "max_ppm must be from 0 to %g, not %g",
                          MOST_PPM, options->max_ppm);
    if (!(options->search_span >= 0))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "search_span must not be negative");
    if (spacing != 0 && spacing != 15 && spacing != 30)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the subcarrier spacing must be 15 or 30 kHz, not %u", spacing);
    if (srfsc_is_blank(options->band))
        return SRFSC_OK;
    if (options->center_frequency == 0 || options->ssb_frequency != 0)
        return SRFSC_FAIL(
            error, SRFSC_ERROR_ARGUMENT,
            "a band needs the centre frequency, and takes the place of the block's frequency");
    return srfsc_check_band(options->band, error);
}

/* How far from the centre a block may lie, with its PSS and SSS still in the band. */
static double room_for(const srfsc_cell_options *options, unsigned spacing_khz)
{
    return SRFSC_USABLE_BAND * options->sample_rate - 500.0 * spacing_khz * SSB_SYNC_LENGTH;
}

static bool is_wanted(const srfsc_cell_options *options, unsigned spacing_khz)
{
    return options->subcarrier_spacing_khz == 0 || options->subcarrier_spacing_khz == spacing_khz;
}

static void add_point(const srfsc_cell_options *options, double frequency, unsigned spacing_khz,
                      srfsc_search_plan *plan)
{
    const double offset =
        options->center_frequency != 0 ? frequency - options->center_frequency : 0;
    const double ppm = options->max_ppm != 0 ? options->max_ppm : USUAL_PPM;
    if (is_wanted(options, spacing_khz) && fabs(offset) <= room_for(options, spacing_khz) &&
        (options->search_span == 0 || fabs(offset) <= options->search_span) &&
        plan->count < SRFSC_MOST_POINTS)
        plan->points[plan->count++] = (srfsc_raster_point){
            frequency, offset, 1e-6 * ppm * (frequency != 0 ? frequency : HIGH_FREQUENCY),
            spacing_khz};
}

static srfsc_status explain_empty_plan(const srfsc_cell_options *options, srfsc_error *error)
{
    const bool is_wide = options->subcarrier_spacing_khz == 30 ||
                         (options->subcarrier_spacing_khz == 0 && options->ssb_frequency == 0 &&
                          options->center_frequency > 3e9);
    const double room = room_for(options, is_wide ? 30 : 15);
    if (room < 0)
        return SRFSC_FAIL(
            error, SRFSC_ERROR_ARGUMENT,
            "%g MS/s is too narrow: a cell with subcarriers of %d kHz needs at least %d MS/s",
            options->sample_rate / 1e6, is_wide ? 30 : 15, is_wide ? 4 : 2);
    return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                      "the samples can hold a block from %.3f to %.3f MHz, and %s%s lies there",
                      (options->center_frequency - room) / 1e6,
                      (options->center_frequency + room) / 1e6,
                      options->ssb_frequency != 0     ? "not the frequency that was given"
                      : srfsc_is_blank(options->band) ? "no point of the GSCN raster"
                                                      : "no raster point of band ",
                      srfsc_is_blank(options->band) ? "" : options->band);
}

srfsc_status srfsc_plan_search(const srfsc_cell_options *options, srfsc_search_plan *plan,
                               srfsc_error *error)
{
    const srfsc_status status = check_options(options, error);
    if (status != SRFSC_OK)
        return status;
    const bool uses_raster = options->ssb_frequency == 0 && options->center_frequency != 0;
    plan->count = 0;
    for (unsigned spacing = 15; spacing <= 30; spacing *= 2) {
        if (!uses_raster)
            add_point(options, options->ssb_frequency, spacing, plan);
        for (unsigned gscn = SRFSC_FIRST_GSCN; uses_raster && gscn <= SRFSC_LAST_GSCN; gscn++) {
            const double frequency = srfsc_gscn_frequency(gscn);
            /* No band above 3 GHz has blocks of 15 kHz. */
            if (srfsc_raster_has(options->band, gscn, spacing) &&
                (spacing == 30 || frequency < 3e9 || options->subcarrier_spacing_khz == 15))
                add_point(options, frequency, spacing, plan);
        }
    }
    return plan->count > 0 ? SRFSC_OK : explain_empty_plan(options, error);
}

/* The widest spacing that the band has at this point and the rate allows, or 0. */
static unsigned widest_spacing(const srfsc_cell_options *options, unsigned gscn)
{
    for (unsigned spacing = 30; spacing >= 15; spacing /= 2)
        if (is_wanted(options, spacing) && room_for(options, spacing) >= 0 &&
            srfsc_raster_has(options->band, gscn, spacing))
            return spacing;
    return 0;
}

srfsc_status srfsc_band_next_step(const srfsc_cell_options *given, srfsc_band_step *step,
                                  srfsc_error *error)
{
    srfsc_cell_options options;
    srfsc_status status = srfsc_read_options(given, &options, sizeof options, error);
    options.center_frequency = 1;
    if (status == SRFSC_OK)
        status = srfsc_check_band(options.band, error);
    if (status == SRFSC_OK)
        status = check_options(&options, error);
    if (status != SRFSC_OK)
        return status;
    double lowest = 0, highest = 0, most_span = INFINITY;
    for (unsigned gscn = SRFSC_FIRST_GSCN; gscn <= SRFSC_LAST_GSCN; gscn++) {
        const double frequency = srfsc_gscn_frequency(gscn);
        const unsigned spacing = widest_spacing(&options, gscn);
        if (spacing == 0 || frequency <= step->center_frequency + step->search_span)
            continue;
        const double whole =
            room_for(&options, spacing) - 500.0 * spacing * (SSB_SUBCARRIERS - SSB_SYNC_LENGTH);
        most_span = fmin(most_span, fmax(whole, fmin(CLUSTER_SPAN, room_for(&options, spacing))));
        lowest = lowest != 0 ? lowest : frequency;
        if (frequency - lowest > 2 * most_span)
            break;
        highest = frequency;
    }
    if (lowest == 0 && step->center_frequency == 0)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "band %s has no blocks of that spacing, or none that fit in %g MS/s: "
                          "15 kHz needs 2 MS/s, and 30 kHz needs 4",
                          options.band, options.sample_rate / 1e6);
    /* A hertz more, since a span of 0 would mean no limit. */
    *step = (srfsc_band_step){(lowest + highest) / 2, lowest != 0 ? (highest - lowest) / 2 + 1 : 0};
    return SRFSC_OK;
}

const srfsc_raster_point *srfsc_likeliest_point(const srfsc_search_plan *plan, unsigned spacing_khz,
                                                double offset, double uncertainty,
                                                double phase_step)
{
    const double symbol_seconds = (double)SSB_SYMBOL_LENGTH / SSB_FFT / (1e3 * spacing_khz);
    const srfsc_raster_point *best = plan->points;
    double least = INFINITY;
    for (const srfsc_raster_point *point = plan->points; point < plan->points + plan->count;
         point++) {
        const double cycles =
            remainder(phase_step / (2 * M_PI) + point->frequency * symbol_seconds, 1);
        const double by_phase = fmin(fabs(cycles) / symbol_seconds / uncertainty, 4);
        const double by_offset = 2 * (offset - point->offset) / point->reach;
        const double cost = by_phase * by_phase + by_offset * by_offset;
        if (point->spacing_khz == spacing_khz && cost < least) {
            least = cost;
            best = point;
        }
    }
    return best;
}
