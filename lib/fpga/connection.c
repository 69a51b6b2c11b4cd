/* SPDX-License-Identifier: GPL-3.0-or-later */
/* UDP and serial ports. */
#include "fpga/connection.h"

#include "common/common.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/serial.h>
#include <netdb.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <termios.h>

srfsc_status srfsc_connect_udp(const srfsc_address *address, srfsc_connection *self,
                               srfsc_error *error)
{
    const struct addrinfo hints = {.ai_socktype = SOCK_DGRAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *found = NULL;
    const int result = getaddrinfo(address->first, address->second, &hints, &found);
    if (result != 0)
        return SRFSC_FAIL(error, SRFSC_ERROR_DEVICE, "cannot find the host %s: %s", address->first,
                          gai_strerror(result));
    /* Few devices speak IPv6, and "localhost" may name it first. */
    const struct addrinfo *chosen = found;
    while (chosen->ai_family != AF_INET && chosen->ai_next != NULL)
        chosen = chosen->ai_next;
    self->descriptor = socket(chosen->ai_family, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    const bool connects = self->descriptor >= 0 &&
                          connect(self->descriptor, chosen->ai_addr, chosen->ai_addrlen) == 0;
    const int cause = errno;
    freeaddrinfo(found);
    return connects ? SRFSC_OK
                    : SRFSC_FAIL(error, SRFSC_ERROR_DEVICE, "cannot connect: %s", strerror(cause));
}

srfsc_status srfsc_open_special(const char *path, int flags, int *descriptor, srfsc_error *error)
{
    struct stat facts;
    if (stat(path, &facts) == 0) {
        if (!S_ISCHR(facts.st_mode) && !S_ISFIFO(facts.st_mode))
            return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                              "%s is neither a character device nor a FIFO", path);
        /* Holding both ends of a FIFO, we neither wait for the other side nor see it leave. */
        *descriptor = open(path, (S_ISFIFO(facts.st_mode) ? O_RDWR | O_NONBLOCK : flags) |
                                     O_NOCTTY | O_CLOEXEC);
        if (*descriptor >= 0)
            return SRFSC_OK;
    }
    return SRFSC_FAIL(error, SRFSC_ERROR_DEVICE, "cannot open %s: %s", path, strerror(errno));
}

srfsc_status srfsc_claim(const char *path, int descriptor, srfsc_error *error)
{
    if (flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        return SRFSC_FAIL(error, SRFSC_ERROR_DEVICE, "%s is in use by another decoder or program",
                          path);
    return SRFSC_OK;
}

static speed_t speed_of(size_t baud)
{
    static const struct {
        size_t baud;
        speed_t speed;
    } speeds[] = {{9600, B9600},       {19200, B19200},     {38400, B38400},
                  {57600, B57600},     {115200, B115200},   {230400, B230400},
                  {460800, B460800},   {500000, B500000},   {921600, B921600},
                  {1000000, B1000000}, {1500000, B1500000}, {2000000, B2000000},
                  {3000000, B3000000}, {4000000, B4000000}};
    for (size_t i = 0; i < sizeof speeds / sizeof *speeds; i++)
        if (speeds[i].baud == baud)
            return speeds[i].speed;
    return B0;
}

static bool make_raw(int descriptor, speed_t speed)
{
    struct termios line;
    if (tcgetattr(descriptor, &line) != 0)
        return false;
    line.c_iflag = line.c_oflag = line.c_lflag = 0;
    line.c_cflag = CS8 | CLOCAL | CREAD;
    line.c_cc[VMIN] = 1;
    line.c_cc[VTIME] = 0;
    return cfsetispeed(&line, speed) == 0 && cfsetospeed(&line, speed) == 0 &&
           tcsetattr(descriptor, TCSANOW, &line) == 0 && tcflush(descriptor, TCIFLUSH) == 0;
}

/* An FTDI bridge would hold each short reply for up to 16 ms. Other ports may refuse. */
static void ask_for_low_latency(int descriptor)
{
    struct serial_struct port;
    if (ioctl(descriptor, TIOCGSERIAL, &port) != 0)
        return;
    port.flags |= (int)ASYNC_LOW_LATENCY;
    ioctl(descriptor, TIOCSSERIAL, &port);
}

srfsc_status srfsc_connect_serial(const srfsc_address *address, srfsc_connection *self,
                                  srfsc_error *error)
{
    const char *path = address->first;
    const speed_t speed = speed_of(address->baud);
    if (speed == B0)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "baud must be a standard rate from 9600 to 4000000, such as 115200, "
                          "921600 or 1000000, not %zu",
                          address->baud);
    srfsc_status status = srfsc_open_special(path, O_RDWR | O_NONBLOCK, &self->descriptor, error);
    if (status == SRFSC_OK)
        status = srfsc_claim(path, self->descriptor, error);
    if (status == SRFSC_OK && !make_raw(self->descriptor, speed))
        return SRFSC_FAIL(error, SRFSC_ERROR_DEVICE, "cannot use %s as a serial port: %s", path,
                          strerror(errno));
    if (status == SRFSC_OK)
        ask_for_low_latency(self->descriptor);
    return status;
}
