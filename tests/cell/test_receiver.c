/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Generated cells. test_recordings.py holds the receiver to real ones. */
#include "scene.h"

#include "support/support.h"

#include <math.h>
#include <stdlib.h>

static const srfsc_cell_generator_options USUAL = {
    .sample_rate = 3.84e6, .ssb_frequency = 1842.05e6, .cell_id = 77};
static const srfsc_cell_options TOLD = {.sample_rate = 3.84e6, .ssb_frequency = 1842.05e6};

static listener hear(scene air, srfsc_cell_options options)
{
    listener ear = make_listener(options);
    listen_to(&ear, &air, SIZE_MAX);
    free(air.samples);
    return ear;
}

static void check_counts(listener *ear, unsigned cell_id, uint64_t blocks, uint64_t errors)
{
    const srfsc_cell *cell = heard_cell(ear, cell_id);
    CHECK(cell != NULL, "cell %u was not found", cell_id);
    CHECK(cell->blocks == blocks && cell->block_errors == errors, "cell %u: %d blocks, %d errors",
          cell_id, (int)cell->blocks, (int)cell->block_errors);
}

/* On the raster, without being told the frequency or the spacing. */
static void test_every_case_rate_and_beam(void)
{
    const srfsc_cell_generator_options cells[] = {
        {0, 2.048e6, 763.25e6, 763.26e6, 28, .pattern = "A", .cell_id = 0, .beams = 0xF},
        {0, 5e6, 2110.95e6, 2110.4e6, -30, .pattern = "A", .cell_id = 1007, .beams = 0x9},
        {0, 7.68e6, 2160.05e6, 2160e6, 29, .pattern = "B", .cell_id = 333, .beams = 0xE},
        {0, 8e6, 2600.55e6, 2600.5e6, -8, .pattern = "C", .cell_id = 334, .beams = 0xA1},
        {0, 12.5e6, 3512.64e6, 3515e6, 30, .pattern = "C", .cell_id = 500, .beams = 0xFF}};
    for (size_t i = 0; i < COUNT_OF(cells); i++) {
        srfsc_cell_generator_options sent = cells[i];
        sent.period_ms = 5;
        scene air = make_scene(0.0095, sent.sample_rate);
        add_cell(&air, sent, 0, 1);
        add_noise(&air, 15, sent.sample_rate, i < 2 ? 15e3 : 30e3);
        listener ear = hear(air, (srfsc_cell_options){.sample_rate = sent.sample_rate,
                                                      .center_frequency = sent.center_frequency});
        check_counts(&ear, sent.cell_id, 2 * (uint64_t)__builtin_popcount(sent.beams), 0);
        const srfsc_cell *cell = heard_cell(&ear, sent.cell_id);
        const srfsc_ssb_report *latest = &cell->latest;
        CHECK(cell->beams == sent.beams && cell->mib.half_frame == 1 && cell->mib.sfn == 1022 &&
                  latest->period_ms == 5 && ear.blocks == ear.decoded,
              "case %zu: beams %x", i, cell->beams);
        CHECK(latest->ssb_frequency == sent.ssb_frequency && fabs(cell->snr_db - 15) < 1 &&
                  fabs(latest->frequency_offset + 1e-6 * sent.ppm * sent.ssb_frequency) < 400,
              "case %zu: %.0f Hz, %.0f Hz off, %.1f dB", i, latest->ssb_frequency,
              latest->frequency_offset, cell->snr_db);
        close_listener(&ear);
    }
}

static void test_sensitivity(void)
{
    srfsc_cell_generator_options cell = USUAL;
    cell.period_ms = 5;
    cell.ppm = -24;
    double share = blind_share(cell, -7, 0, 100);
    CHECK(share >= 0.9, "blind: %g", share);
    share = tracked_share(cell, -8, 0, 100);
    CHECK(share >= 0.9, "tracked: %g", share);
    share = blind_share(cell, -5, 1, 50);
    CHECK(share >= 0.9, "blind, with an echo: %g", share);
    cell.sample_rate = 2.4e6;
    share = blind_share(cell, 0, 0.5F, 60);
    CHECK(share >= 0.95, "narrow: %g", share);
}

