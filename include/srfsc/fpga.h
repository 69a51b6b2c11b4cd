/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * Asks a device what it is. To decode on it, give a decoder the back end "fpga:URI".
 *
 * @code
 * srfsc_fpga_info info = {.struct_size = sizeof info};
 * srfsc_fpga_query("sim", &info, &error);
 * @endcode
 */
#ifndef SRFSC_FPGA_H
#define SRFSC_FPGA_H

#include <srfsc/status.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SRFSC_FPGA_PROTOCOL_VERSION 1

typedef struct srfsc_fpga_info {
    size_t struct_size; /**< set by the caller */
    size_t max_length;
    size_t buffer_bytes; /**< for requests that wait */
    unsigned processing_elements;
    unsigned internal_bits;
    unsigned channel_bits;
    unsigned frames_in_flight;
    uint32_t clock_hz; /**< 0 if the device does not say */
    uint32_t reserved; /**< 0; it fills the padding, so that a new field changes the size */
} srfsc_fpga_info;

/**
 * Asks a device what it is. The device keeps its program.
 *
 * @param address As in docs/fpga.md, with or without "fpga:".
 * @param[out] info Receives the answer. Set its struct_size first.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for a malformed address; SRFSC_ERROR_DEVICE without a
 *     sound answer.
 */
SRFSC_API srfsc_status srfsc_fpga_query(const char *address, srfsc_fpga_info *info,
                                        srfsc_error *error);

/**
 * Tries a device with what ordinary frames seldom or never hold: sums that saturate, zeros and
 * ties, the most negative LLR, and packets with a wrong CRC. This replaces its program.
 *
 * @param address As in docs/fpga.md, with or without "fpga:".
 * @param[out] error Receives the cause of a failure, with the kind of input; may be NULL.
 * @return SRFSC_OK if the device gave the model's bits and ignored the damaged packets;
 *     SRFSC_ERROR_ARGUMENT for a malformed address; SRFSC_ERROR_DEVICE otherwise.
 */
SRFSC_API srfsc_status srfsc_fpga_test_extremes(const char *address, srfsc_error *error);

#ifdef __cplusplus
}
#endif
#endif
