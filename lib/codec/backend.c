/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "codec/backend.h"

#include <stdio.h>

srfsc_status srfsc_backend_program(const srfsc_code *code, const srfsc_decoder_options *options,
                                   const srfsc_format *format, srfsc_program **program,
                                   srfsc_error *error)
{
    srfsc_program_options wanted = {sizeof wanted, options->processing_elements, options->nodes};
    if (wanted.processing_elements == 0 && format->names_widths)
        wanted.processing_elements = SRFSC_DEFAULT_PROCESSING_ELEMENTS;
    return srfsc_program_create(code, &wanted, program, error);
}

void srfsc_backend_describe(srfsc_backend *self, const char *name, const srfsc_format *format)
{
    char numbers[32];
    srfsc_format_describe(format, numbers, sizeof numbers);
    snprintf(self->description, sizeof self->description, "%s, %s", name, numbers);
}
