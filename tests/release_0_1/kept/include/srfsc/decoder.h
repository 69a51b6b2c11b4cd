/* SPDX-License-Identifier: GPL-3.0-or-later */
/* LLRs to payload bits, on any back end. */
#ifndef SRFSC_DECODER_H
#define SRFSC_DECODER_H

#include <srfsc/program.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SRFSC_MAX_THREADS 256
#define SRFSC_MAX_LIST_SIZE 32

/* Serves one calling thread at a time. */
typedef struct srfsc_decoder srfsc_decoder;

/* How an SR node picks among its repetition sequences. */
typedef enum srfsc_selection {
    SRFSC_SELECT_MAGNITUDE = 0,  /* the paper's Step 3, and the hardware's */
    SRFSC_SELECT_CORRELATION = 1 /* counts the parity flips too: maximum likelihood, slower */
} srfsc_selection;

typedef struct srfsc_decoder_options {
    size_t struct_size;
    const char *backend; /* "cpu" (NULL, ""), "reference", "model" or "fpga:URI" */
    /*
     * "auto" (NULL, ""): fixed point, with the scale of float input found frame by frame; 8 bits
     *     in software (16 below rate 1/16), the back end's own widths in hardware.
     * "auto:QI,QC": the same with QI internal and QC channel bits, and the hardware's program.
     * "QI,QC,QF": true LLRs, rounded to QF fraction bits, and the hardware's program.
     * "float": no rounding.
     */
    const char *quantization;
    const char *isa; /* see isa.h; NULL, "" or "auto": the best */
    /* If not 0, a fixed factor on the input that replaces the automatic scale. */
    float scale;
    /* P: decode with the hardware's program. 0: 64 where the quantization or the back end asks
     * for that program, the software's program elsewhere. */
    unsigned processing_elements;
    srfsc_node_set nodes;
    srfsc_selection selection;
    int positive_is_one; /* 0: a positive LLR means bit 0, as in 5G. 1: as in GNU Radio. */
    int packed_output;   /* MSB first; each frame starts on a byte of its own */
    size_t threads;      /* that share a batch, the caller's included; 0 means 1 */
    /* L; 0 or 1 for no list. With a CRC, only frames that fail it on the back end go on to the
     * list decoder, which runs on the CPU in 16 bits whatever the quantization. */
    unsigned list_size;
    int list_always; /* skip the back end, and list-decode every frame */
    /* How many of the best paths try the CRC. 0: all, but 8 for NR, as its CRCs were sized for. */
    size_t list_checks;
} srfsc_decoder_options;

typedef enum srfsc_crc_result {
    SRFSC_CRC_NONE = 0, /* the code has no CRC */
    SRFSC_CRC_PASSED = 1,
    SRFSC_CRC_FAILED = 2,
    SRFSC_CRC_INVERTED = 3 /* failed, but would pass with the opposite LLR sign */
} srfsc_crc_result;

enum {
    SRFSC_FRAME_LISTED = 1,   /* the frame went through the list decoder */
    SRFSC_FRAME_FALLBACK = 2, /* the CPU decoded it, because the device had failed */
    SRFSC_FRAME_RESENT = 4,   /* the link or the device lost something on its way */
    SRFSC_FRAME_CHECKED = 8   /* the device's answer equals the model's */
};

typedef struct srfsc_frame_report {
    srfsc_crc_result crc;
    uint32_t cycles; /* the frame's latency on a hardware back end, 0 on the others */
    uint32_t flags;  /* SRFSC_FRAME_ values, ORed */
    uint32_t rnti;   /* the one with which a DCI passed */
    uint32_t reserved[4];
} srfsc_frame_report;

/* options may be NULL. */
SRFSC_API srfsc_status srfsc_decoder_create(const srfsc_code *code,
                                            const srfsc_decoder_options *options,
                                            srfsc_decoder **decoder, srfsc_error *error);
SRFSC_API void srfsc_decoder_destroy(srfsc_decoder *decoder);

/*
 * For DCI: frames pass with any of these RNTIs, and the report says which. A count of 0 accepts
 * every RNTI, which leaves only 8 bits of CRC to reject noise.
 */
SRFSC_API srfsc_status srfsc_decoder_set_rntis(srfsc_decoder *decoder, const uint16_t *rntis,
                                               size_t count, srfsc_error *error);

/* LLRs a frame. */
SRFSC_API size_t srfsc_decoder_input_size(const srfsc_decoder *decoder);
/* Bytes a frame. */
SRFSC_API size_t srfsc_decoder_output_size(const srfsc_decoder *decoder);
/* Batches of a multiple of this many frames run fastest. */
SRFSC_API size_t srfsc_decoder_preferred_batch(const srfsc_decoder *decoder);
/* One line for people, as in "cpu (avx2), auto". Valid as long as the decoder. */
SRFSC_API const char *srfsc_decoder_description(const srfsc_decoder *decoder);
/* Why the CPU has taken over from a device with "fallback=cpu", or NULL. Valid as long, too. */
SRFSC_API const char *srfsc_decoder_fallback_reason(const srfsc_decoder *decoder);

/*
 * Decode any count of frames, at any alignment. reports is NULL or has room for one a frame.
 * NaN is an erasure and an infinity is certainty. In int8 input -128 is read as -127, and there is
 * no automatic scale unless the code has rate matching.
 */
SRFSC_API srfsc_status srfsc_decode_f32(srfsc_decoder *decoder, const float *llrs, size_t frames,
                                        uint8_t *payloads, srfsc_frame_report *reports,
                                        srfsc_error *error);
SRFSC_API srfsc_status srfsc_decode_i8(srfsc_decoder *decoder, const int8_t *llrs, size_t frames,
                                       uint8_t *payloads, srfsc_frame_report *reports,
                                       srfsc_error *error);

#ifdef __cplusplus
}
#endif
#endif
