/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The checks of srfsc_channel_transmit, for callers that want them before the first frame. */
#ifndef SRFSC_CHANNEL_H
#define SRFSC_CHANNEL_H

#include <srfsc/simulator.h>

/* Checks a caller's options, which may be NULL, and fills in the defaults. */
srfsc_status srfsc_channel_read_options(const srfsc_channel_options *given,
                                        srfsc_channel_options *options, srfsc_error *error);
srfsc_status srfsc_channel_check_level(double esn0_db, srfsc_error *error);

#endif
