/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The inside of a program, and the limits that shape one. */
#ifndef SRFSC_LIB_PROGRAM_H
#define SRFSC_LIB_PROGRAM_H

#include <srfsc/program.h>

/* No source with parity checks or sequences is longer than 2^8, so that an index fits a byte
 * and a sum of int8 magnitudes fits 16 bits. Longer ones are split, which SC decodes as well. */
#define SRFSC_MAX_SOURCE_STAGE 8U
#define SRFSC_MAX_SEQUENCE_BITS 4U
#define SRFSC_UNLIMITED 0xFFFFU

/* A node that breaks a limit is split. */
typedef struct srfsc_node_limits {
    unsigned span_stage;    /* stage + sequence_bits: log2(2P) in hardware */
    unsigned sequence_bits; /* at most SRFSC_MAX_SEQUENCE_BITS */
    unsigned source_frozen; /* of an EG-PC source */
    unsigned sequence_sets; /* distinct nonzero values of repetitions in the program */
    bool rate_c_sources;
    bool fast_ssc_only;
    /* What the core's SR module holds: parity checks over at most 128 bits; REP children only in
     * the two links next to the source, which then has at most four bits and one check. */
    bool fits_sr_module;
} srfsc_node_limits;

struct srfsc_program {
    unsigned stages;
    size_t node_count;
    srfsc_node *nodes;
};

srfsc_status srfsc_node_limits_for(const srfsc_program_options *options, srfsc_node_limits *limits,
                                   srfsc_error *error);

srfsc_status srfsc_program_compile(const uint8_t *frozen, unsigned stages,
                                   const srfsc_node_limits *limits, srfsc_program **program,
                                   srfsc_error *error);

/* An EG-PC source checks the indices of each residue modulo this count apart. */
static inline size_t srfsc_parity_groups(size_t source_frozen)
{
    return source_frozen <= 1 ? 1 : source_frozen + source_frozen % 2;
}

/* Whether those checks share one unknown parity, where otherwise all are even. */
static inline bool srfsc_parity_is_shared(size_t source_frozen)
{
    return source_frozen > 1 && source_frozen % 2 == 1;
}

#endif
