/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "design.h"
#include "port.h"

#include <errno.h>
#include <getopt.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#define IDLE_MS 200 /* bounds the delay of a signal that comes just before a wait */

static const char help[] =
    "Usage: srfsc-fpga-sim [--listen PLACE] [--design p64|hx8k]\n"
    "Serves the Verilog decoder, simulated by Verilator, as a device for --backend fpga:URI,\n"
    "and prints that address. The protocol has no authentication. SIGUSR1 resets the device.\n\n"
    "  --listen udp://[HOST]:PORT         Without a host, loopback; port 0 is any free one.\n"
    "                                     The default is udp://127.0.0.1:0.\n"
    "  --listen serial:[LINK]             A pseudo-terminal, and a symbolic link to it.\n"
    "  --listen dev:WRITE_PATH,READ_PATH  Two FIFOs, made if absent, as the host names them.\n"
    "  --listen -                         Standard input and output, until the input ends.\n"
    "  --design p64                       P = 64, two frames in flight (the default).\n"
    "  --design hx8k                      The iCE40 board, through its UART pins. Not on UDP.\n";

static sim_port port;
static struct sockaddr_storage host; /* who sent the last datagram */
static socklen_t host_size;
static volatile sig_atomic_t must_stop, must_reset;

/* What the host is not there to take is lost, as on a real link. */
void sim_emit(const uint8_t *bytes, size_t size)
{
    const ssize_t count =
        port.is_datagram ? sendto(port.output, bytes, size, 0, (struct sockaddr *)&host, host_size)
                         : write(port.output, bytes, size);
    if (count < 0 && errno == EPIPE)
        must_stop = true;
}

static ssize_t receive(uint8_t *bytes, size_t capacity)
{
    if (!port.is_datagram)
        return read(port.input, bytes, capacity);
    host_size = sizeof host;
    return recvfrom(port.input, bytes, capacity, 0, (struct sockaddr *)&host, &host_size);
}

static int serve(const sim_design *design)
{
    bool has_ended = false;
    for (bool is_busy = false; !must_stop && (is_busy || !has_ended); is_busy = design->work()) {
        if (must_reset) {
            must_reset = false;
            design->reset();
        }
        struct pollfd wanted = {.fd = port.input, .events = POLLIN};
        if (has_ended || poll(&wanted, 1, is_busy ? 0 : IDLE_MS) <= 0)
            continue;
        uint8_t bytes[2048];
        const ssize_t count = receive(bytes, sizeof bytes);
        if (count > 0)
            design->feed(bytes, (size_t)count, port.is_datagram);
        else if (count == 0 || errno == ECONNRESET)
            has_ended = !port.is_datagram;
        else if (errno != EAGAIN && errno != EINTR)
            return sim_fail(SIM_FAILED, "cannot read: %s", strerror(errno));
    }
    return SIM_DONE;
}

static void note_signal(int number)
{
    *(number == SIGUSR1 ? &must_reset : &must_stop) = true;
}

static int run(char *place, const char *design_name)
{
    const bool is_board = strcmp(design_name, "hx8k") == 0;
    if (!is_board && strcmp(design_name, "p64") != 0)
        return sim_fail(SIM_USAGE, "--design takes p64 or hx8k, not '%s'", design_name);
    if (is_board && strncmp(place, "udp:", 4) == 0)
        return sim_fail(SIM_USAGE, "the hx8k sends bytes, not datagrams: use --listen serial:");
    const sim_design *design = is_board ? &sim_hx8k : &sim_word_stream;
    const struct sigaction noting = {.sa_handler = note_signal};
    sigaction(SIGINT, &noting, NULL);
    sigaction(SIGTERM, &noting, NULL);
    sigaction(SIGUSR1, &noting, NULL);
    signal(SIGPIPE, SIG_IGN);
    design->reset();
    int status = sim_open_port(place, &port);
    fflush(stdout);
    if (status == SIM_DONE)
        status = serve(design);
    sim_remove_link(&port);
    return status;
}

int main(int argc, char **argv)
{
    static const struct option options[] = {{"listen", required_argument, NULL, 'l'},
                                            {"design", required_argument, NULL, 'd'},
                                            {"help", no_argument, NULL, 'h'},
                                            {"version", no_argument, NULL, 'v'},
                                            {0}};
    static char loopback[] = "udp://127.0.0.1:0";
    char *place = loopback;
    const char *design = "p64";
    for (int option; (option = getopt_long(argc, argv, "h", options, NULL)) != -1;) {
        if (option == 'l')
            place = optarg;
        else if (option == 'd')
            design = optarg;
        else if (option == '?')
            return SIM_USAGE;
        else
            return fputs(option == 'h' ? help : "srfsc-fpga-sim " SRFSC_VERSION "\n", stdout) < 0;
    }
    if (optind < argc)
        return sim_fail(SIM_USAGE, "unexpected argument '%s'", argv[optind]);
    return run(place, design);
}
