/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The Verilated core, for C. Each test program is linked with one configuration of it. */
#ifndef SRFSC_TEST_DEVICE_H
#define SRFSC_TEST_DEVICE_H

#include <srfsc/status.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct device_parameters {
    unsigned max_length, lanes, internal_bits, channel_bits, frames;
} device_parameters;
extern const device_parameters device;

typedef struct device_inputs {
    bool reset, program_write, input_valid, output_ready;
    uint32_t program_address, program_data;
    int16_t llrs[128];
} device_inputs;

typedef struct device_outputs {
    bool program_fits, input_ready, output_valid, output_last;
    uint32_t cycles;
    uint8_t bits[128];
} device_outputs;

/* Gives the outputs just before the rising edge. Registers and memories start at random. */
void device_clock(const device_inputs *inputs, device_outputs *outputs);

#ifdef __cplusplus
}
#endif
#endif
