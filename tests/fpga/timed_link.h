/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * A device in simulated time. timed_transport.c takes the place of the library's transport, and is
 * linked with one such device. The host's own work takes no time.
 */
#ifndef SRFSC_TEST_TIMED_LINK_H
#define SRFSC_TEST_TIMED_LINK_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The device's part. */
extern const bool link_decodes; /* or else every codeword is 0 */
double link_seconds(void);
bool link_is_ready(void); /* for the next packet */
void link_send(const uint8_t *bytes, size_t size);
void link_run(void); /* for a moment */

/* The transport's part. */
extern double link_round_trip; /* on top of the device's own */
void link_deliver(const uint8_t *bytes, size_t size);

#ifdef __cplusplus
}
#endif
#endif
