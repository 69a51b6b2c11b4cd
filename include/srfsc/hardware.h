/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * A code on the Verilog core, through its cycle model. See docs/hardware.md.
 *
 * @code
 * srfsc_hardware_create(code, NULL, &hardware, &error);
 * printf("%u cycles\n", srfsc_hardware_summary(hardware)->cycles);
 * @endcode
 */
#ifndef SRFSC_HARDWARE_H
#define SRFSC_HARDWARE_H

#include <srfsc/program.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The layout of the image that this release writes and its core reads. */
#define SRFSC_HARDWARE_IMAGE_VERSION 1

/** Serves one thread at a time. */
typedef struct srfsc_hardware srfsc_hardware;

typedef struct srfsc_hardware_options {
    size_t struct_size;
    unsigned processing_elements; /**< P, a power of two; 0 means 64 */
    const char *quantization;     /**< as for a decoder; NULL, "" and "auto" have QI = 6, QC = 4 */
    srfsc_node_set nodes;
    uint32_t reserved; /**< 0; it fills the padding, so that a new field changes the size */
} srfsc_hardware_options;

/** Later releases may append fields. */
typedef struct srfsc_hardware_figures {
    unsigned processing_elements;
    unsigned internal_bits;
    unsigned channel_bits;
    unsigned instruction_bits;
    uint32_t cycles;            /**< one frame's latency, without loading */
    uint32_t cycles_per_frame;  /**< the sustained period with two frames in flight, rounded up */
    uint32_t processing_cycles; /**< of one frame, in the processing elements */
    uint32_t sr_cycles;         /**< of one frame, in the SR module */
    /** In the smallest core that takes every code of this length, for each frame in flight. */
    size_t channel_memory_bits;
    size_t internal_memory_bits;
    size_t instruction_memory_bits;
} srfsc_hardware_figures;

/** What a frame does in one cycle: up to F_TWICE in the processing elements, then in the SR module.
 */
typedef enum srfsc_operation {
    SRFSC_OPERATION_F = 0,
    SRFSC_OPERATION_G = 1,
    SRFSC_OPERATION_F_TWICE = 2,      /**< two levels of f, down to a small SR node */
    SRFSC_OPERATION_FOLD = 3,         /**< Step 1 over one or two Rate-0 children */
    SRFSC_OPERATION_EXPAND = 4,       /**< Step 1 for every repetition sequence */
    SRFSC_OPERATION_SELECT = 5,       /**< Step 3, beside Step 2 for every sequence */
    SRFSC_OPERATION_REDUCE = 6,       /**< Step 2 of a long source: the weakest of every eight */
    SRFSC_OPERATION_PARITY = 7,       /**< Step 2: check and flip */
    SRFSC_OPERATION_SHARED_PARITY = 8 /**< Step 2 with FroNum 3: find the common parity and flip */
} srfsc_operation;

/** Later releases may append fields. */
typedef struct srfsc_hardware_event {
    uint64_t cycle; /**< in which the controller issues it; the first operation has 0 */
    size_t frame;
    size_t instruction; /**< the node that is being decoded, or descended to */
    srfsc_operation operation;
    unsigned stage; /**< of the LLRs that it reads */
} srfsc_hardware_event;

typedef void srfsc_hardware_observer(const srfsc_hardware_event *event, void *user);

/**
 * Compiles a code for the core, and counts its cycles.
 *
 * @param code The code, which the object keeps alive.
 * @param options May be NULL for the defaults. Nothing in it is needed after the call.
 * @param[out] hardware Receives the new object, for srfsc_hardware_destroy(); NULL after a failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for an option that is wrong or past a limit;
 *     SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_hardware_create(const srfsc_code *code,
                                             const srfsc_hardware_options *options,
                                             srfsc_hardware **hardware, srfsc_error *error);

/**
 * Frees the hardware, and all that it has lent.
 *
 * @param hardware The hardware, or NULL.
 */
SRFSC_API void srfsc_hardware_destroy(srfsc_hardware *hardware);

/**
 * @param hardware The hardware.
 * @return The nodes that the core decodes. The hardware owns them.
 */
SRFSC_API const srfsc_program *srfsc_hardware_program(const srfsc_hardware *hardware);

/**
 * @param hardware The hardware.
 * @return Its widths, cycles and memories. The hardware owns them.
 */
SRFSC_API const srfsc_hardware_figures *srfsc_hardware_summary(const srfsc_hardware *hardware);

/**
 * Gives the words for the core's program port, by address. The last ones are the instructions, one
 * for each node of the program.
 *
 * @param hardware The hardware.
 * @param[out] word_count Receives their count.
 * @return The words, which the hardware owns.
 */
SRFSC_API const uint32_t *srfsc_hardware_image(const srfsc_hardware *hardware, size_t *word_count);

/**
 * Reports every operation on frames that are sent back to back to a core with two in flight.
 *
 * @param hardware The hardware.
 * @param frames Their count.
 * @param observer Is called for each operation, with an event that is valid during that call.
 * @param user Is passed on to the observer.
 */
SRFSC_API void srfsc_hardware_trace(const srfsc_hardware *hardware, size_t frames,
                                    srfsc_hardware_observer *observer, void *user);

/**
 * @param operation What a frame does in one cycle.
 * @return "f", "g", "f-twice", "fold", "expand", "select", "reduce", "parity" or "shared-parity",
 *     as a constant string.
 */
SRFSC_API const char *srfsc_operation_name(srfsc_operation operation);

/**
 * Decodes one frame as the core's ports see it. For payloads, use a decoder with the back end
 * "model".
 *
 * @param hardware The hardware.
 * @param llrs N LLRs in natural order, which are held to QC bits.
 * @param[out] codeword Receives the N bits of the codeword, one in each byte.
 * @return The cycles that the frame took.
 */
SRFSC_API uint32_t srfsc_hardware_decode(srfsc_hardware *hardware, const int16_t *llrs,
                                         uint8_t *codeword);

#ifdef __cplusplus
}
#endif
#endif
