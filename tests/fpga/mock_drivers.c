/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Preloaded, this gives terminals the ways of two drivers.
 *
 * $XDMA_NODE acts as a card-to-host node of Xilinx's XDMA. Unless it was opened with O_TRUNC, a
 * read waits for a full buffer, and then fails and drops what came. A second open fails.
 *
 * With $SERIAL_LOG every terminal has serial settings, and what is set goes to that file.
 * With $NO_SEGMENTS the network card cannot cut up a run of datagrams.
 */
#include <errno.h>
#include <linux/fcntl.h>
#include <linux/serial.h>
#include <poll.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <unistd.h>

#define EXPORTED __attribute__((visibility("default")))
#define TIMEOUT_MS 100

static int node = -1;
static bool ends_at_packets;

static int fail(int cause)
{
    errno = cause;
    return -1;
}

EXPORTED int open(const char *path, int flags, ...)
{
    va_list arguments;
    va_start(arguments, flags);
    const int mode = (flags & O_CREAT) != 0 ? va_arg(arguments, int) : 0;
    va_end(arguments);
    const char *wanted = getenv("XDMA_NODE");
    const bool is_node = wanted != NULL && strcmp(path, wanted) == 0;
    if (is_node && node >= 0)
        return fail(EBUSY);
    const int descriptor = (int)syscall(SYS_openat, AT_FDCWD, path, flags, mode);
    if (is_node) {
        node = descriptor;
        ends_at_packets = (flags & O_TRUNC) != 0;
    }
    return descriptor;
}

EXPORTED int close(int descriptor)
{
    if (descriptor == node)
        node = -1;
    return (int)syscall(SYS_close, descriptor);
}

/* poll lets the thread be cancelled, as the real read would. */
EXPORTED ssize_t read(int descriptor, void *bytes, size_t size)
{
    struct pollfd wanted = {.fd = descriptor, .events = POLLIN};
    size_t done = 0;
    do {
        if (poll(&wanted, 1, descriptor == node ? TIMEOUT_MS : -1) == 0)
            return fail(ETIMEDOUT);
        const ssize_t count = syscall(SYS_read, descriptor, (char *)bytes + done, size - done);
        if (count <= 0)
            return count;
        done += (size_t)count;
    } while (descriptor == node && !ends_at_packets && done < size);
    return (ssize_t)done;
}

EXPORTED int ioctl(int descriptor, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    struct serial_struct *port = va_arg(arguments, struct serial_struct *);
    va_end(arguments);
    const char *path = getenv("SERIAL_LOG");
    if (path == NULL || (request != TIOCGSERIAL && request != TIOCSSERIAL))
        return (int)syscall(SYS_ioctl, descriptor, request, port);
    if (request == TIOCGSERIAL) {
        *port = (struct serial_struct){.flags = ASYNC_SKIP_TEST, .baud_base = 24000000};
        return 0;
    }
    FILE *log = fopen(path, "a");
    if (log == NULL)
        return -1;
    fprintf(log, "flags %#x, base %d\n", (unsigned)port->flags, port->baud_base);
    return fclose(log);
}

EXPORTED int sendmmsg(int socket, struct mmsghdr *messages, unsigned count, int flags)
{
    unsigned plain = getenv("NO_SEGMENTS") != NULL ? 0 : count;
    while (plain < count && messages[plain].msg_hdr.msg_controllen == 0)
        plain++;
    return plain == 0 ? fail(EIO) : (int)syscall(SYS_sendmmsg, socket, messages, plain, flags);
}
