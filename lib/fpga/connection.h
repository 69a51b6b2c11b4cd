/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The ways to a device. Each gives one descriptor that never blocks and raises no signal. */
#ifndef SRFSC_CONNECTION_H
#define SRFSC_CONNECTION_H

#include "fpga/address.h"

#include <sys/types.h>

typedef struct srfsc_relay srfsc_relay;

typedef struct srfsc_connection {
    int descriptor; /* -1 while closed */
    pid_t simulator;
    srfsc_relay *relay;
} srfsc_connection;

/* What it has stored in self must be closed, even if it fails. */
typedef srfsc_status srfsc_connector(const srfsc_address *address, srfsc_connection *self,
                                     srfsc_error *error);

srfsc_connector srfsc_connect_udp;
srfsc_connector srfsc_connect_serial;
srfsc_connector srfsc_connect_dev;
srfsc_connector srfsc_connect_sim;

/* Both accept a connection that has none. */
void srfsc_stop_relay(srfsc_connection *self);
void srfsc_stop_simulator(srfsc_connection *self);

/* Opens a character device or a FIFO, and never a file that could be overwritten. */
srfsc_status srfsc_open_special(const char *path, int flags, int *descriptor, srfsc_error *error);
/* Refuses a second user of a stream, who would take the first one's replies. */
srfsc_status srfsc_claim(const char *path, int descriptor, srfsc_error *error);

#endif
