/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where a device is, and the options that follow the question mark. */
#ifndef SRFSC_ADDRESS_H
#define SRFSC_ADDRESS_H

#include <srfsc/status.h>

#define SRFSC_FPGA_PREFIX "fpga:"
#define SRFSC_PLACE_SIZE 1024

typedef enum srfsc_link_kind {
    SRFSC_LINK_UDP,
    SRFSC_LINK_SERIAL,
    SRFSC_LINK_DEV,
    SRFSC_LINK_SIM
} srfsc_link_kind;

typedef struct srfsc_address {
    srfsc_link_kind kind;
    char name[SRFSC_PLACE_SIZE];   /* as given, without the options */
    char first[SRFSC_PLACE_SIZE];  /* the host, the serial device, the path to write, or a design */
    char second[SRFSC_PLACE_SIZE]; /* the port, or the path to read */
    double timeout;                /* in seconds */
    size_t check_every;            /* 0 for never */
    size_t mtu;
    size_t baud;
    bool falls_back;
} srfsc_address;

bool srfsc_names_fpga(const char *backend);
/* text may start with SRFSC_FPGA_PREFIX. */
srfsc_status srfsc_address_parse(const char *text, srfsc_address *address, srfsc_error *error);

#endif
