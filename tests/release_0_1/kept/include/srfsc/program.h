/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A program: a code's decoding tree, cut into sequence repetition (SR) nodes. */
#ifndef SRFSC_PROGRAM_H
#define SRFSC_PROGRAM_H

#include <srfsc/code.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct srfsc_program srfsc_program;

typedef enum srfsc_node_set {
    SRFSC_NODES_SR = 0,      /* the SR nodes that pay in speed; all that the hardware decodes */
    SRFSC_NODES_ALL = 1,     /* also Rate-C sources, any EG-PC source, up to 16 sequences */
    SRFSC_NODES_FAST_SSC = 2 /* Rate-0, Rate-1, REP and SPC only */
} srfsc_node_set;

typedef enum srfsc_source {
    SRFSC_SOURCE_RATE_0 = 0,
    SRFSC_SOURCE_RATE_1 = 1,
    SRFSC_SOURCE_EG_PC = 2,
    SRFSC_SOURCE_RATE_C = 3 /* decoded by the nodes that follow this one in the program */
} srfsc_source;

/* Covers u[offset] to u[offset + 2^stage - 1]; its source is the last 2^source_stage of them. */
typedef struct srfsc_node {
    uint32_t offset;
    uint32_t stage;
    uint32_t source_stage;
    srfsc_source source;
    uint32_t source_frozen; /* frozen bits in the source: the paper's FroNum */
    /* The paper's v. Bit k tells whether the left child of 2^(source_stage + k) bits is a REP
     * node (1) or a Rate-0 node (0). */
    uint32_t repetitions;
    uint32_t sequence_bits; /* ones in repetitions: the paper's SeqNum */
} srfsc_node;

typedef struct srfsc_program_options {
    size_t struct_size;
    unsigned processing_elements; /* P, a power of two: fit the hardware. 0: for software. */
    srfsc_node_set nodes;
} srfsc_program_options;

/* options may be NULL. */
SRFSC_API srfsc_status srfsc_program_create(const srfsc_code *code,
                                            const srfsc_program_options *options,
                                            srfsc_program **program, srfsc_error *error);
SRFSC_API void srfsc_program_destroy(srfsc_program *program);

SRFSC_API size_t srfsc_program_node_count(const srfsc_program *program);
/* Nodes come in decoding order. NULL past the last. Valid as long as the program. */
SRFSC_API const srfsc_node *srfsc_program_node(const srfsc_program *program, size_t index);
/* "rate-0", "rate-1", "eg-pc" or "rate-c". */
SRFSC_API const char *srfsc_source_name(srfsc_source source);

#ifdef __cplusplus
}
#endif
#endif
