/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * Bytes to and from a device. Nothing here fails once it is open: what cannot be sent is lost, and
 * a link that broke is opened again by the next send.
 */
#ifndef SRFSC_TRANSPORT_H
#define SRFSC_TRANSPORT_H

#include "fpga/address.h"

typedef struct srfsc_transport srfsc_transport;

/* The address must outlive it. Sets *transport even if it fails. */
srfsc_status srfsc_transport_open(const srfsc_address *address, srfsc_transport **transport,
                                  srfsc_error *error);
void srfsc_transport_close(srfsc_transport *self);

/*
 * These two wait no longer than until the clock shows `limit`. Sending may hold a few packets back,
 * for the next receive or nap. Whole datagrams are received back to back.
 */
void srfsc_transport_send(srfsc_transport *self, const uint8_t *bytes, size_t size, double limit);
size_t srfsc_transport_receive(srfsc_transport *self, uint8_t *bytes, size_t capacity,
                               double limit);
/* Sleeps some tens of microseconds, whatever comes meanwhile. */
void srfsc_transport_nap(srfsc_transport *self);

/* Seconds. It leaps by little when the process is suspended, which is no fault of the device. */
double srfsc_transport_clock(srfsc_transport *self);
/* What went wrong since something was last received, or "". */
const char *srfsc_transport_trouble(const srfsc_transport *self);

#endif
