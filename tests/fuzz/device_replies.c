/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The input scripts a device, and this file takes the place of the transport. The first byte picks
 * the link and the code. Each step then has two bytes, what to do and a size, and that many words:
 * raw bytes, or a reply with a right CRC, which no fuzzer would find by itself.
 */
#include "fuzz.h"

#include "common/common.h"
#include "fpga/device.h"

#include <stdlib.h>
#include <string.h>

enum {
    RAW = 1,
    SILENT = 2,
    REFUSES = 4,
    CONTINUES = 8, /* is not the last packet of its reply */
    LAG_SHIFT = 4, /* two bits: how many requests ago */
    PADDED = 64,   /* to as many frames as the request has */
    OTHER_VERSION = 128
};

struct srfsc_transport {
    srfsc_wire wire;
    const uint8_t *script, *end;
    srfsc_packet request;
    uint32_t offset;
    double clock;
};

static srfsc_transport scripted;
static srfsc_device device;

srfsc_status srfsc_transport_open(const srfsc_address *address, srfsc_transport **transport,
                                  srfsc_error *error)
{
    (void)address, (void)error;
    *transport = &scripted;
    return SRFSC_OK;
}

void srfsc_transport_close(srfsc_transport *self)
{
    (void)self;
}

void srfsc_transport_send(srfsc_transport *self, const uint8_t *bytes, size_t size, double limit)
{
    (void)limit;
    assert(size <= SRFSC_PACKET_BYTES && size % SRFSC_WORD == 0);
    if (bytes[0] != 0)
        self->request = (srfsc_packet){.type = bytes[5],
                                       .session = srfsc_load_word(bytes + 12),
                                       .sequence = srfsc_load_word(bytes + 16),
                                       .words = (srfsc_load_word(bytes + 8) & INT32_MAX) +
                                                (srfsc_load_word(bytes + 4) >> 16)};
}

size_t srfsc_transport_receive(srfsc_transport *self, uint8_t *bytes, size_t capacity, double limit)
{
    assert(capacity >= SRFSC_PACKET_BYTES);
    const bool has_step = self->end - self->script >= 2;
    const uint8_t step = has_step ? *self->script++ : SILENT;
    const size_t words = has_step ? *self->script++ : 0;
    self->clock = step & SILENT && limit > self->clock ? limit : self->clock + 1e-3;
    if (step & SILENT)
        return 0;
    uint8_t payload[SRFSC_PACKET_BYTES] = {0};
    const size_t size =
        srfsc_min(step & RAW ? words : SRFSC_WORD * words, (size_t)(self->end - self->script));
    memcpy(step & RAW ? bytes : payload, self->script, size);
    self->script += size;
    if (step & RAW)
        return size;
    srfsc_packet reply = {.version = SRFSC_FPGA_PROTOCOL_VERSION + (step >= OTHER_VERSION),
                          .type = step & REFUSES ? SRFSC_REFUSED : SRFSC_REPLY + self->request.type,
                          .is_last = !(step & CONTINUES),
                          .offset = self->offset,
                          .session = self->request.session,
                          .sequence = self->request.sequence - (step >> LAG_SHIFT & 3),
                          .words = words,
                          .payload = payload};
    if (step & PADDED && device.llr_words != 0)
        reply.words = srfsc_min(self->request.words / device.llr_words * device.result_words,
                                SRFSC_PACKET_PAYLOAD);
    self->offset = reply.is_last ? 0 : self->offset + (uint32_t)reply.words;
    return srfsc_wire_write(&self->wire, &reply, bytes);
}

void srfsc_transport_nap(srfsc_transport *self)
{
    (void)self;
}

double srfsc_transport_clock(srfsc_transport *self)
{
    return self->clock;
}

const char *srfsc_transport_trouble(const srfsc_transport *self)
{
    (void)self;
    return "";
}

static void quantize(void *context, size_t frame, int8_t *llrs)
{
    (void)context;
    memset(llrs, (int)frame % 2, device.length);
}

static void deliver(void *context, size_t frame, const uint8_t *codeword, uint32_t cycles,
                    bool was_resent)
{
    (void)cycles, (void)was_resent;
    /* Reads both ends of the codeword, for the sanitizer. */
    ((uint8_t *)context)[frame] = codeword[0] | codeword[(device.length - 1) / 8] | 1;
}

static srfsc_status decode_a_batch(srfsc_error *error)
{
    const size_t frames = srfsc_min(3 * device.request_frames, device.batch);
    assert(frames > 0);
    uint8_t *delivered = calloc(frames, 1);
    const srfsc_status status = srfsc_device_decode(
        &device, frames, &(srfsc_frame_io){delivered, quantize, deliver}, error);
    assert(status != SRFSC_OK || memchr(delivered, 0, frames) == NULL);
    free(delivered);
    return status;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const links[] = {"udp://device:1", "udp://device:1?mtu=128", "serial:device",
                                        "dev:to,from?mtu=200"};
    if (size == 0)
        return 0;
    if (scripted.script == NULL)
        srfsc_wire_init(&scripted.wire);
    scripted.script = data + 1;
    scripted.end = data + size;
    scripted.clock = scripted.offset = 0;
    memset(&device, 0, sizeof device);
    uint32_t words[SRFSC_NODE_TYPES + 1] = {1 + data[0] / 4 % 12};
    srfsc_address address;
    srfsc_error error = {0};
    srfsc_status status = srfsc_address_parse(links[data[0] % 4], &address, &error);
    assert(status == SRFSC_OK);
    status = srfsc_device_open(&device, &address, &error);
    if (status == SRFSC_OK)
        status = srfsc_device_load(
            &device, &(srfsc_image){.size = SRFSC_NODE_TYPES + 1, .words = words}, &error);
    if (status == SRFSC_OK)
        status = decode_a_batch(&error);
    assert(status == SRFSC_OK || (status == SRFSC_ERROR_DEVICE && error.message[0] != '\0'));
    assert(scripted.clock < 3 * (address.timeout + 1));
    srfsc_device_close(&device);
    return 0;
}
