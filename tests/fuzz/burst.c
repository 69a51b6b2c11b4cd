/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The first byte chooses the link. Ten bytes at a time then give a burst, with any header, gain and
 * damage; what is left is raw samples. Bursts go on to the meter and the deframer. */
#include "fuzz.h"

#include "fpga/fpga_backend.h"
#include "list/list.h"

#include <math.h>
#include <srfsc/meter.h>
#include <srfsc/packet.h>
#include <stdlib.h>
#include <string.h>

enum {
    STEP_BYTES = 10,
    MOST_STEPS = 3,
    MOST_BITS = 64,
    LINKS = 12
};

/* The header's decoder runs on the CPU, so the driver of devices is not linked. */
bool srfsc_names_fpga(const char *name)
{
    (void)name;
    return false;
}

srfsc_status srfsc_fpga_backend_create(const srfsc_code *code, const srfsc_decoder_options *options,
                                       srfsc_format format, srfsc_backend **backend,
                                       srfsc_error *error)
{
    (void)code, (void)options, (void)format, (void)backend, (void)error;
    abort();
}

const char *srfsc_fpga_fallback_reason(const srfsc_backend *backend)
{
    (void)backend;
    return NULL;
}

/* Nor does it keep a list. */
srfsc_status srfsc_list_create(const srfsc_framer *framer, const srfsc_decoder_options *options,
                               srfsc_list **list, srfsc_error *error)
{
    (void)framer, (void)options, (void)list, (void)error;
    abort();
}

void srfsc_list_destroy(srfsc_list *list)
{
    (void)list;
}

srfsc_status srfsc_list_act_as_0_1(srfsc_list *list, bool acts, srfsc_error *error)
{
    (void)list, (void)acts, (void)error;
    abort();
}

size_t srfsc_list_places(const srfsc_list *list)
{
    (void)list;
    abort();
}

void srfsc_list_load(srfsc_list *list, size_t place, srfsc_llrs llrs)
{
    (void)list, (void)place, (void)llrs;
    abort();
}

size_t srfsc_list_decode(srfsc_list *list, size_t count)
{
    (void)list, (void)count;
    abort();
}

// NOLINTNEXTLINE(readability-non-const-parameter): as declared
void srfsc_list_candidate(srfsc_list *list, size_t place, size_t rank, uint8_t *information)
{
    (void)list, (void)place, (void)rank, (void)information;
    abort();
}

bool srfsc_list_may_pass(srfsc_list *list, size_t place, size_t rank)
{
    (void)list, (void)place, (void)rank;
    abort();
}

/* Kept from one input to the next, because making a receiver takes longer than using it. */
typedef struct station {
    srfsc_code *code;
    srfsc_transmitter *transmitter;
    srfsc_receiver *receiver;
    srfsc_meter *meter;
    srfsc_packet_deframer *deframer;
    float *samples;
} station;

static station *station_for(unsigned choice)
{
    static station stations[LINKS];
    static const char *const modulations[] = {"bpsk", "qpsk", "16qam"};
    station *self = &stations[choice % LINKS];
    if (self->code != NULL)
        return self;
    const size_t length = choice % 2 ? MOST_BITS : 2;
    const srfsc_code_options code = {sizeof code, .length = length, .payload_bits = length};
    const srfsc_burst_options burst = {sizeof burst, .modulation = modulations[choice % 3],
                                       .samples_per_symbol = choice % LINKS < 10 ? 2 : 4};
    const int failed = srfsc_code_create(&code, &self->code, NULL) ||
                       srfsc_transmitter_create(self->code, &burst, &self->transmitter, NULL) ||
                       srfsc_receiver_create(self->code, &burst, &self->receiver, NULL) ||
                       srfsc_meter_create(self->code, NULL, &self->meter, NULL) ||
                       srfsc_packet_deframer_create(length, &self->deframer, NULL);
    assert(!failed);
    self->samples = calloc(srfsc_transmitter_layout(self->transmitter)->samples, 2 * sizeof(float));
    return self;
}

static void take(station *self, const srfsc_burst *burst)
{
    uint8_t bits[MOST_BITS];
    size_t size = 0;
    assert(isfinite(burst->report.snr_db) && isfinite(burst->report.frequency_offset));
    assert(isfinite(burst->report.sinr_db) && isfinite(burst->report.level_db));
    for (size_t i = 0; i < srfsc_code_coded_bits(self->code); i++) {
        assert(!isnan(burst->llrs[i]));
        bits[i] = burst->llrs[i] < 0;
    }
    srfsc_meter_count(self->meter, &burst->report, bits, false);
    srfsc_packet_deframer_push(self->deframer, bits, &size);
}

static void push(station *self, size_t count)
{
    for (size_t done = 0; done < count;) {
        const size_t taken =
            srfsc_receiver_push(self->receiver, self->samples + 2 * done, count - done);
        assert(taken > 0);
        done += taken;
        for (const srfsc_burst *burst; (burst = srfsc_receiver_next(self->receiver)) != NULL;)
            take(self, burst);
    }
}

/* One value of the burst, or every one from there on, may be replaced by any float. */
static void play(station *self, const uint8_t *step)
{
    const size_t count = srfsc_transmitter_layout(self->transmitter)->samples;
    uint8_t codeword[MOST_BITS];
    srfsc_burst_header header = {.run = step[1] / 4U, .step = step[1]};
    float value = 0;
    memcpy(&header.frame_number, step + 2, 3);
    memcpy(&value, step + 5, sizeof value);
    for (size_t i = 0; i < MOST_BITS; i++)
        codeword[i] = step[1 + i / 8] >> i % 8 & 1;
    srfsc_transmit(self->transmitter, &header, codeword, step[0] & 1 ? value : 1, self->samples);
    const size_t place = count * step[9] / 256;
    if (step[0] & 2)
        self->samples[2 * place] = value;
    for (size_t i = 2 * place; step[0] & 4 && i < 2 * count; i++)
        self->samples[i] = step[0] & 8 ? value * self->samples[i] : value;
    push(self, step[0] & 16 ? place : count);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    station *self = station_for(data[0]);
    size_t done = 1;
    for (int steps = 0; steps < MOST_STEPS && size - done >= STEP_BYTES;
         steps++, done += STEP_BYTES)
        play(self, data + done);
    const size_t raw = (size - done) / (2 * sizeof(float)) % 400;
    memcpy(self->samples, data + done, raw * 2 * sizeof(float));
    push(self, raw);
    for (const srfsc_burst *burst; (burst = srfsc_receiver_drain(self->receiver)) != NULL;)
        take(self, burst);
    return 0;
}
