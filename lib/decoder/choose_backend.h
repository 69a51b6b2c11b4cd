/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The one place that knows every back end. */
#ifndef SRFSC_CHOOSE_BACKEND_H
#define SRFSC_CHOOSE_BACKEND_H

#include "codec/backend.h"

srfsc_backend_factory srfsc_choose_backend;

/* Of srfsc_decoder_options.backend. Hardware is a device or the cycle model. */
bool srfsc_backend_is_device(const char *name);
bool srfsc_backend_is_hardware(const char *name);

/* Why the CPU has taken over from a device, or NULL. */
const char *srfsc_backend_fallback_reason(const srfsc_backend *backend);

#endif
