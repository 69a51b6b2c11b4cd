/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "fpga/packet.h"
#include "fpga/transport.h"
#include "support/support.h"
#include "timed_link.h"

#include <string.h>

#define NAP 100e-6 /* as long as Linux makes it */

enum {
    ROOM = 4096
};

typedef struct delayed {
    double due;
    size_t size;
    uint8_t bytes[SRFSC_PACKET_BYTES];
} delayed;

typedef struct delay_line {
    size_t taken, given;
    delayed packets[ROOM];
} delay_line;

struct srfsc_transport {
    delay_line requests, replies;
};

double link_round_trip;
static srfsc_transport only;

static void put(delay_line *line, const uint8_t *bytes, size_t size)
{
    CHECK(line->given - line->taken < ROOM && size <= SRFSC_PACKET_BYTES, "too much is under way");
    delayed *packet = &line->packets[line->given++ % ROOM];
    packet->due = link_seconds() + link_round_trip / 2;
    packet->size = size;
    memcpy(packet->bytes, bytes, size);
}

static const delayed *take(delay_line *line)
{
    const delayed *packet = &line->packets[line->taken % ROOM];
    if (line->taken == line->given || packet->due > link_seconds())
        return NULL;
    line->taken++;
    return packet;
}

static void run(void)
{
    const delayed *request = link_is_ready() ? take(&only.requests) : NULL;
    if (request != NULL)
        link_send(request->bytes, request->size);
    link_run();
}

void link_deliver(const uint8_t *bytes, size_t size)
{
    put(&only.replies, bytes, size);
}

srfsc_status srfsc_transport_open(const srfsc_address *address, srfsc_transport **transport,
                                  srfsc_error *error)
{
    (void)address, (void)error;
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
    put(&self->requests, bytes, size);
}

size_t srfsc_transport_receive(srfsc_transport *self, uint8_t *bytes, size_t capacity, double limit)
{
    size_t size = 0;
    for (size_t count = 0; count < capacity / SRFSC_DATAGRAM_ROOM;) {
        const delayed *reply = take(&self->replies);
        if (reply == NULL && (count > 0 || link_seconds() >= limit))
            break;
        if (reply == NULL) {
            run();
            continue;
        }
        memcpy(bytes + size, reply->bytes, reply->size);
        size += reply->size;
        count++;
    }
    return size;
}

void srfsc_transport_nap(srfsc_transport *self)
{
    (void)self;
    const double end = link_seconds() + NAP;
    while (link_seconds() < end)
        run();
}

double srfsc_transport_clock(srfsc_transport *self)
{
    (void)self;
    return link_seconds();
}

const char *srfsc_transport_trouble(const srfsc_transport *self)
{
    (void)self;
    return "";
}
