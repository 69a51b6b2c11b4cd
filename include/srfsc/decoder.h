/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * LLRs to payload bits, on any back end.
 *
 * @code
 * const srfsc_decoder_options options = {.struct_size = sizeof options, .list_size = 8};
 * srfsc_decoder_create(code, &options, &decoder, &error);
 * srfsc_decode_f32(decoder, llrs, frames, payloads, reports, &error);
 * srfsc_decoder_destroy(decoder);
 * @endcode
 */
#ifndef SRFSC_DECODER_H
#define SRFSC_DECODER_H

#include <srfsc/program.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SRFSC_MAX_THREADS 256
#define SRFSC_MAX_LIST_SIZE 32

/** Serves one calling thread at a time. */
typedef struct srfsc_decoder srfsc_decoder;

/** How an SR node picks among its repetition sequences. */
typedef enum srfsc_selection {
    SRFSC_SELECT_MAGNITUDE = 0,  /**< the paper's Step 3, and the hardware's */
    SRFSC_SELECT_CORRELATION = 1 /**< counts the parity flips too: maximum likelihood, slower */
} srfsc_selection;

typedef struct srfsc_decoder_options {
    size_t struct_size;
    const char *backend; /**< "cpu" (NULL, ""), "reference", "model" or "fpga:URI" */
    /**
     * "auto" (NULL, ""): fixed point, with the scale of float input found frame by frame; 8 bits
     *     in software (16 below rate 1/16), the back end's own widths in hardware.
     * "auto:QI,QC": the same with QI internal and QC channel bits, and the hardware's program.
     * "QI,QC,QF": true LLRs, rounded to QF fraction bits, and the hardware's program.
     * "float": no rounding.
     */
    const char *quantization;
    const char *isa; /**< see isa.h; NULL, "" or "auto": the best */
    /** If not 0, a fixed factor on the input that replaces the automatic scale. */
    float scale;
    /** P: decode with the hardware's program. 0: 64 where the quantization or the back end asks
     * for that program, the software's program elsewhere. */
    unsigned processing_elements;
    srfsc_node_set nodes;
    srfsc_selection selection;
    int positive_is_one; /**< 0: a positive LLR means bit 0, as in 5G. 1: as in GNU Radio. */
    int packed_output;   /**< MSB first; each frame starts on a byte of its own */
    size_t threads;      /**< that share a batch, the caller's included; 0 means 1 */
    /** L; 0 or 1 for no list. With a CRC, only frames that fail it on the back end go on to the
     * list decoder, which runs on the CPU in 16 bits whatever the quantization. */
    unsigned list_size;
    int list_always; /**< skip the back end, and list-decode every frame */
    /** How many of the best paths try the CRC. 0: all, but 8 for NR, as its CRCs were sized for. */
    size_t list_checks;
    const uint16_t *rntis; /**< for DCI: accept these in place of the code's own */
    size_t rnti_count;
    int any_rnti;          /**< for DCI: accept every RNTI */
    int count_corrections; /**< fill srfsc_frame_report.corrected */
} srfsc_decoder_options;

typedef enum srfsc_crc_result {
    SRFSC_CRC_NONE = 0, /**< the code has no CRC */
    SRFSC_CRC_PASSED = 1,
    SRFSC_CRC_FAILED = 2,
    SRFSC_CRC_INVERTED = 3 /**< failed, but would pass with the opposite LLR sign */
} srfsc_crc_result;

enum {
    SRFSC_FRAME_LISTED = 1,   /**< the frame went through the list decoder */
    SRFSC_FRAME_FALLBACK = 2, /**< the CPU decoded it, because the device had failed */
    SRFSC_FRAME_RESENT = 4,   /**< the link or the device lost something on its way */
    SRFSC_FRAME_CHECKED = 8   /**< the device's answer equals the model's */
};

typedef struct srfsc_frame_report {
    srfsc_crc_result crc;
    uint32_t cycles; /**< the frame's latency on a hardware back end, 0 on the others */
    uint32_t flags;  /**< SRFSC_FRAME_ values, ORed */
    uint32_t rnti;   /**< the one with which a DCI passed */
    /** With count_corrections: the received LLRs whose sign the decoded codeword contradicts. An
     * erasure is never counted. Noise that passes a short CRC has many; a true frame has few. */
    uint32_t corrected;
    uint32_t reserved[3];
} srfsc_frame_report;

/**
 * Creates a decoder, with all the memory and threads that it will need.
 *
 * @param code The code, which the object keeps alive.
 * @param options May be NULL for the defaults. Nothing in it is needed after the call.
 * @param[out] decoder Receives the new object, for srfsc_decoder_destroy(); NULL after a failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for an option that is wrong or past a limit;
 *     SRFSC_ERROR_MEMORY; SRFSC_ERROR_SYSTEM if threads cannot start; SRFSC_ERROR_DEVICE if an FPGA
 *     does not answer.
 */
