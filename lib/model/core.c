/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "model/core.h"

#include "common/common.h"

#include <stdlib.h>
#include <string.h>

srfsc_status srfsc_core_init(srfsc_core *self, const srfsc_image *image, const srfsc_format *format,
                             unsigned frames_in_flight, srfsc_error *error)
{
    self->schedule = srfsc_schedule_start(image, frames_in_flight);
    self->channel_limit = srfsc_largest_magnitude(format->channel_bits);
    self->beat_size = (size_t)1 << srfsc_min(image->lane_stage, srfsc_image_stages(image));
    for (unsigned i = 0; i < frames_in_flight; i++) {
        srfsc_datapath *datapath = &self->datapaths[i];
        datapath->image = image;
        datapath->limit = srfsc_largest_magnitude(format->internal_bits);
        datapath->llrs = srfsc_allocate(sizeof(int16_t) << (srfsc_top_stage(image) + 1));
        datapath->partial_sums = srfsc_allocate((size_t)1 << srfsc_image_stages(image));
        if (datapath->llrs == NULL || datapath->partial_sums == NULL)
            return SRFSC_NO_MEMORY(error, "the hardware model");
    }
    return SRFSC_OK;
}

void srfsc_core_release(srfsc_core *self)
{
    for (unsigned i = 0; i < SRFSC_MAX_FRAMES_IN_FLIGHT; i++) {
        free(self->datapaths[i].llrs);
        free(self->datapaths[i].partial_sums);
    }
}

/* Padding is a sure 0, which f passes over. */
static void load(srfsc_core *self, const int16_t *llrs, const srfsc_cycle *cycle)
{
    const srfsc_image *image = self->schedule.image;
    int16_t *beat =
        srfsc_datapath_stage(&self->datapaths[cycle->input_slot], srfsc_top_stage(image)) +
        (cycle->input_beat << image->lane_stage);
    const size_t given = llrs != NULL && cycle->input_ready ? self->beat_size : 0;
    for (size_t i = 0; i < given; i++)
        beat[i] = srfsc_saturate(llrs[i], self->channel_limit);
    for (size_t i = given; i < (size_t)1 << image->lane_stage; i++)
        beat[i] = (int16_t)self->channel_limit;
}

void srfsc_core_clock(srfsc_core *self, const int16_t *llrs, uint8_t *bits, srfsc_cycle *cycle)
{
    srfsc_schedule_clock(&self->schedule, llrs != NULL, bits != NULL, cycle);
    if (cycle->loads)
        load(self, llrs, cycle);
    if (cycle->output_valid && bits != NULL)
        memcpy(bits,
               self->datapaths[cycle->output_slot].partial_sums +
                   cycle->output_beat * self->beat_size,
               self->beat_size);
    for (unsigned i = 0; i < self->schedule.slot_count; i++)
        if (cycle->issues[i])
            srfsc_datapath_execute(&self->datapaths[i], &cycle->steps[i]);
}

uint32_t srfsc_core_decode(srfsc_core *self, const int16_t *llrs, uint8_t *codeword)
{
    const size_t length = (size_t)1 << srfsc_image_stages(self->schedule.image);
    srfsc_cycle cycle = {0};
    for (size_t sent = 0, received = 0; received < length;) {
        srfsc_core_clock(self, sent < length ? llrs + sent : NULL, codeword + received, &cycle);
        sent += cycle.loads && cycle.input_ready ? self->beat_size : 0;
        received += cycle.output_valid ? self->beat_size : 0;
    }
    return cycle.output_cycles;
}
