/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <srfsc/meter.h>

#include "common/common.h"
#include "common/pattern.h"

#include <math.h>
#include <srfsc/decoder.h>
#include <srfsc/encoder.h>
#include <stdlib.h>

static const double CONFIDENCE = 0.95;
static const double LOWEST_SNR_DB = -30;
static const double HIGHEST_SNR_DB = 60;
/* Several times what the SNR of one burst is uncertain by. */
static const double SNR_JUMP_DB = 2.5;

enum {
    LONGEST_STRETCH = 100,
    CONVINCING_INVERSIONS = 8,
    /* A new transmitter that is first heard past this frame was on the air long before. */
    LATEST_START = 4096,
    /* A recording that is played again goes back this far, to one of so many first frames. */
    LOOP_DISTANCE = 64,
    LOOP_START = 16,
    /* A transmitter whose flowgraph restarts adds one to its run; so many runs may go unheard. */
    MOST_RESUMPTIONS = 16,
    /* So many frames may wait in buffers between a radio that overflows and the meter. */
    OVERFLOW_REACH = 4096
};

typedef struct tally {
    uint64_t arrived, missed, frame_errors, undetected, bit_errors;
    double squared_errors, snr_sum, ebn0_sum, sinr_sum;
} tally;

struct srfsc_meter {
    srfsc_meter_options options;
    size_t payload_bits;
    uint8_t *expected;
    uint8_t *inversion; /* the payload bits that the wrong LLR sign flips */
    tally total;
    /* Frames in a row at one SNR go to the point of their mean. Sorting them one by one would sort
     * them by their own noise, and bend the curve. */
    tally stretch;
    tally *points;
    size_t point_count;
    srfsc_burst_header latest;
    uint32_t first_number;
    uint64_t repeats, restarts, inverted_frames, discarded;
    bool is_interrupted;
    uint64_t overflow_losses;
    uint32_t overflows;      /* as the latest burst reported them */
    uint64_t unplaced;       /* overflows that were noted and have shown no gap yet */
    uint64_t unplaced_until; /* the count of arrivals at which they are given up */
    bool is_next_gap_blamed; /* an overflow may have begun in the latest frame */
    tally blameless;         /* the stretch without its latest frame, if that was wrong */
    bool has_suspect;
};

void srfsc_test_payload(uint64_t seed, uint64_t frame_number, uint8_t *bits, size_t bit_count)
{
    uint64_t state = srfsc_next_pattern_word(&seed) + frame_number % SRFSC_FRAME_NUMBERS;
    srfsc_fill_pattern(srfsc_next_pattern_word(&state), bits, bit_count);
}

/* Sends zeros, and decodes them with the wrong sign. The code is linear, so any payload would have
 * the same bits flipped. */
static srfsc_status find_inversion(srfsc_meter *self, const srfsc_code *code, srfsc_error *error)
{
    const size_t count = srfsc_code_coded_bits(code);
    uint8_t *codeword = srfsc_allocate(count);
    srfsc_encoder *encoder = NULL;
    srfsc_decoder *decoder = NULL;
    const srfsc_decoder_options exact = {.struct_size = sizeof exact, .backend = "reference"};
    srfsc_status status = codeword != NULL ? srfsc_encoder_create(code, NULL, &encoder, error)
                                           : SRFSC_NO_MEMORY(error, "a codeword");
    if (status == SRFSC_OK)
        status = srfsc_decoder_create(code, &exact, &decoder, error);
    if (status == SRFSC_OK)
        status = srfsc_encode(encoder, self->expected, 1, codeword, error);
    if (status == SRFSC_OK) {
        int8_t *llrs = (int8_t *)codeword;
        for (size_t i = 0; i < count; i++)
            llrs[i] = (int8_t)(codeword[i] ? 8 : -8);
        status = srfsc_decode_i8(decoder, llrs, 1, self->inversion, NULL, error);
    }
    srfsc_decoder_destroy(decoder);
    srfsc_encoder_destroy(encoder);
    free(codeword);
    return status;
}

