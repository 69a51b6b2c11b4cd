/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Takes the place of the transport. The host's time includes framing the replies. */
#include "fpga/transport.h"
#include "stock_device.h"
#include "support/support.h"

#include <time.h>

enum {
    WAITING = 64
};

struct srfsc_transport {
    srfsc_wire wire;
    srfsc_packet replies[WAITING];
    size_t sent, received;
};

const char *start_stock_device(const char **way)
{
    *way = "without a link";
    return "fpga:sim";
}

srfsc_status srfsc_transport_open(const srfsc_address *address, srfsc_transport **transport,
                                  srfsc_error *error)
{
    (void)address, (void)error;
    static srfsc_transport only;
    srfsc_wire_init(&only.wire);
    *transport = &only;
    return SRFSC_OK;
}

void srfsc_transport_close(srfsc_transport *self)
{
    (void)self;
}

void srfsc_transport_send(srfsc_transport *self, const uint8_t *bytes, size_t size, double limit)
{
    (void)limit;
    self->replies[self->sent++ % WAITING] = stock_reply(bytes, size);
}

size_t srfsc_transport_receive(srfsc_transport *self, uint8_t *bytes, size_t capacity, double limit)
{
    (void)limit;
    CHECK(self->received < self->sent, "the host waits for nothing");
    size_t size = 0;
    for (size_t i = 0; i < capacity / SRFSC_DATAGRAM_ROOM && self->received < self->sent; i++)
        size +=
            srfsc_wire_write(&self->wire, &self->replies[self->received++ % WAITING], bytes + size);
    return size;
}

void srfsc_transport_nap(srfsc_transport *self)
{
    (void)self;
}

double srfsc_transport_clock(srfsc_transport *self)
{
    (void)self;
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

const char *srfsc_transport_trouble(const srfsc_transport *self)
{
    (void)self;
    return "";
}
