/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "decoder/choose_backend.h"

#include "common/common.h"
#include "fpga/fpga_backend.h"
#include "model/model_backend.h"

#include <string.h>

bool srfsc_backend_is_device(const char *name)
{
    return name != NULL && srfsc_names_fpga(name);
}

bool srfsc_backend_is_hardware(const char *name)
{
    return srfsc_backend_is_device(name) || (name != NULL && strcmp(name, "model") == 0);
}

const char *srfsc_backend_fallback_reason(const srfsc_backend *backend)
{
    return srfsc_fpga_fallback_reason(backend);
}

srfsc_status srfsc_choose_backend(const srfsc_code *code, const srfsc_decoder_options *options,
                                  srfsc_format format, srfsc_backend **backend, srfsc_error *error)
{
    const char *name = srfsc_is_blank(options->backend) ? "cpu" : options->backend;
    if (strcmp(name, "cpu") == 0)
        return srfsc_cpu_backend_create(code, options, format, backend, error);
    if (strcmp(name, "reference") == 0)
        return srfsc_reference_backend_create(code, options, format, backend, error);
    if (strcmp(name, "model") == 0)
        return srfsc_model_backend_create(code, options, format, backend, error);
    if (srfsc_names_fpga(name))
        return srfsc_fpga_backend_create(code, options, format, backend, error);
    return SRFSC_FAIL(
        error, SRFSC_ERROR_ARGUMENT,
        "unknown back end '%s': use cpu, reference, model or fpga:URI, as in fpga:sim", name);
}
