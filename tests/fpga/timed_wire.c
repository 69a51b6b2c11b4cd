/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A gigabit wire before a device that takes no time, which leaves the host to be tested. */
#include "stock_device.h"
#include "timed_link.h"

#define BYTE_TIME 8e-9
#define FRAMING_BYTES 66 /* preamble, Ethernet, IP and UDP headers, FCS and gap */

const bool link_decodes = false;
static double seconds;
static srfsc_wire wire;
static size_t request_size;
static srfsc_packet reply;

double link_seconds(void)
{
    return seconds;
}

bool link_is_ready(void)
{
    return true;
}

void link_send(const uint8_t *bytes, size_t size)
{
    if (reply.version == 0)
        srfsc_wire_init(&wire);
    reply = stock_reply(bytes, size);
    request_size = size;
}

void link_run(void)
{
    uint8_t bytes[SRFSC_PACKET_BYTES];
    seconds += (double)(request_size + FRAMING_BYTES) * BYTE_TIME;
    if (request_size != 0)
        link_deliver(bytes, srfsc_wire_write(&wire, &reply, bytes));
    request_size = 0;
}
