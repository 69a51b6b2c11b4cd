/* SPDX-License-Identifier: GPL-3.0-or-later */
/* bench_cell speed|sensitivity|noise: the figures of docs/cell.md. */
#include "scene.h"

#include "support/support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static void time_scene(const char *name, double frequency, unsigned beams)
{
    const double seconds = 4, rate = 3.84e6;
    scene air = make_scene(seconds, rate);
    if (beams != 0)
        add_cell(&air,
                 (srfsc_cell_generator_options){
                     .sample_rate = rate, .ssb_frequency = frequency, .ppm = 12, .beams = beams},
                 0, 1);
    add_noise(&air, 0, rate, 15e3);
    listener ear =
        make_listener((srfsc_cell_options){.sample_rate = rate, .ssb_frequency = frequency});
    const clock_t start = clock();
    listen_to(&ear, &air, 8192);
    printf("%-34s at %4.0f MHz: %5.1f times real time, %zu blocks decoded\n", name, frequency / 1e6,
           seconds * CLOCKS_PER_SEC / (double)(clock() - start), ear.decoded);
    close_listener(&ear);
    free(air.samples);
}

static void measure_speed(void)
{
    const double frequencies[] = {763.25e6, 1842.05e6, 2680.85e6};
    for (size_t i = 0; i < COUNT_OF(frequencies); i++)
        time_scene("searching noise", frequencies[i], 0);
    time_scene("tracking one beam, with decoding", frequencies[1], 1);
    time_scene("tracking four beams, with decoding", frequencies[1], 15);
}

static void measure_sensitivity(size_t blocks)
{
    const srfsc_cell_generator_options cells[] = {
        {.sample_rate = 3.84e6,
         .ssb_frequency = 1842.05e6,
         .cell_id = 77,
         .ppm = 21,
         .period_ms = 5},
        {.sample_rate = 10e6,
         .ssb_frequency = 3512.64e6,
         .cell_id = 901,
         .ppm = -27,
         .period_ms = 5,
         .pattern = "C"},
        {.sample_rate = 2.4e6, .ssb_frequency = 763.25e6, .cell_id = 5, .ppm = 30, .period_ms = 5}};
    puts("MS/s  echo  SNR  blind  tracked");
    for (size_t i = 0; i < COUNT_OF(cells); i++)
        for (int echoes = 0; echoes < 2; echoes++)
            for (int step = 0; step < 4; step++) {
                const double snr_db = cells[i].sample_rate < 3e6 ? -2.0 * step : -6.0 - step;
                printf("%4.2f  %4s %4.0f  %.3f", cells[i].sample_rate / 1e6, echoes ? "-3" : "none",
                       snr_db, blind_share(cells[i], snr_db, 0.707F * (float)echoes, blocks));
                printf("  %.3f\n", tracked_share(cells[i], snr_db, 0.707F * (float)echoes, blocks));
            }
}

/* Returns whether a minute of noise, with or without a tone, gives a cell. */
static bool finds_a_cell_in_noise(float tone)
{
    const double rate = 3.84e6;
    listener ear =
        make_listener((srfsc_cell_options){.sample_rate = rate, .ssb_frequency = 1842.05e6});
    for (int second = 0; second < 60; second++) {
        scene air = make_scene(1, rate);
        for (size_t i = 0; tone > 0 && i < air.count; i++)
            air.samples[i] = tone * cexpf(I * (float)(2 * M_PI * (double)(i * 37 % 1000) / 1000));
        add_noise(&air, 0, rate, 15e3);
        listen_on(&ear, air.samples, air.count);
        free(air.samples);
    }
    printf("a minute of noise%s: %zu blocks were tried, %zu passed the CRC\n",
           tone > 0 ? " and a tone" : "", ear.blocks, ear.decoded);
    close_listener(&ear);
    return ear.decoded > 0;
}

int main(int count, char **words)
{
    const char *what = count > 1 ? words[1] : "speed";
    seed_random(1);
    if (strcmp(what, "noise") == 0)
        return finds_a_cell_in_noise(0) || finds_a_cell_in_noise(3);
    if (strcmp(what, "sensitivity") == 0)
        measure_sensitivity(count > 2 ? strtoul(words[2], NULL, 10) : 1000);
    else
        measure_speed();
    return 0;
}
