/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The inside of a code on the core. */
#ifndef SRFSC_LIB_HARDWARE_H
#define SRFSC_LIB_HARDWARE_H

#include "model/core.h"

#include <srfsc/decoder.h>

struct srfsc_hardware {
    srfsc_format format;
    srfsc_program *program;
    srfsc_image image;
    srfsc_core core;
    srfsc_hardware_figures figures;
};

srfsc_status srfsc_hardware_check_selection(const srfsc_decoder_options *options,
                                            srfsc_error *error);

/* As srfsc_hardware_create, but leaves the figures out. Sets *hardware even if it fails. */
srfsc_status srfsc_hardware_build(const srfsc_code *code, unsigned processing_elements,
                                  srfsc_node_set nodes, srfsc_format format,
                                  srfsc_hardware **hardware, srfsc_error *error);

#endif
