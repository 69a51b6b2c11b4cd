/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The back end "fpga:URI". */
#ifndef SRFSC_FPGA_BACKEND_H
#define SRFSC_FPGA_BACKEND_H

#include "codec/backend.h"
#include "fpga/address.h"

srfsc_backend_factory srfsc_fpga_backend_create;

/* NULL unless this is such a back end and the CPU has taken over. */
const char *srfsc_fpga_fallback_reason(const srfsc_backend *backend);

#endif
