/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The polar codes of 5G NR (TS 38.212). They work wherever a code does. */
#ifndef SRFSC_NR_H
#define SRFSC_NR_H

#include <srfsc/code.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct srfsc_nr_options {
    size_t struct_size;
    const char *link;    /* "uci", "dci", or "bch" from its 32 scrambled bits */
    size_t payload_bits; /* A; may be 0 for BCH */
    size_t coded_bits;   /* E, of both blocks together if there are two; may be 0 for BCH */
    size_t rnti;         /* DCI only: what encoders and decoders use until told otherwise */
} srfsc_nr_options;

/* Sizes that the standard does not allow are refused with the rule that they break. */
SRFSC_API srfsc_status srfsc_code_create_nr(const srfsc_nr_options *options, srfsc_code **code,
                                            srfsc_error *error);

/* "uci", "dci" or "bch"; NULL for a code that is not NR. */
SRFSC_API const char *srfsc_code_nr_link(const srfsc_code *code);

#ifdef __cplusplus
}
#endif
#endif