SRFSC_API srfsc_status srfsc_decoder_create(const srfsc_code *code,
                                            const srfsc_decoder_options *options,
                                            srfsc_decoder **decoder, srfsc_error *error);

/**
 * Frees the decoder, and all that it has lent.
 *
 * @param decoder The decoder, or NULL.
 */
SRFSC_API void srfsc_decoder_destroy(srfsc_decoder *decoder);

/**
 * For DCI: frames pass with any of these RNTIs from now on, and the report says with which.
 *
 * @param decoder The decoder.
 * @param rntis The RNTIs, which are copied.
 * @param count Their number. 0 accepts every RNTI, which leaves only 8 bits of CRC to reject noise.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK, or SRFSC_ERROR_ARGUMENT if the code is not DCI.
 */
SRFSC_API srfsc_status srfsc_decoder_set_rntis(srfsc_decoder *decoder, const uint16_t *rntis,
                                               size_t count, srfsc_error *error);

/**
 * @param decoder The decoder.
 * @return The LLRs that one frame takes.
 */
SRFSC_API size_t srfsc_decoder_input_size(const srfsc_decoder *decoder);

/**
 * @param decoder The decoder.
 * @return The bytes that one frame gives: one for each payload bit, or fewer if they are packed.
 */
SRFSC_API size_t srfsc_decoder_output_size(const srfsc_decoder *decoder);

/**
 * @param decoder The decoder.
 * @return A count of frames. Calls with a multiple of it run fastest.
 */
SRFSC_API size_t srfsc_decoder_preferred_batch(const srfsc_decoder *decoder);

/**
 * @param decoder The decoder.
 * @return One line for people, as in "cpu (avx2), auto". The decoder owns the text.
 */
SRFSC_API const char *srfsc_decoder_description(const srfsc_decoder *decoder);

/**
 * @param decoder The decoder.
 * @return Why the CPU has taken over from a device with "fallback=cpu", or NULL. The decoder owns
 *     the text.
 */
SRFSC_API const char *srfsc_decoder_fallback_reason(const srfsc_decoder *decoder);

/**
 * @param decoder The decoder.
 * @return A sentence that names what seems to be wrong with the input so far, such as hard bits or
 *     a scale that costs frames; or NULL. The decoder owns the text, which stays once it is set.
 *     Show it to the user.
 */
SRFSC_API const char *srfsc_decoder_warning(const srfsc_decoder *decoder);

/**
 * Decodes frames of floats, and allocates nothing.
 *
 * @param decoder The decoder.
 * @param llrs frames * srfsc_decoder_input_size() LLRs, at any alignment and of any scale. NaN is
 *     an erasure and an infinity is certainty.
 * @param frames Any count, 0 included. The bits do not depend on how frames are spread over calls.
 * @param[out] payloads Receives frames * srfsc_decoder_output_size() bytes, also for frames that
 *     fail their CRC.
 * @param[out] reports Receives one report for each frame; may be NULL.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK, whatever the CRCs say; SRFSC_ERROR_ARGUMENT for a NULL buffer;
 *     SRFSC_ERROR_DEVICE if an FPGA has failed.
 */
SRFSC_API srfsc_status srfsc_decode_f32(srfsc_decoder *decoder, const float *llrs, size_t frames,
                                        uint8_t *payloads, srfsc_frame_report *reports,
                                        srfsc_error *error);

/**
 * Decodes frames of signed bytes, and allocates nothing.
 *
 * @param decoder The decoder.
 * @param llrs frames * srfsc_decoder_input_size() LLRs. -128 is read as -127. There is no automatic
 *     scale unless the code has rate matching; magnitudes near 12 suit rate 1/2.
 * @param frames Any count, 0 included. The bits do not depend on how frames are spread over calls.
 * @param[out] payloads Receives frames * srfsc_decoder_output_size() bytes, also for frames that
 *     fail their CRC.
 * @param[out] reports Receives one report for each frame; may be NULL.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK, whatever the CRCs say; SRFSC_ERROR_ARGUMENT for a NULL buffer;
 *     SRFSC_ERROR_DEVICE if an FPGA has failed.
 */
SRFSC_API srfsc_status srfsc_decode_i8(srfsc_decoder *decoder, const int8_t *llrs, size_t frames,
                                       uint8_t *payloads, srfsc_frame_report *reports,
                                       srfsc_error *error);

#ifdef __cplusplus
}
#endif
#endif
