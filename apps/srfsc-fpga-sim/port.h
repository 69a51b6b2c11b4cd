/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where the simulator listens. */
#ifndef SRFSC_SIM_PORT_H
#define SRFSC_SIM_PORT_H

#include <stdbool.h>

enum {
    SIM_DONE = 0,
    SIM_FAILED = 1,
    SIM_USAGE = 2
};

typedef struct sim_port {
    int input, output;
    bool is_datagram; /* or a frame: each read gives one */
    bool is_socket;
    const char *link; /* a symbolic link to remove at the end, or NULL */
} sim_port;

/* Prints the address that a host needs. Returns an exit status, and has then said why. */
int sim_open_port(char *place, const char *board_address, sim_port *port);
/* Leaves a link that another simulator has taken over. */
void sim_remove_link(const sim_port *port);

/* One line on standard error. Returns status. */
int sim_fail(int status, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
