/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A burst's header: 50 bits and a CRC of 24 in a polar code of their own, sent as QPSK. */
#ifndef SRFSC_HEADER_H
#define SRFSC_HEADER_H

#include "modem/air_format.h"

#include <srfsc/decoder.h>
#include <srfsc/encoder.h>

typedef struct srfsc_header_codec {
    const srfsc_air_format *format;
    srfsc_encoder *encoder;
    srfsc_decoder *decoder;
    uint8_t *codeword;
    float *values;
} srfsc_header_codec;

typedef enum srfsc_header_result {
    SRFSC_HEADER_OURS,
    SRFSC_HEADER_UNREADABLE,
    SRFSC_HEADER_OTHER_LINK,
    SRFSC_HEADER_OTHER_VERSION
} srfsc_header_result;

srfsc_status srfsc_header_codec_init(srfsc_header_codec *codec, const srfsc_air_format *format,
                                     srfsc_error *error);
void srfsc_header_codec_release(srfsc_header_codec *codec);

/* `burst` holds the symbols of a burst from its first on. Reading takes them at any scale. */
void srfsc_write_header(srfsc_header_codec *codec, const srfsc_burst_header *header, float *burst);
srfsc_header_result srfsc_read_header(srfsc_header_codec *codec, const float *burst,
                                      srfsc_burst_header *header);

#endif
