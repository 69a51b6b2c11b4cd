/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "codec/backend.h"

srfsc_status srfsc_cpu_backend_create(const srfsc_code *code, const srfsc_decoder_options *options,
                                      srfsc_format format, srfsc_backend **backend,
                                      srfsc_error *error)
{
    return srfsc_reference_backend_create(code, options, format, backend, error);
}
