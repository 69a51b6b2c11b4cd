/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "design.h"
#include "port.h"

#include <arpa/inet.h>
#include <errno.h>
#include <getopt.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#define IDLE_MS 200 /* bounds the delay of a signal that comes just before a wait */
#define DEFAULT_ADDRESS "192.168.1.50"

static const char help[] =
    "Usage: srfsc-fpga-sim [--listen PLACE] [--design p64|hx8k|i9] [OPTION...]\n\n"
    "Serves the simulated Verilog decoder as a device. It prints the URI to give to\n"
    "--backend fpga:URI. The protocol has no authentication. SIGUSR1 resets the\n"
    "device.\n\n"
    "Options:\n"
    "  --listen PLACE        Where hosts reach it. Default: udp://127.0.0.1:0.\n"
    "  --design p64|hx8k|i9  What is simulated. Default: p64.\n"
    "  --address IP          The address of the i9. Default: " DEFAULT_ADDRESS ".\n"
    "  --damage N            Spoil every N-th frame from the TAP device: in turn, by\n"
    "                        a cut, an error from the PHY, or a wrong FCS.\n"
    "  -h, --help            Print this help.\n"
    "  --version             Print the version.\n\n"
    "Places:\n"
    "  udp://[HOST]:PORT     Without a host, loopback. Port 0 is any free one.\n"
    "  serial:[LINK]         A pseudo-terminal, and a symbolic link to it.\n"
    "  dev:WRITE_PATH,READ_PATH\n"
    "                        Two FIFOs, named as the host names them. They are made\n"
    "                        if absent.\n"
    "  tap:NAME              A TAP device, made if absent. Only for the i9.\n"
    "  -                     Standard input and output, until the input ends.\n\n"
    "Designs:\n"
    "  p64                   The device with P = 64 and two frames in flight.\n"
    "  hx8k                  The iCE40 board, through its UART pins. Not on UDP.\n"
    "  i9                    The Colorlight board, through its RGMII pins. It works\n"
    "                        on tap:, or on -, where each frame has its FCS and\n"
    "                        follows two bytes with its length, the low one first.\n\n"
    "Example:\n"
    "  srfsc-fpga-sim --listen udp://127.0.0.1:5000 &\n"
    "  srfsc fpga selftest udp://127.0.0.1:5000\n";

static sim_port port;
static struct sockaddr_storage host; /* who sent the last datagram */
static socklen_t host_size;
static volatile sig_atomic_t must_stop, must_reset;

/* What the host is not there to take is lost, as on a real link. */
void sim_emit(const uint8_t *bytes, size_t size)
{
    const ssize_t count =
        port.is_socket ? sendto(port.output, bytes, size, 0, (struct sockaddr *)&host, host_size)
                       : write(port.output, bytes, size);
    if (count < 0 && errno == EPIPE)
        must_stop = true;
}

static ssize_t receive(uint8_t *bytes, size_t capacity)
{
    if (!port.is_socket)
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

/* NULL once it has said why not. */
static const sim_design *choose_design(const char *name, const char *place)
{
    const sim_design *design = strcmp(name, "p64") == 0    ? &sim_word_stream
                               : strcmp(name, "hx8k") == 0 ? &sim_hx8k
                               : strcmp(name, "i9") == 0   ? &sim_i9
                                                           : NULL;
    const bool is_tap = strncmp(place, "tap:", 4) == 0;
    if (design == NULL)
        sim_fail(SIM_USAGE, "--design takes p64, hx8k or i9, not '%s'", name);
    else if (design == &sim_hx8k && strncmp(place, "udp:", 4) == 0)
        sim_fail(SIM_USAGE, "the hx8k sends bytes, not datagrams: use --listen serial:");
    else if (design == &sim_i9 && !is_tap && strcmp(place, "-") != 0)
        sim_fail(SIM_USAGE, "the i9 sends Ethernet frames: use --listen tap:NAME");
    else if (design != &sim_i9 && is_tap)
        sim_fail(SIM_USAGE, "a TAP device carries Ethernet frames: use --design i9");
    else
        return design;
    return NULL;
}

static bool read_network(const char *address, const char *damage)
{
    struct in_addr parsed;
    if (inet_pton(AF_INET, address, &parsed) != 1) {
        sim_fail(SIM_USAGE, "--address takes an IPv4 address, not '%s'", address);
        return false;
    }
    sim_i9_network.address = ntohl(parsed.s_addr);
    sim_i9_network.damage_every = strtoul(damage, NULL, 10);
    if (damage[0] != '\0' && damage[strspn(damage, "0123456789")] == '\0')
        return true;
    sim_fail(SIM_USAGE, "--damage takes a count, not '%s'", damage);
    return false;
}

static int run(char *place, const char *address, const sim_design *design)
{
    const struct sigaction noting = {.sa_handler = note_signal};
    sigaction(SIGINT, &noting, NULL);
    sigaction(SIGTERM, &noting, NULL);
    sigaction(SIGUSR1, &noting, NULL);
    signal(SIGPIPE, SIG_IGN);
    design->reset();
    int status = sim_open_port(place, address, &port);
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
                                            {"address", required_argument, NULL, 'a'},
                                            {"damage", required_argument, NULL, 'x'},
                                            {"help", no_argument, NULL, 'h'},
                                            {"version", no_argument, NULL, 'v'},
                                            {0}};
    static char loopback[] = "udp://127.0.0.1:0";
    char *place = loopback;
    const char *design = "p64";
    const char *address = DEFAULT_ADDRESS;
    bool has_address = false;
    const char *damage = "0";
    for (int option; (option = getopt_long(argc, argv, "h", options, NULL)) != -1;) {
        has_address = has_address || option == 'a';
        if (option == 'l')
            place = optarg;
        else if (option == 'd')
            design = optarg;
        else if (option == 'a')
            address = optarg;
        else if (option == 'x')
            damage = optarg;
        else if (option == '?')
            return SIM_USAGE;
        else
            return fputs(option == 'h' ? help : "srfsc-fpga-sim " SRFSC_VERSION "\n", stdout) < 0;
    }
    if (optind < argc)
        return sim_fail(SIM_USAGE, "unexpected argument '%s'", argv[optind]);
    if (has_address && strcmp(design, "i9") != 0)
        return sim_fail(SIM_USAGE, "--address is for --design i9");
    if (strcmp(damage, "0") != 0 && strncmp(place, "tap:", 4) != 0)
        return sim_fail(SIM_USAGE, "--damage is for --listen tap:NAME");
    const sim_design *chosen = choose_design(design, place);
    return chosen != NULL && read_network(address, damage) ? run(place, address, chosen)
                                                           : SIM_USAGE;
}
