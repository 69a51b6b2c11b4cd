/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A listener, and what tells a user why it hears badly or nothing. */
#include "common/common.h"
#include "modem/listener.h"
#include "modem/monitor.h"

#include <math.h>
#include <stdlib.h>

enum {
    REMEMBERED_OVERFLOWS = 32,
    AVERAGED_ECHOES = 32,
    /* The scout looks for two bursts' time, and then rests so many times as long. */
    SCOUT_REST = 8
};

/* While nothing is heard, it seeks headers where the energy is. */
typedef struct scout {
    srfsc_listener listener;
    srfsc_receiver_counts counts;
    uint64_t look_samples;
    uint64_t until; /* the count of samples at which its look or its rest ends */
    bool is_looking;
} scout;

struct srfsc_receiver {
    srfsc_air_format format;
    srfsc_listener listener;
    srfsc_monitor monitor;
    scout scout;
    srfsc_receiver_counts counts;
    uint64_t overflow_places[REMEMBERED_OVERFLOWS]; /* the latest, as the listener's positions */
};

static srfsc_status set_up_scout(scout *self, srfsc_air_format format, srfsc_error *error)
{
    self->look_samples = 2 * format.layout.samples +
                         (uint64_t)(8 * format.stream_rate * (double)format.layout.preamble);
    /* It takes each burst to end with its first group of payload symbols. */
    const size_t shortened =
        format.symbols - srfsc_min(format.symbols, format.payload_start + SRFSC_PILOT_SPACING + 1);
    format.symbols -= shortened;
    format.period -= shortened;
    format.layout.payload = srfsc_min(format.layout.payload, SRFSC_PILOT_SPACING);
    format.coded_bits = srfsc_min(format.coded_bits, format.layout.payload * format.modulation);
    format.max_offset = SRFSC_WIDEST_SEARCH;
    return srfsc_listener_init(&self->listener, &format, &self->counts, error);
}

static srfsc_status set_up(srfsc_receiver *self, const srfsc_code *code,
                           const srfsc_burst_options *given, srfsc_error *error)
{
    srfsc_burst_options options;
    srfsc_status status = srfsc_air_format_init(&self->format, code, given, &options, error);
    if (status != SRFSC_OK)
        return status;
    srfsc_receiver_counts *counts = &self->counts;
    counts->elsewhere_frequency = counts->level_db = counts->clipped = counts->adc_bits = NAN;
    counts->tone_db = counts->tone_frequency = counts->energy_db = counts->energy_frequency = NAN;
    counts->echo_db = counts->echo_span = NAN;
    self->listener.demodulator.llr_sign = options.positive_is_one ? -1 : 1;
    srfsc_monitor_init(&self->monitor, self->format.stream_rate, &self->listener.arena);
    status = srfsc_listener_init(&self->listener, &self->format, counts, error);
    if (status == SRFSC_OK)
        status = set_up_scout(&self->scout, self->format, error);
    if (status == SRFSC_OK)
        srfsc_receiver_reset(self);
    return status;
}