static void test_cells_on_top_of_each_other_beside_a_tone(void)
{
    scene air = make_scene(0.07, USUAL.sample_rate);
    const unsigned ids[] = {77, 80, 78}; /* the first two share a PSS */
    for (size_t i = 0; i < COUNT_OF(ids); i++) {
        srfsc_cell_generator_options cell = USUAL;
        cell.cell_id = ids[i];
        add_cell(&air, cell, 3 * i, cexpf(I * (float)i) * (i > 0 ? 0.8F : 1));
    }
    add_noise(&air, 10, USUAL.sample_rate, 15e3);
    for (size_t i = 0; i < air.count; i++)
        air.samples[i] += 0.3F + (float complex)(0.2 * cexp(0.1234 * I * (double)i));
    air.samples[5000] = NAN;
    listener ear = hear(air, TOLD);
    for (size_t i = 0; i < COUNT_OF(ids); i++)
        check_counts(&ear, ids[i], 4, 0);
    CHECK(srfsc_cell_table_at(ear.table, 3) == NULL, "a fourth cell");
    CHECK(srfsc_cell_receiver_summary(ear.receiver)->invalid_samples == 1, "the NaN");
    close_listener(&ear);
}

static void test_a_strong_tone_anywhere_hides_no_cell(void)
{
    for (int place = -6; place <= 6; place++) {
        scene air = make_scene(0.01, USUAL.sample_rate);
        add_cell(&air, USUAL, 0, 1);
        add_noise(&air, 3, USUAL.sample_rate, 15e3);
        for (size_t i = 0; i < air.count; i++)
            air.samples[i] += (float complex)(1 * cexp(I * (0.2131 * place * (double)i + place)));
        listener ear = hear(air, TOLD);
        CHECK(ear.decoded == 1, "a tone at %g rad per sample", 0.2131 * place);
        close_listener(&ear);
    }
}

static void test_blocks_that_a_beam_should_have_sent_are_counted(void)
{
    for (unsigned period = 10; period <= 160; period *= 4) {
        srfsc_cell_generator_options cell = USUAL;
        cell.sample_rate = 2.4e6;
        cell.period_ms = period;
        cell.ppm = 30;
        scene air = make_scene(6e-3 * period - 1e-3, cell.sample_rate);
        add_cell(&air, cell, 0, 1);
        for (size_t i = 5 * air.count / 12; i < 9 * air.count / 12; i++)
            air.samples[i] = 0;
        add_noise(&air, 5, cell.sample_rate, 15e3);
        listener ear = hear(air, (srfsc_cell_options){.sample_rate = cell.sample_rate,
                                                      .ssb_frequency = cell.ssb_frequency});
        check_counts(&ear, 77, 6, 2);
        CHECK(heard_cell(&ear, 77)->latest.period_ms == period, "the period");
        close_listener(&ear);
    }
}

static void test_lost_samples_and_a_late_cell(void)
{
    scene air = make_scene(0.6, USUAL.sample_rate);
    srfsc_cell_generator_options late = USUAL;
    late.cell_id = 500;
    add_cell(&air, USUAL, 0, 1);
    add_cell(&air, late, air.count / 2 + 9999, 1);
    add_noise(&air, 5, USUAL.sample_rate, 15e3);
    listener ear = make_listener(TOLD);
    listen_on(&ear, air.samples, 200000);
    listen_to(&ear, &(scene){air.count - 207777, air.samples + 207777}, SIZE_MAX);
    check_counts(&ear, 77, 30, 0);
    CHECK(heard_cell(&ear, 500) != NULL && heard_cell(&ear, 500)->blocks >= 6, "the late cell");
    close_listener(&ear);
    free(air.samples);
}

static void test_scale_and_pieces_change_nothing(void)
{
    const float gains[] = {1, 1, 1, 1e-9F, 1e8F, 0};
    const size_t pieces[] = {SIZE_MAX, 1, 777, 5000, 5000, 5000};
    uint64_t digest = 0;
    for (size_t i = 0; i < COUNT_OF(gains); i++) {
        scene air = make_scene(0.022, USUAL.sample_rate);
        add_cell(&air, USUAL, 0, gains[i]);
        listener ear = make_listener((srfsc_cell_options){.sample_rate = USUAL.sample_rate});
        listen_to(&ear, &air, pieces[i]);
        digest = i == 0 ? ear.digest : digest;
        CHECK(ear.decoded == (gains[i] != 0 ? 2 : 0) && ear.blocks == ear.decoded &&
                  (gains[i] != 1 || ear.digest == digest),
              "case %zu: %zu of %zu blocks", i, ear.decoded, ear.blocks);
        close_listener(&ear);
        free(air.samples);
    }
}

