/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "port.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/if_tun.h>
#include <net/if.h>
#include <netdb.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#define BOARD_PORT 5000

int sim_fail(int status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("srfsc-fpga-sim: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    return status;
}

static int cannot(const char *verb, const char *what)
{
    return sim_fail(SIM_FAILED, "cannot %s %s: %s", verb, what, strerror(errno));
}

static int announce_udp(int socket)
{
    struct sockaddr_storage bound = {0};
    socklen_t size = sizeof bound;
    char host[NI_MAXHOST];
    char service[NI_MAXSERV];
    if (getsockname(socket, (struct sockaddr *)&bound, &size) != 0 ||
        getnameinfo((struct sockaddr *)&bound, size, host, sizeof host, service, sizeof service,
                    NI_NUMERICHOST | NI_NUMERICSERV) != 0)
        return cannot("name", "the socket");
    printf(bound.ss_family == AF_INET6 ? "udp://[%s]:%s\n" : "udp://%s:%s\n", host, service);
    return SIM_DONE;
}

static bool is_port_number(const char *text)
{
    return text[0] != '\0' && text[strspn(text, "0123456789")] == '\0' &&
           strtoul(text, NULL, 10) <= 65535;
}

static int open_udp(char *host, sim_port *port)
{
    char *colon = strrchr(host, ':');
    if (colon == NULL || !is_port_number(colon + 1))
        return sim_fail(SIM_USAGE, "'udp://%s' needs a port from 0 to 65535", host);
    const bool is_ipv6 = host[0] == '[' && colon[-1] == ']';
    colon[is_ipv6 ? -1 : 0] = '\0';
    const char *name = host[0] == '\0' ? "127.0.0.1" : host + is_ipv6;
    const struct addrinfo hints = {.ai_family = is_ipv6 ? AF_INET6 : AF_INET,
                                   .ai_socktype = SOCK_DGRAM};
    struct addrinfo *found = NULL;
    const int result = getaddrinfo(name, colon + 1, &hints, &found);
    if (result != 0)
        return sim_fail(SIM_FAILED, "cannot find the host %s: %s", name, gai_strerror(result));
    port->is_datagram = port->is_socket = true;
    port->input = port->output = socket(found->ai_family, SOCK_DGRAM | SOCK_NONBLOCK, 0);
    const int status = port->input >= 0 && bind(port->input, found->ai_addr, found->ai_addrlen) == 0
                           ? announce_udp(port->input)
                           : cannot("listen on port", colon + 1);
    freeaddrinfo(found);
    return status;
}

/* The host's end stays open here, so that hosts may come and go. */
static const char *make_terminal(int *master)
{
    *master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
    const char *path =
        *master >= 0 && grantpt(*master) == 0 && unlockpt(*master) == 0 ? ptsname(*master) : NULL;
    const int end = path != NULL ? open(path, O_RDWR | O_NOCTTY) : -1;
    struct termios line;
    if (end < 0 || tcgetattr(end, &line) != 0)
        return NULL;
    cfmakeraw(&line);
    return tcsetattr(end, TCSANOW, &line) == 0 ? path : NULL;
}

/* Only what a killed simulator may have left is replaced. */
static bool make_link(const char *terminal, const char *link)
{
    static const char terminals[] = "/dev/pts/";
    char target[sizeof terminals] = "";
    if (readlink(link, target, sizeof target - 1) > 0 && strcmp(target, terminals) == 0)
        unlink(link);
    return symlink(terminal, link) == 0;
}

static int open_serial(const char *link, sim_port *port)
{
    const char *terminal = make_terminal(&port->input);
    if (terminal == NULL)
        return cannot("make", "a pseudo-terminal");
    port->output = port->input;
    if (link[0] != '\0' && !make_link(terminal, link))
        return cannot("make the link", link);
    port->link = link[0] != '\0' ? link : NULL;
    printf("serial:%s\n", link[0] != '\0' ? link : terminal);
    return SIM_DONE;
}

void sim_remove_link(const sim_port *port)
{
    if (port->link == NULL)
        return;
    const char *terminal = ptsname(port->input);
    char target[PATH_MAX] = "";
    if (terminal != NULL && readlink(port->link, target, sizeof target - 1) > 0 &&
        strcmp(target, terminal) == 0)
        unlink(port->link);
}

static int open_fifo(const char *path, int *descriptor)
{
    struct stat facts;
    if ((mkfifo(path, 0600) != 0 && errno != EEXIST) || stat(path, &facts) != 0)
        return cannot("make the FIFO", path);
    if (!S_ISFIFO(facts.st_mode))
        return sim_fail(SIM_USAGE, "%s exists and is no FIFO", path);
    *descriptor = open(path, O_RDWR | O_NONBLOCK);
    return *descriptor >= 0 ? SIM_DONE : cannot("open", path);
}

static int open_fifos(char *requests, sim_port *port)
{
    char *replies = strrchr(requests, ',');
    if (replies == NULL)
        return sim_fail(SIM_USAGE, "'dev:%s' needs two paths with a comma between", requests);
    *replies++ = '\0';
    int status = open_fifo(requests, &port->input);
    if (status == SIM_DONE)
        status = open_fifo(replies, &port->output);
    if (status == SIM_DONE)
        printf("dev:%s,%s\n", requests, replies);
    return status;
}

static int open_tap(const char *name, const char *board_address, sim_port *port)
{
    struct ifreq request = {.ifr_flags = IFF_TAP | IFF_NO_PI};
    if (name[0] == '\0' || strlen(name) >= sizeof request.ifr_name)
        return sim_fail(SIM_USAGE, "'tap:%s' needs a name of 1 to %zu characters", name,
                        sizeof request.ifr_name - 1);
    memcpy(request.ifr_name, name, strlen(name));
    port->is_datagram = true;
    port->input = port->output = open("/dev/net/tun", O_RDWR | O_NONBLOCK);
    if (port->input < 0 || ioctl(port->input, TUNSETIFF, &request) != 0)
        return sim_fail(SIM_FAILED,
                        "cannot open the TAP device %s: %s (it takes root, or 'ip tuntap add %s "
                        "mode tap user USER' first)",
                        name, strerror(errno), name);
    printf("udp://%s:%d\n", board_address, BOARD_PORT);
    return SIM_DONE;
}

static char *after(char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

int sim_open_port(char *place, const char *board_address, sim_port *port)
{
    *port = (sim_port){.input = STDIN_FILENO, .output = STDOUT_FILENO};
    char *udp = after(place, "udp://");
    char *serial = after(place, "serial:");
    char *dev = after(place, "dev:");
    char *tap = after(place, "tap:");
    if (tap != NULL)
        return open_tap(tap, board_address, port);
    if (udp != NULL)
        return open_udp(udp, port);
    if (serial != NULL)
        return open_serial(serial, port);
    if (dev != NULL)
        return open_fifos(dev, port);
    if (strcmp(place, "-") == 0)
        return SIM_DONE;
    return sim_fail(SIM_USAGE, "cannot listen on '%s'; --help lists the choices", place);
}