static srfsc_status set_up(srfsc_meter *self, const srfsc_code *code,
                           const srfsc_meter_options *given, srfsc_error *error)
{
    srfsc_meter_options *options = &self->options;
    const srfsc_status status = srfsc_read_options(given, options, sizeof *options, error);
    if (status != SRFSC_OK)
        return status;
    if (options->snr_step_db == 0)
        options->snr_step_db = 0.5;
    if (!(options->snr_step_db >= 0.1 && options->snr_step_db <= 100))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the SNR step must be from 0.1 to 100 dB, not %g", options->snr_step_db);
    self->payload_bits = srfsc_code_payload_bits(code);
    self->point_count = (size_t)((HIGHEST_SNR_DB - LOWEST_SNR_DB) / options->snr_step_db) + 2;
    self->points = calloc(self->point_count, sizeof *self->points);
    self->expected = srfsc_allocate(self->payload_bits);
    self->inversion = srfsc_allocate(self->payload_bits);
    if (self->points == NULL || self->expected == NULL || self->inversion == NULL)
        return SRFSC_NO_MEMORY(error, "a meter");
    return find_inversion(self, code, error);
}

srfsc_status srfsc_meter_create(const srfsc_code *code, const srfsc_meter_options *options,
                                srfsc_meter **meter, srfsc_error *error)
{
    if (code == NULL || meter == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the code or the place for the meter is NULL");
    *meter = calloc(1, sizeof **meter);
    if (*meter == NULL)
        return SRFSC_NO_MEMORY(error, "a meter");
    const srfsc_status status = set_up(*meter, code, options, error);
    if (status != SRFSC_OK) {
        srfsc_meter_destroy(*meter);
        *meter = NULL;
    }
    return status;
}

void srfsc_meter_destroy(srfsc_meter *meter)
{
    if (meter == NULL)
        return;
    free(meter->points);
    free(meter->expected);
    free(meter->inversion);
    free(meter);
}

static void add(tally *sum, const tally *more)
{
    sum->arrived += more->arrived;
    sum->missed += more->missed;
    sum->frame_errors += more->frame_errors;
    sum->undetected += more->undetected;
    sum->bit_errors += more->bit_errors;
    sum->squared_errors += more->squared_errors;
    sum->snr_sum += more->snr_sum;
    sum->ebn0_sum += more->ebn0_sum;
    sum->sinr_sum += more->sinr_sum;
}

static double mean_snr(const tally *counted)
{
    return counted->snr_sum / (double)counted->arrived;
}

static size_t point_of_stretch(const srfsc_meter *self)
{
    const double snr = fmin(fmax(mean_snr(&self->stretch), LOWEST_SNR_DB), HIGHEST_SNR_DB);
    return (size_t)lround((snr - LOWEST_SNR_DB) / self->options.snr_step_db);
}

static uint64_t frames_left(const srfsc_meter *self)
{
    const uint64_t most = self->options.max_frames ? self->options.max_frames : UINT64_MAX;
    return most - self->total.arrived - self->total.missed;
}

/* False for a repeat. Otherwise gives the frames between the latest and this one. */
static bool follow(srfsc_meter *self, const srfsc_burst_header *header, uint64_t *missed)
{
    const uint32_t number = header->frame_number % SRFSC_FRAME_NUMBERS;
    const uint32_t ahead = (number - self->latest.frame_number) % SRFSC_FRAME_NUMBERS;
    const uint32_t behind = SRFSC_FRAME_NUMBERS - ahead;
    *missed = 0;
    if (self->total.arrived == 0)
        return true;
    const bool is_same_run = header->run == self->latest.run;
    const bool has_resumed = (header->run - self->latest.run) % SRFSC_RUNS <= MOST_RESUMPTIONS;
    if (has_resumed && ahead != 0 && ahead < behind) {
        *missed = is_same_run && !self->is_interrupted ? ahead - 1 : 0;
        self->discarded += ahead - 1 - *missed;
        self->restarts += !is_same_run;
        return true;
    }
    const bool has_looped =
        ahead != 0 && (number == 0 || (number < LOOP_START && behind > LOOP_DISTANCE));
    if (is_same_run && !has_looped) {
        self->repeats++;
        return false;
    }
    self->restarts++;
    *missed = number < LATEST_START ? number : 0;
    return true;
}

static tally compare(srfsc_meter *self, const srfsc_burst_report *report, const uint8_t *payload,
                     bool crc_failed)
{
    srfsc_test_payload(self->options.seed, report->header.frame_number, self->expected,
                       self->payload_bits);
    unsigned wrong = 0;
    unsigned unlike_inversion = 0;
    for (size_t i = 0; i < self->payload_bits; i++) {
        const uint8_t differs = payload[i] != self->expected[i];
        wrong += differs;
        unlike_inversion |= differs ^ self->inversion[i];
    }
    const bool is_wrong = wrong > 0 || crc_failed;
    /* Noise may hide an inversion in some frames, but only a right frame disproves it. */
    self->inverted_frames = is_wrong ? self->inverted_frames + !unlike_inversion : 0;
    return (tally){.arrived = 1,
                   .frame_errors = is_wrong,
                   .undetected = wrong > 0 && !crc_failed,
                   .bit_errors = wrong,
                   .squared_errors = (double)wrong * wrong,
                   .snr_sum = report->snr_db,
                   .ebn0_sum = report->ebn0_db,
                   .sinr_sum = report->sinr_db};
}

/* Frames that were missed between two stretches count for the weaker one. */
static void add_to_stretch(srfsc_meter *self, const srfsc_burst_header *header, tally frame)
{
    tally *stretch = &self->stretch;
    const double rise =
        stretch->arrived > 0 && frame.arrived > 0 ? frame.snr_sum - mean_snr(stretch) : 0;
    const bool has_changed = header->step != self->latest.step || header->run != self->latest.run ||
                             fabs(rise) > SNR_JUMP_DB;
    if (stretch->arrived > 0 && (has_changed || stretch->arrived == LONGEST_STRETCH)) {
        if (rise > 0) {
            stretch->missed += frame.missed;
            frame.missed = 0;
        }
        add(&self->points[point_of_stretch(self)], stretch);
        *stretch = (tally){0};
    }
    self->blameless = *stretch;
    self->blameless.missed += frame.missed;
    self->has_suspect = frame.frame_errors != 0;
    add(stretch, &frame);
}

/* Whether an overflow explains the gap before this arrival. */
static bool blame_gap(srfsc_meter *self, bool has_overflowed, uint64_t missed)
{
    const bool is_placed = has_overflowed || self->is_next_gap_blamed;
    self->is_next_gap_blamed = has_overflowed;
    if (self->total.arrived >= self->unplaced_until)
        self->unplaced = 0;
    if (missed == 0 || (!is_placed && self->unplaced == 0))
        return false;
    self->unplaced -= self->unplaced > 0;
    if (!is_placed && self->has_suspect) {
        self->stretch = self->blameless;
        self->overflow_losses++;
    }
    self->overflow_losses += missed;
    return true;
}

/* Frames that were lost across an unheard step were sent at an SNR that no point has. */
static bool skips_a_step(const srfsc_meter *self, const srfsc_burst_header *header)
{
    return header->run == self->latest.run && (header->step - self->latest.step) % SRFSC_STEPS > 1;
}

srfsc_meter_verdict srfsc_meter_count(srfsc_meter *meter, const srfsc_burst_report *report,
                                      const uint8_t *payload, bool crc_failed)
{
    const uint64_t left = frames_left(meter);
    uint64_t missed = 0;
    if (left == 0 || !follow(meter, &report->header, &missed))
        return (srfsc_meter_verdict){0};
    meter->is_interrupted = false;
    const bool has_overflowed = report->overflows != meter->overflows;
    meter->overflows = report->overflows;
    const bool is_off_curve = blame_gap(meter, has_overflowed, missed < left ? missed : left) ||
                              skips_a_step(meter, &report->header);
    meter->has_suspect = false;
    if (missed >= left) {
        meter->total.missed += left;
        meter->stretch.missed += is_off_curve ? 0 : left;
        return (srfsc_meter_verdict){.missed = left};
    }
    tally frame = compare(meter, report, payload, crc_failed);
    if (meter->total.arrived == 0)
        meter->first_number = report->header.frame_number % SRFSC_FRAME_NUMBERS;
    frame.missed = missed;
    add(&meter->total, &frame);
    if (is_off_curve)
        frame.missed = 0;
    const bool is_wrong = frame.frame_errors != 0;
    if (has_overflowed && is_wrong) {
        meter->overflow_losses++;
        frame = (tally){.missed = frame.missed};
    }
    add_to_stretch(meter, &report->header, frame);
    meter->latest = report->header;
    return (srfsc_meter_verdict){missed, true, is_wrong};
}

void srfsc_meter_interrupt(srfsc_meter *meter)
{
    meter->is_interrupted = true;
}

void srfsc_meter_note_overflow(srfsc_meter *meter)
{
    meter->unplaced++;
    meter->unplaced_until = meter->total.arrived + OVERFLOW_REACH;
}

void srfsc_meter_miss_rest(srfsc_meter *meter)
{
    if (meter->options.max_frames == 0)
        return;
    const uint64_t due = frames_left(meter);
    const uint64_t left = due > meter->discarded ? due - meter->discarded : 0;
    meter->total.missed += left;
    /* Those before the first arrival say nothing about the latest SNR. */
    if (left > meter->first_number)
        meter->stretch.missed += left - meter->first_number;
}

bool srfsc_meter_is_full(const srfsc_meter *meter)
{
    return frames_left(meter) == 0;
}

static double ratio(double part, double whole)
{
    return whole > 0 ? part / whole : NAN;
}

static srfsc_meter_counts counts_of(const srfsc_meter *self, const tally *counted)
{
    const uint64_t frames = counted->arrived + counted->missed;
    const uint64_t lost = counted->missed + counted->frame_errors;
    const double arrived = (double)counted->arrived;
    return (srfsc_meter_counts){
        .frames = frames,
        .missed = counted->missed,
        .frame_errors = counted->frame_errors,
        .undetected = counted->undetected,
        .bit_errors = counted->bit_errors,
        .fer = ratio((double)lost, (double)frames),
        .fer_interval = srfsc_rate_interval(lost, frames, CONFIDENCE),
        .ber = ratio((double)counted->bit_errors, arrived * (double)self->payload_bits),
        .ber_interval = srfsc_bit_rate_interval(counted->bit_errors, counted->squared_errors,
                                                counted->arrived, self->payload_bits, CONFIDENCE),
        .snr_db = ratio(counted->snr_sum, arrived),
        .ebn0_db = ratio(counted->ebn0_sum, arrived),
        .sinr_db = ratio(counted->sinr_sum, arrived),
        .overflow_losses = self->overflow_losses,
        .repeats = self->repeats,
        .restarts = self->restarts,
        .discarded = self->discarded,
        .is_inverted = self->inverted_frames >= CONVINCING_INVERSIONS};
}

srfsc_meter_counts srfsc_meter_total(const srfsc_meter *meter)
{
    return counts_of(meter, &meter->total);
}

size_t srfsc_meter_curve(const srfsc_meter *meter, srfsc_meter_counts *points, size_t room)
{
    size_t count = 0;
    for (size_t index = 0; index < meter->point_count; index++) {
        tally point = meter->points[index];
        if (meter->stretch.arrived > 0 && index == point_of_stretch(meter))
            add(&point, &meter->stretch);
        if (point.arrived > 0 && count++ < room)
            points[count - 1] = counts_of(meter, &point);
    }
    return count;
}
