/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The one place that knows every back end. */
#ifndef SRFSC_CHOOSE_BACKEND_H
#define SRFSC_CHOOSE_BACKEND_H

#include "codec/backend.h"

/* The caller destroys *backend, where it is set, even after a failure. */
srfsc_status srfsc_choose_backend(const srfsc_code *code, const srfsc_decoder_options *options,
                                  srfsc_backend **backend, srfsc_error *error);

/* Of srfsc_decoder_options.backend. The cycle model is neither. */
bool srfsc_backend_is_software(const char *name);
bool srfsc_backend_is_device(const char *name);

#endif
