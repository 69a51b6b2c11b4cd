/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Many datagrams in one system call, on a connected socket. */
#ifndef SRFSC_DATAGRAMS_H
#define SRFSC_DATAGRAMS_H

#include "fpga/packet.h"

#include <sys/types.h>

/* Packets that wait to be sent, back to back. */
typedef struct srfsc_outbox {
    size_t count, size;
    size_t sizes[SRFSC_PACKETS_PER_CALL];
    bool has_asked;      /* the kernel whether it can cut a run of datagrams up */
    bool cannot_segment; /* the kernel or the route has refused */
    uint8_t bytes[SRFSC_PACKETS_PER_CALL * SRFSC_PACKET_BYTES];
} srfsc_outbox;

/* Neither blocks. Each returns a count of bytes, or else what send and recv would. */

/* Starts at the datagram that `done` bytes come before. */
ssize_t srfsc_send_datagrams(int socket, srfsc_outbox *outbox, size_t done);
/* Puts them back to back. Each needs SRFSC_DATAGRAM_ROOM of the capacity. */
ssize_t srfsc_receive_datagrams(int socket, uint8_t *bytes, size_t capacity);

#endif
