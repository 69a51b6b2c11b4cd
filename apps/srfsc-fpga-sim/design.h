/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A Verilated design, seen from the far end of its link. Nothing here knows the protocol. */
#ifndef SRFSC_SIM_DESIGN_H
#define SRFSC_SIM_DESIGN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct sim_design {
    /* Comes first, and at any time after. */
    void (*reset)(void);
    void (*feed)(const uint8_t *bytes, size_t size, bool is_datagram);
    /* Runs a short while. False once nothing more will happen without input. */
    bool (*work)(void);
} sim_design;

extern const sim_design sim_word_stream; /* srfsc_device.v, at its AXI-Stream ports */
extern const sim_design sim_hx8k;        /* srfsc_hx8k.v, at its UART pins */
extern const sim_design sim_i9;          /* srfsc_colorlight.v, at its RGMII pins */

typedef struct sim_network {
    uint32_t address;
    unsigned long damage_every; /* so many frames from a TAP device; 0 for never */
} sim_network;

extern sim_network sim_i9_network; /* set before the first reset */

/* What a design sends: a whole packet where it marks their ends. */
void sim_emit(const uint8_t *bytes, size_t size);

#ifdef __cplusplus
}
#endif
#endif
