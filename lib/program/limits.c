/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which nodes each kind of program may hold. */
#include "common/common.h"
#include "program/instruction.h"

#define MAX_PROCESSING_ELEMENTS (SRFSC_MAX_LENGTH / 2)

/* The ranges of the paper's 13-bit instruction, and the size of the core's SR module. */
static void fit_hardware(srfsc_node_limits *limits, unsigned processing_elements)
{
    limits->span_stage = srfsc_log2(processing_elements) + 1;
    limits->sequence_sets = SRFSC_NODE_TYPES - 1;
    limits->fits_sr_module = true;
}

srfsc_status srfsc_node_limits_for(const srfsc_program_options *options, srfsc_node_limits *limits,
                                   srfsc_error *error)
{
    const unsigned elements = options->processing_elements;
    if (elements != 0 && (!srfsc_is_power_of_two(elements) || elements > MAX_PROCESSING_ELEMENTS))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "P must be a power of two from 1 to %zu, not %u", MAX_PROCESSING_ELEMENTS,
                          elements);
    *limits = (srfsc_node_limits){.span_stage = SRFSC_UNLIMITED,
                                  .sequence_bits = 2,
                                  .source_frozen = 3,
                                  .sequence_sets = SRFSC_UNLIMITED};
    if (elements != 0)
        fit_hardware(limits, elements);
    switch (options->nodes) {
    case SRFSC_NODES_SR:
        return SRFSC_OK;
    case SRFSC_NODES_ALL:
        limits->sequence_bits = SRFSC_MAX_SEQUENCE_BITS;
        limits->source_frozen = limits->sequence_sets = SRFSC_UNLIMITED;
        limits->rate_c_sources = true;
        limits->fits_sr_module = false;
        return SRFSC_OK;
    case SRFSC_NODES_FAST_SSC:
        limits->sequence_bits = 0;
        limits->source_frozen = 1;
        limits->fast_ssc_only = true;
        return SRFSC_OK;
    }
    return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "unknown node set %d", (int)options->nodes);
}
