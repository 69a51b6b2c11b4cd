/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * DMA character devices. Their drivers often ignore poll and O_NONBLOCK, so two threads do the
 * blocking, and the rest of the library sees a socket.
 */
#include "common/common.h"
#include "fpga/connection.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#define PAUSE_MS 1

typedef struct pump {
    int from, to, socket;
    bool is_running;
    pthread_t thread;
    _Alignas(64) uint8_t bytes[1 << 16];
} pump;

struct srfsc_relay {
    pump out, in;
};

/* A DMA driver ends a long wait with a timeout of its own. */
static bool may_go_on(ssize_t result)
{
    return result >= 0 || errno == EINTR || errno == EAGAIN || errno == ETIMEDOUT;
}

static bool write_all(int descriptor, const uint8_t *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count = write(descriptor, bytes + done, size - done);
        if (!may_go_on(count))
            return false;
        if (count > 0)
            done += (size_t)count;
        else
            poll(NULL, 0, PAUSE_MS);
    }
    return true;
}

static void *run_pump(void *context)
{
    pump *self = context;
    for (;;) {
        const ssize_t count = read(self->from, self->bytes, sizeof self->bytes);
        if (!may_go_on(count) || (count > 0 && !write_all(self->to, self->bytes, (size_t)count)))
            break;
        if (count <= 0)
            poll(NULL, 0, PAUSE_MS);
    }
    shutdown(self->socket, SHUT_RDWR);
    return NULL;
}

/* Without signals, so that the caller's handlers and SIGPIPE stay out of these threads. */
static bool start_pump(pump *self)
{
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    errno = pthread_create(&self->thread, NULL, run_pump, self);
    self->is_running = errno == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return self->is_running;
}

static bool start_pumps(srfsc_connection *self)
{
    srfsc_relay *relay = self->relay;
    int pair[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, pair) != 0)
        return false;
    self->descriptor = pair[0];
    relay->out.socket = relay->out.from = relay->in.socket = relay->in.to = pair[1];
    /* FIFOs were opened without blocking. */
    return fcntl(relay->out.to, F_SETFL, 0) == 0 && fcntl(relay->in.from, F_SETFL, 0) == 0 &&
           start_pump(&relay->out) && start_pump(&relay->in);
}

/*
 * Xilinx's XDMA driver ends a read at the end of a packet only after O_TRUNC, which other character
 * devices ignore. The flag needs the right to write, and a node without that is tried without it.
 */
static srfsc_status open_for_replies(const char *path, int *descriptor, srfsc_error *error)
{
    const bool may_write = faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) == 0;
    return srfsc_open_special(path, may_write ? O_RDONLY | O_TRUNC : O_RDONLY, descriptor, error);
}

srfsc_status srfsc_connect_dev(const srfsc_address *address, srfsc_connection *self,
                               srfsc_error *error)
{
    srfsc_relay *relay = self->relay = srfsc_allocate(sizeof *relay);
    if (relay == NULL)
        return SRFSC_NO_MEMORY(error, "the device's buffers");
    relay->out.to = relay->in.from = relay->in.socket = -1;
    srfsc_status status = srfsc_open_special(address->first, O_WRONLY, &relay->out.to, error);
    if (status == SRFSC_OK)
        status = open_for_replies(address->second, &relay->in.from, error);
    if (status == SRFSC_OK)
        status = srfsc_claim(address->second, relay->in.from, error);
    if (status == SRFSC_OK && !start_pumps(self))
        return SRFSC_FAIL(error, SRFSC_ERROR_SYSTEM, "cannot start the device's threads: %s",
                          strerror(errno));
    return status;
}

static void stop_pump(const pump *self)
{
    if (!self->is_running)
        return;
    pthread_cancel(self->thread);
    pthread_join(self->thread, NULL);
}

void srfsc_stop_relay(srfsc_connection *self)
{
    srfsc_relay *relay = self->relay;
    if (relay == NULL)
        return;
    stop_pump(&relay->out);
    stop_pump(&relay->in);
    const int descriptors[] = {relay->out.to, relay->in.from, relay->in.socket};
    for (size_t i = 0; i < sizeof descriptors / sizeof *descriptors; i++)
        if (descriptors[i] >= 0)
            close(descriptors[i]);
    free(relay);
}
