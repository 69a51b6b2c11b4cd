/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "fpga/transport.h"

#include "common/common.h"
#include "fpga/connection.h"
#include "fpga/datagrams.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#define LONGEST_WAIT 0.05
#define LONGEST_LEAP (2 * LONGEST_WAIT)
#define REOPEN_PAUSE 0.05
#define NAP_NANOSECONDS 40000 /* Linux adds up to 50,000 */

struct srfsc_transport {
    const srfsc_address *address;
    srfsc_connection connection;
    double clock, last_reading, next_attempt;
    srfsc_error trouble;
    srfsc_outbox outbox;
    double outbox_limit;
};

double srfsc_transport_clock(srfsc_transport *self)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    const double reading = (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
    self->clock += fmin(reading - self->last_reading, LONGEST_LEAP);
    self->last_reading = reading;
    return self->clock;
}

static void disconnect(srfsc_transport *self)
{
    srfsc_connection *connection = &self->connection;
    srfsc_stop_simulator(connection);
    srfsc_stop_relay(connection);
    if (connection->descriptor >= 0)
        close(connection->descriptor);
    *connection = (srfsc_connection){.descriptor = -1};
}

static srfsc_status connect_device(srfsc_transport *self, srfsc_error *error)
{
    static srfsc_connector *const connectors[] = {[SRFSC_LINK_UDP] = srfsc_connect_udp,
                                                  [SRFSC_LINK_SERIAL] = srfsc_connect_serial,
                                                  [SRFSC_LINK_DEV] = srfsc_connect_dev,
                                                  [SRFSC_LINK_SIM] = srfsc_connect_sim};
    self->next_attempt = srfsc_transport_clock(self) + REOPEN_PAUSE;
    const srfsc_status status =
        connectors[self->address->kind](self->address, &self->connection, error);
    if (status != SRFSC_OK)
        disconnect(self);
    return status;
}

srfsc_status srfsc_transport_open(const srfsc_address *address, srfsc_transport **transport,
                                  srfsc_error *error)
{
    srfsc_transport *self = *transport = calloc(1, sizeof *self);
    if (self == NULL)
        return SRFSC_NO_MEMORY(error, "the link to the device");
    self->address = address;
    self->connection.descriptor = -1;
    return connect_device(self, error);
}

void srfsc_transport_close(srfsc_transport *self)
{
    if (self == NULL)
        return;
    /* Closing would wait for these bytes to leave. */
    if (self->address->kind == SRFSC_LINK_SERIAL && self->connection.descriptor >= 0)
        tcflush(self->connection.descriptor, TCOFLUSH);
    disconnect(self);
    free(self);
}

/* False if the time is up. */
static bool wait_for(srfsc_transport *self, short events, double limit)
{
    const double left = limit - srfsc_transport_clock(self);
    struct pollfd wanted = {.fd = self->connection.descriptor, .events = events};
    if (left > 0)
        poll(&wanted, 1, (int)ceil(1000 * fmin(left, LONGEST_WAIT)));
    return left > 0;
}

static bool would_block(ssize_t result)
{
    return result < 0 && (errno == EAGAIN || errno == EINTR);
}

static void note_failure(srfsc_transport *self, ssize_t result)
{
    srfsc_describe_error(&self->trouble, SRFSC_ERROR_DEVICE, "%s",
                         result < 0 ? strerror(errno) : "the link was closed");
    if (self->address->kind != SRFSC_LINK_UDP)
        disconnect(self);
}

static ssize_t send_some(srfsc_transport *self, size_t done)
{
    const int descriptor = self->connection.descriptor;
    srfsc_outbox *outbox = &self->outbox;
    if (self->address->kind == SRFSC_LINK_UDP)
        return srfsc_send_datagrams(descriptor, outbox, done);
    if (self->address->kind == SRFSC_LINK_SERIAL)
        return write(descriptor, outbox->bytes + done, outbox->size - done);
    return send(descriptor, outbox->bytes + done, outbox->size - done, MSG_DONTWAIT | MSG_NOSIGNAL);
}

static ssize_t receive_some(const srfsc_transport *self, uint8_t *bytes, size_t capacity)
{
    const int descriptor = self->connection.descriptor;
    if (self->address->kind == SRFSC_LINK_UDP)
        return srfsc_receive_datagrams(descriptor, bytes, capacity);
    if (self->address->kind == SRFSC_LINK_SERIAL)
        return read(descriptor, bytes, capacity);
    return recv(descriptor, bytes, capacity, MSG_DONTWAIT);
}

static void flush(srfsc_transport *self)
{
    if (self->outbox.count == 0)
        return;
    if (self->connection.descriptor < 0 && srfsc_transport_clock(self) >= self->next_attempt)
        connect_device(self, &self->trouble);
    for (size_t done = 0; self->connection.descriptor >= 0 && done < self->outbox.size;) {
        const ssize_t count = send_some(self, done);
        if (count > 0) {
            done += (size_t)count;
        } else if (!would_block(count)) {
            note_failure(self, count);
            break;
        } else if (!wait_for(self, POLLOUT, self->outbox_limit)) {
            break;
        }
    }
    self->outbox.count = self->outbox.size = 0;
}

void srfsc_transport_send(srfsc_transport *self, const uint8_t *bytes, size_t size, double limit)
{
    srfsc_outbox *outbox = &self->outbox;
    memcpy(outbox->bytes + outbox->size, bytes, size);
    outbox->size += size;
    outbox->sizes[outbox->count++] = size;
    self->outbox_limit = limit;
    if (outbox->count == SRFSC_PACKETS_PER_CALL || self->address->kind == SRFSC_LINK_SERIAL)
        flush(self);
}

void srfsc_transport_nap(srfsc_transport *self)
{
    flush(self);
    nanosleep(&(struct timespec){.tv_nsec = NAP_NANOSECONDS}, NULL);
}

size_t srfsc_transport_receive(srfsc_transport *self, uint8_t *bytes, size_t capacity, double limit)
{
    flush(self);
    do {
        if (self->connection.descriptor < 0)
            continue;
        const ssize_t count = receive_some(self, bytes, capacity);
        if (count > 0) {
            self->trouble.message[0] = '\0';
            return (size_t)count;
        }
        if (!would_block(count))
            note_failure(self, count);
    } while (wait_for(self, POLLIN, limit));
    return 0;
}

const char *srfsc_transport_trouble(const srfsc_transport *self)
{
    return self->trouble.message;
}