srfsc_status srfsc_receiver_create(const srfsc_code *code, const srfsc_burst_options *options,
                                   srfsc_receiver **receiver, srfsc_error *error)
{
    if (receiver == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the place for the receiver is NULL");
    *receiver = calloc(1, sizeof **receiver);
    if (*receiver == NULL)
        return SRFSC_NO_MEMORY(error, "a receiver");
    const srfsc_status status = set_up(*receiver, code, options, error);
    if (status != SRFSC_OK) {
        srfsc_receiver_destroy(*receiver);
        *receiver = NULL;
    }
    return status;
}

void srfsc_receiver_destroy(srfsc_receiver *receiver)
{
    if (receiver == NULL)
        return;
    srfsc_listener_release(&receiver->scout.listener);
    srfsc_listener_release(&receiver->listener);
    srfsc_air_format_release(&receiver->format);
    free(receiver);
}

const srfsc_burst_layout *srfsc_receiver_layout(const srfsc_receiver *receiver)
{
    return &receiver->format.layout;
}

const srfsc_receiver_counts *srfsc_receiver_summary(const srfsc_receiver *receiver)
{
    return &receiver->counts;
}

/* Swapped I and Q mirror the whole stream, so a shifted signal is then on the other side. */
static void plan_look(srfsc_receiver *self)
{
    const srfsc_air_format *format = &self->format;
    const double tuned = self->listener.tuner.shift;
    const double energy = self->counts.energy_frequency + format->frequency_shift;
    const double place = isnan(energy) ? -tuned : energy;
    /* The energy's centre is only known roughly, so the edge of the search counts as beyond it. */
    if (srfsc_is_hearing(&self->listener) ||
        fabs(place - tuned) * format->stream_rate < 0.8 * format->max_offset)
        return;
    srfsc_listener_reset(&self->scout.listener, place);
    self->scout.is_looking = true;
    self->scout.until = self->counts.samples + self->scout.look_samples;
}

static void note_elsewhere(srfsc_receiver *self, const srfsc_burst_report *report)
{
    const srfsc_air_format *format = &self->format;
    const double place = self->scout.listener.tuner.shift + report->frequency_offset;
    const double reach = format->max_offset / format->stream_rate;
    const double expected = report->is_swapped ? -format->frequency_shift : format->frequency_shift;
    if (fabs(place - self->listener.tuner.shift) <= reach)
        return;
    if (fabs(place - expected) <= reach) {
        srfsc_retune(&self->listener.tuner, expected);
        return;
    }
    self->counts.bursts_elsewhere++;
    self->counts.elsewhere_frequency = remainder(place, 1) - format->frequency_shift;
}

static void look(srfsc_receiver *self, const float *samples, size_t count)
{
    scout *scout = &self->scout;
    for (size_t done = 0; done < count;) {
        done += srfsc_listener_push(&scout->listener, samples + 2 * done, count - done);
        for (const srfsc_burst *burst; (burst = srfsc_listener_next(&scout->listener)) != NULL;)
            note_elsewhere(self, &burst->report);
    }
    if (self->counts.samples >= scout->until) {
        scout->is_looking = false;
        scout->until += SCOUT_REST * scout->look_samples;
    }
}

size_t srfsc_receiver_push(srfsc_receiver *receiver, const float *samples, size_t count)
{
    scout *scout = &receiver->scout;
    const size_t taken = srfsc_listener_push(&receiver->listener, samples, count);
    srfsc_watch(&receiver->monitor, samples, taken, srfsc_is_hearing(&receiver->listener),
                receiver->format.frequency_shift, &receiver->counts);
    if (scout->is_looking)
        look(receiver, samples, taken);
    else if (receiver->counts.samples >= scout->until)
        plan_look(receiver);
    return taken;
}

void srfsc_receiver_note_overflow(srfsc_receiver *receiver)
{
    receiver->overflow_places[receiver->counts.overflows++ % REMEMBERED_OVERFLOWS] =
        receiver->listener.end;
}

static uint32_t overflows_so_far(const srfsc_receiver *self)
{
    uint64_t count = self->counts.overflows;
    for (size_t k = 0; k < REMEMBERED_OVERFLOWS; k++)
        count -= self->overflow_places[k] > self->listener.burst_end;
    return (uint32_t)count;
}

static void count_burst(srfsc_receiver *self, srfsc_burst_report *report)
{
    srfsc_receiver_counts *counts = &self->counts;
    const double blanked = (double)self->listener.demodulator.sampler.blanker.blanked;
    report->overflows = overflows_so_far(self);
    report->frequency_offset +=
        (float)(self->listener.tuner.shift -
                (report->is_swapped ? -1 : 1) * self->format.frequency_shift);
    counts->bursts++;
    counts->blanked_samples += (uint64_t)llrint(blanked * self->format.stream_rate / 2);
    counts->is_swapped = report->is_swapped;
    counts->energy_db = counts->energy_frequency = NAN;
    if (!isfinite(report->echo_db))
        return;
    if (counts->equalized_bursts++ == 0)
        counts->echo_db = counts->echo_span = 0;
    const double averaged = (double)srfsc_min(counts->equalized_bursts, AVERAGED_ECHOES);
    counts->echo_db += (report->echo_db - counts->echo_db) / averaged;
    counts->echo_span += (report->echo_span - counts->echo_span) / averaged;
}

static const srfsc_burst *hand_over(srfsc_receiver *self, srfsc_burst *burst)
{
    const srfsc_tone *tone = srfsc_strongest_tone(&self->listener.notch);
    const double mirrored = self->listener.tuner.shift - self->format.frequency_shift;
    self->counts.tone_db = tone != NULL ? 10 * log10(tone->strength) : NAN;
    self->counts.tone_frequency =
        tone != NULL ? tone->step / (M_PI * self->format.stream_rate) + mirrored : NAN;
    if (burst != NULL)
        count_burst(self, &burst->report);
    return burst;
}

const srfsc_burst *srfsc_receiver_next(srfsc_receiver *receiver)
{
    return hand_over(receiver, srfsc_listener_next(&receiver->listener));
}

const srfsc_burst *srfsc_receiver_drain(srfsc_receiver *receiver)
{
    /* The counts go on to describe the stream, and not the silence that ends it. */
    srfsc_burst *burst = srfsc_listener_drain(&receiver->listener);
    if (burst != NULL)
        count_burst(receiver, &burst->report);
    else
        srfsc_receiver_reset(receiver);
    return burst;
}

void srfsc_receiver_reset(srfsc_receiver *receiver)
{
    srfsc_listener_reset(&receiver->listener, receiver->format.frequency_shift);
    receiver->scout.is_looking = false;
    receiver->scout.until = 0;
    for (size_t k = 0; k < REMEMBERED_OVERFLOWS; k++)
        receiver->overflow_places[k] = 0;
}
