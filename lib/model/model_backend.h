/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The back end "model": frames go through the cycle model of the core, one at a time. */
#ifndef SRFSC_MODEL_BACKEND_H
#define SRFSC_MODEL_BACKEND_H

#include "codec/backend.h"

srfsc_backend_factory srfsc_model_backend_create;

#endif