static void test_points_take_turns(void)
{
    srfsc_cell_generator_options cell = USUAL;
    cell.center_frequency = 1841.6e6;
    scene air = make_scene(0.2, cell.sample_rate);
    add_cell(&air, cell, 0, 1);
    listener ear = hear(air, (srfsc_cell_options){.sample_rate = cell.sample_rate,
                                                  .center_frequency = cell.center_frequency,
                                                  .band = "n3",
                                                  .search_points = 1});
    CHECK(srfsc_cell_receiver_summary(ear.receiver)->raster_points == 6 && ear.decoded >= 3 &&
              ear.decoded < 10,
          "%zu blocks", ear.decoded);
    close_listener(&ear);
}

/* The counts of raster points follow from Table 5.4.3.3-1 of TS 38.104. */
static void test_a_band_is_covered_once(const char *band, double rate, unsigned points,
                                        unsigned steps)
{
    srfsc_cell_options options = {.struct_size = sizeof options, .sample_rate = rate, .band = band};
    srfsc_band_step step = {0};
    for (;; steps--) {
        CHECK_OK(srfsc_band_next_step(&options, &step, &last_error));
        if (step.center_frequency == 0)
            break;
        options.center_frequency = step.center_frequency;
        options.search_span = step.search_span;
        srfsc_cell_receiver *receiver = NULL;
        CHECK_OK(srfsc_cell_receiver_create(&options, &receiver, &last_error));
        points -= srfsc_cell_receiver_summary(receiver)->raster_points;
        srfsc_cell_receiver_destroy(receiver);
    }
    CHECK(points == 0 && steps == 0, "%s: %d points and %d steps left", band, (int)points,
          (int)steps);
}

static void test_the_raster_and_refusals(void)
{
    CHECK(srfsc_gscn_of(1842.05e6) == 4604 && srfsc_gscn_of(3512.64e6) == 7855 &&
              srfsc_gscn_of(1842e6) == 0,
          "GSCN");
    const struct {
        srfsc_cell_options options;
        const char *words;
    } bad[] = {
        {{.sample_rate = 0}, "sample rate"},
        {{.sample_rate = 1e6}, "at least 2 MS/s"},
        {{.sample_rate = 2.4e6, .center_frequency = 3.5e9}, "at least 4 MS/s"},
        {{.sample_rate = 4e6, .center_frequency = 1e9, .ssb_frequency = 2e9}, "can hold a block"},
        {{.sample_rate = 4e6, .center_frequency = 1e9, .band = "n78"}, "band n78"},
        {{.sample_rate = 4e6, .center_frequency = 1e9, .band = "n0"}, "n77, n78"},
        {{.sample_rate = 4e6, .subcarrier_spacing_khz = 60}, "15 or 30"}};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        srfsc_cell_options options = bad[i].options;
        srfsc_cell_receiver *receiver = NULL;
        options.struct_size = sizeof options;
        CHECK_REFUSED(srfsc_cell_receiver_create(&options, &receiver, &last_error),
                      SRFSC_ERROR_ARGUMENT, bad[i].words);
    }
}

int main(void)
{
    seed_random(1);
    test_the_raster_and_refusals();
    test_a_band_is_covered_once("N78", 20e6, 341, 38);
    test_a_band_is_covered_once("n20", 2.4e6, 66, 22);
    test_every_case_rate_and_beam();
    test_scale_and_pieces_change_nothing();
    test_cells_on_top_of_each_other_beside_a_tone();
    test_a_strong_tone_anywhere_hides_no_cell();
    test_blocks_that_a_beam_should_have_sent_are_counted();
    test_lost_samples_and_a_late_cell();
    test_points_take_turns();
    test_sensitivity();
    return 0;
}
