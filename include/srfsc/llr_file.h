/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * Frames of LLRs from a file or a pipe: raw samples, a NumPy .npy file, or text.
 *
 * @code
 * const srfsc_llr_file_options options = {
 *     .struct_size = sizeof options, .frame_length = 1024, .type = SRFSC_LLR_I16};
 * srfsc_llr_file_create(STDIN_FILENO, &options, &file, &error);
 * while (srfsc_llr_file_next(file, &frames, &error) == SRFSC_OK && frames.count > 0)
 *     srfsc_decode_f32(decoder, frames.f32, frames.count, payloads, NULL, &error);
 * @endcode
 */
#ifndef SRFSC_LLR_FILE_H
#define SRFSC_LLR_FILE_H

#include <srfsc/llr_text.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Serves one thread at a time. */
typedef struct srfsc_llr_file srfsc_llr_file;

/** Raw types are in the machine's byte order. A .npy file is recognized under any type. */
typedef enum srfsc_llr_type {
    SRFSC_LLR_F32 = 0,
    SRFSC_LLR_I8 = 1,
    SRFSC_LLR_TEXT = 2,
    SRFSC_LLR_I16 = 3,
    SRFSC_LLR_F16 = 4,
    SRFSC_LLR_F64 = 5,
    SRFSC_LLR_U8 = 6, /**< soft values from 0 to 255, of which 128 is an erasure */
    SRFSC_LLR_NPY = 7 /**< refuses any other file */
} srfsc_llr_type;

typedef struct srfsc_llr_file_options {
    size_t struct_size;
    const char *name;    /**< of the input, for messages */
    size_t frame_length; /**< LLRs per frame: srfsc_decoder_input_size() */
    size_t batch;        /**< the most frames that one call gives; 0 means 1 */
    size_t column;       /**< of text, as in srfsc_llr_text_options */
    srfsc_llr_type type;
    srfsc_decimal_mark decimal_mark; /**< of text */
    /** Text or a .npy file has one frame in each column. The whole input is then held in memory. */
    int frames_in_columns;
    int trusts_type; /**< read raw samples even if they look like another type */
} srfsc_llr_file_options;

/** Whole frames, end to end. One pointer is set, unless count is 0. */
typedef struct srfsc_llr_frames {
    const float *f32; /**< for every type but int8 */
    const int8_t *i8;
    size_t count;
} srfsc_llr_frames;

/**
 * Creates a reader. Nothing is read yet.
 *
 * @param descriptor An open file or pipe, which stays the caller's to close.
 * @param options The frame length is required. Its strings are copied.
 * @param[out] file Receives the reader, for srfsc_llr_file_destroy(); NULL after a failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK, SRFSC_ERROR_ARGUMENT or SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_llr_file_create(int descriptor, const srfsc_llr_file_options *options,
                                             srfsc_llr_file **file, srfsc_error *error);

/**
 * Frees a reader.
 *
 * @param file The reader, or NULL.
 */
SRFSC_API void srfsc_llr_file_destroy(srfsc_llr_file *file);

/**
 * Waits for one frame, and gives it with any others that are ready. Every whole frame before a
 * fault is given first; the failure then comes from this call and all later ones.
 *
 * @param file The reader.
 * @param[out] frames Receives frames that the reader owns until the next call. A count of 0 is
 *     the end.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_DATA for a wrong type or shape, or an end inside a frame;
 *     SRFSC_ERROR_SYSTEM or SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_llr_file_next(srfsc_llr_file *file, srfsc_llr_frames *frames,
                                           srfsc_error *error);

/**
 * Tells of input that was read as asked, but was probably meant otherwise. Ask at its end.
 *
 * @param file The reader.
 * @return A sentence that lives as long as the reader, or NULL.
 */
SRFSC_API const char *srfsc_llr_file_warning(const srfsc_llr_file *file);

#ifdef __cplusplus
}
#endif
#endif
