/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cell/demodulator.h"

#include <math.h>

/* In units of the noise, of which the best of 336 wrong sequences reaches about 6.5. */
static const float CLEAR_SSS = 7;
static const float CLEAR_PSS_AND_SSS = 20;

srfsc_status srfsc_cell_demodulator_init(srfsc_cell_demodulator *self, const srfsc_stream *stream,
                                         srfsc_error *error)
{
    self->stream = stream;
    srfsc_fft_init(&self->fft);
    srfsc_sync_sequences_init(&self->sequences);
    const srfsc_nr_options bch = {.struct_size = sizeof bch, .link = "bch"};
    const srfsc_decoder_options options = {.struct_size = sizeof options, .list_size = 8};
    srfsc_code *code = NULL;
    srfsc_status status = srfsc_code_create_nr(&bch, &code, error);
    if (status == SRFSC_OK)
        status = srfsc_decoder_create(code, &options, &self->decoder, error);
    srfsc_code_destroy(code);
    return status;
}

void srfsc_cell_demodulator_release(srfsc_cell_demodulator *self)
{
    srfsc_decoder_destroy(self->decoder);
}

/* The power of the correlation with each shift of the second sequence. */
VECTORIZED static void correlate_shifts(const float complex *seen, const float *first,
                                        const float *second, float *powers)
{
    float complex plain[SSB_SYNC_LENGTH];
    for (size_t n = 0; n < SSB_SYNC_LENGTH; n++)
        plain[n] = seen[n] * first[n];
    for (size_t shift = 0; shift < SSB_SECOND_SHIFTS; shift += 2 * (size_t)LANES) {
        lanes re = {0}, im = {0}, next_re = {0}, next_im = {0};
        for (size_t n = 0; n < SSB_SYNC_LENGTH; n++) {
            const lanes *signs = (const lanes *)(second + shift + n);
            re += signs[0] * crealf(plain[n]);
            im += signs[0] * cimagf(plain[n]);
            next_re += signs[1] * crealf(plain[n]);
            next_im += signs[1] * cimagf(plain[n]);
        }
        *(lanes *)(powers + shift) = re * re + im * im;
        *(lanes *)(powers + shift + LANES) = next_re * next_re + next_im * next_im;
    }
}

size_t srfsc_find_cells(srfsc_cell_demodulator *self, srfsc_place place, unsigned sector,
                        unsigned *cell_ids)
{
    srfsc_grid_read(&self->grid, &self->fft, self->stream, place, true);
    srfsc_estimate_from_pss(&self->estimate, &self->fft, &self->grid,
                            srfsc_pss(&self->sequences, sector));
    const float complex *response = self->estimate.response + SSB_SYNC_FIRST;
    float complex seen[SSB_SYNC_LENGTH];
    float gain = 1e-30F, energy = 1e-30F;
    for (size_t n = 0; n < SSB_SYNC_LENGTH; n++)
        gain += sqrtf(srfsc_power(response[n]));
    for (size_t n = 0; n < SSB_SYNC_LENGTH; n++) {
        seen[n] = self->grid.elements.at[2][SSB_SYNC_FIRST + n] * (conjf(response[n]) / gain);
        energy += srfsc_power(seen[n]);
    }
    float powers[SSB_GROUPS];
    for (unsigned group = 0; group < SSB_GROUPS; group += SSB_SECOND_SHIFTS)
        correlate_shifts(seen, srfsc_sss_first(&self->sequences, group, sector),
                         self->sequences.second, powers + group);
    const float least = fmaxf(CLEAR_SSS, CLEAR_PSS_AND_SSS - self->estimate.score) * energy;
    size_t count = 0;
    for (; count < SRFSC_MOST_OVERLAID_CELLS; count++) {
        unsigned best = 0;
        for (unsigned group = 1; group < SSB_GROUPS; group++)
            best = powers[group] > powers[best] ? group : best;
        if (powers[best] < least)
            break;
        powers[best] = 0;
        cell_ids[count] = SSB_SECTORS * best + sector;
    }
    return count;
}

void srfsc_take_ssb(srfsc_cell_demodulator *self, srfsc_place place, unsigned cell_id,
                    unsigned dmrs_indices)
{
    srfsc_grid_read(&self->grid, &self->fft, self->stream, place, false);
    self->cell_id = cell_id;
    self->estimate.score = -1;
    for (unsigned index = 0; index < SSB_DMRS_SEQUENCES; index++) {
        if (!(dmrs_indices >> index & 1))
            continue;
        srfsc_ssb_elements pilots;
        srfsc_estimate trial;
        srfsc_ssb_pilots(&self->sequences, cell_id, index, &pilots);
        srfsc_estimate_from_pilots(&trial, &self->fft, &self->grid, &pilots);
        if (trial.score > self->estimate.score) {
            self->estimate = trial;
            self->dmrs_index = index;
        }
    }
}

void srfsc_demap_ssb(const srfsc_cell_demodulator *self, unsigned ssb_index, srfsc_ssb *block)
{
    const srfsc_estimate *estimate = &self->estimate;
    const float to_llr = estimate->noise > 0 ? 2 * sqrtf(2) / estimate->noise : 0;
    uint8_t scrambling[SRFSC_BCH_CODED_BITS];
    srfsc_pbch_scrambling(self->cell_id, ssb_index, scrambling);
    size_t bit = 0;
    for (int symbol = 1; symbol < SSB_SYMBOLS; symbol++) {
        const float complex turn = cexpf(I * estimate->phase_step * (float)(symbol - 2));
        for (size_t k = 0; k < SSB_SUBCARRIERS; k++) {
            if (!srfsc_is_pbch_data((size_t)symbol, k, self->cell_id))
                continue;
            const float complex matched =
                self->grid.elements.at[symbol][k] * conjf(estimate->response[k] * turn);
            const float gain = srfsc_power(estimate->response[k]) + 0.01F * estimate->noise;
            const float parts[] = {crealf(matched), cimagf(matched)};
            for (size_t part = 0; part < 2; part++, bit++) {
                block->llrs[bit] = (scrambling[bit] ? -to_llr : to_llr) * parts[part];
                block->symbols[bit] = gain > 0 ? parts[part] / gain : 0;
            }
        }
    }
    block->report.subcarriers = 0;
    for (size_t k = 0; k < SSB_SUBCARRIERS; k++)
        block->report.subcarriers += !self->grid.is_erased[k];
}

bool srfsc_ssb_passes(srfsc_cell_demodulator *self, unsigned ssb_index)
{
    srfsc_ssb block;
    uint8_t payload[SRFSC_BCH_PAYLOAD_BITS];
    srfsc_frame_report report;
    srfsc_demap_ssb(self, ssb_index, &block);
    return srfsc_decode_f32(self->decoder, block.llrs, 1, payload, &report, NULL) == SRFSC_OK &&
           report.crc == SRFSC_CRC_PASSED;
}
