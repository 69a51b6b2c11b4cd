/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "scene.h"

#include "common/common.h"
#include "support/support.h"

#include <math.h>
#include <stdlib.h>

scene make_scene(double seconds, double sample_rate)
{
    const size_t count = (size_t)(seconds * sample_rate);
    return (scene){count, test_allocate(count, sizeof(float complex))};
}

void add_cell(scene *self, srfsc_cell_generator_options options, size_t delay, float complex gain)
{
    const srfsc_mib mib = {.sfn = 1022,
                           .scs_common_khz = 30,
                           .k_ssb = 17,
                           .dmrs_type_a_position = 3,
                           .coreset0 = options.cell_id % 16};
    srfsc_cell_generator *generator = NULL;
    options.struct_size = sizeof options;
    CHECK_OK(srfsc_cell_generator_create(&options, &mib, &generator, &last_error));
    float complex piece[1000];
    for (size_t at = delay; at < self->count; at += COUNT_OF(piece)) {
        srfsc_cell_generate(generator, (float *)piece, COUNT_OF(piece));
        for (size_t i = 0; i < srfsc_min(COUNT_OF(piece), self->count - at); i++)
            self->samples[at + i] += gain * piece[i];
    }
    srfsc_cell_generator_destroy(generator);
}

/* Drawn from a table, since normal numbers would take most of a test's time. */
void add_noise(scene *self, double snr_db, double sample_rate, double spacing)
{
    static float normals[1 << 16];
    for (size_t i = normals[0] == 0 ? 0 : COUNT_OF(normals); i < COUNT_OF(normals); i += 2)
        normals[i + 1] = -(normals[i] = (float)random_normal());
    const float sigma = 0.01F * (float)sqrt(sample_rate / spacing / pow(10, snr_db / 10) / 2);
    float *parts = (float *)self->samples;
    uint64_t word = 0;
    for (size_t i = 0; i < 2 * self->count; i++, word >>= 16) {
        word = i % 4 == 0 ? random_word() : word;
        parts[i] += sigma * normals[(uint16_t)word];
    }
}

listener make_listener(srfsc_cell_options options)
{
    listener made = {0};
    options.struct_size = sizeof options;
    CHECK_OK(srfsc_cell_receiver_create(&options, &made.receiver, &last_error));
    CHECK_OK(srfsc_cell_table_create(&made.table, &last_error));
    srfsc_code *code = make_nr_code("bch", 0, 0, 0);
    made.decoder = make_decoder(code, (srfsc_decoder_options){.list_size = 32});
    srfsc_code_destroy(code);
    return made;
}

static void decode(listener *self, const srfsc_ssb *block)
{
    uint8_t payload[SRFSC_BCH_PAYLOAD_BITS];
    srfsc_frame_report report;
    CHECK_OK(srfsc_decode_f32(self->decoder, block->llrs, 1, payload, &report, &last_error));
    const srfsc_mib mib = srfsc_mib_unpack(payload, (int)block->report.cell_id);
    const bool passes = report.crc == SRFSC_CRC_PASSED;
    CHECK(!passes || (mib.k_ssb == 17 && mib.coreset0 == block->report.cell_id % 16),
          "a wrong MIB");
    srfsc_cell_table_count(self->table, &block->report, passes ? &mib : NULL);
    self->blocks++;
    self->decoded += passes;
    for (size_t i = 0; i < sizeof block->llrs; i++)
        self->digest =
            self->digest * 31 + ((const uint8_t *)block->llrs)[i] + block->report.position;
}

void listen_on(listener *self, const float complex *samples, size_t count)
{
    for (size_t at = 0; at < count;) {
        at += srfsc_cell_receiver_push(self->receiver, (const float *)(samples + at), count - at);
        for (const srfsc_ssb *block; (block = srfsc_cell_receiver_next(self->receiver)) != NULL;)
            decode(self, block);
    }
}

void listen_to(listener *self, const scene *heard, size_t piece)
{
    for (size_t at = 0; at < heard->count; at += srfsc_min(piece, heard->count))
        listen_on(self, heard->samples + at, srfsc_min(piece, heard->count - at));
    for (const srfsc_ssb *block; (block = srfsc_cell_receiver_drain(self->receiver)) != NULL;)
        decode(self, block);
}

const srfsc_cell *heard_cell(listener *self, unsigned cell_id)
{
    const srfsc_cell *cell = NULL;
    for (size_t i = 0; (cell = srfsc_cell_table_at(self->table, i)) != NULL; i++)
        if (cell->latest.cell_id == cell_id)
            break;
    return cell;
}

void close_listener(listener *self)
{
    srfsc_cell_receiver_destroy(self->receiver);
    srfsc_decoder_destroy(self->decoder);
    srfsc_cell_table_destroy(self->table);
}

static float complex random_phase(void)
{
    return cexpf(I * (float)random_below(6283) / 1000);
}

/* The echo comes 3 microseconds late at 15 kHz, and both paths together have a power of 1. */
static void hear_once(listener *ear, srfsc_cell_generator_options cell, double seconds,
                      double snr_db, float echo)
{
    const double spacing = cell.pattern != NULL ? 30e3 : 15e3;
    const size_t delay = random_below((size_t)(cell.sample_rate * 1e-3));
    const float direct = 1 / sqrtf(1 + echo * echo);
    scene air = make_scene(seconds, cell.sample_rate);
    add_cell(&air, cell, delay, direct * random_phase());
    if (echo > 0)
        add_cell(&air, cell, delay + (size_t)(0.045 * cell.sample_rate / spacing),
                 echo * direct * random_phase());
    add_noise(&air, snr_db, cell.sample_rate, spacing);
    listen_to(ear, &air, SIZE_MAX);
    free(air.samples);
}

static listener listener_for(const srfsc_cell_generator_options *cell)
{
    return make_listener(
        (srfsc_cell_options){.sample_rate = cell->sample_rate,
                             .ssb_frequency = cell->ssb_frequency,
                             .subcarrier_spacing_khz = cell->pattern != NULL ? 30 : 15});
}

double blind_share(srfsc_cell_generator_options like, double snr_db, float echo, size_t trials)
{
    listener ear = listener_for(&like);
    for (size_t trial = 0; trial < trials; trial++) {
        like.cell_id = (unsigned)random_below(SRFSC_CELL_IDS);
        like.ppm = (double)random_below(6001) / 100 - 30;
        like.beams = 1U << random_below(2);
        hear_once(&ear, like, 2e-3, snr_db, echo);
    }
    close_listener(&ear);
    return (double)ear.decoded / (double)trials;
}

double tracked_share(srfsc_cell_generator_options cell, double snr_db, float echo, size_t blocks)
{
    listener ear = listener_for(&cell);
    hear_once(&ear, cell, 1e-3 * (double)(blocks * cell.period_ms) - 1e-3, snr_db, echo);
    close_listener(&ear);
    return (double)ear.decoded / (double)blocks;
}
