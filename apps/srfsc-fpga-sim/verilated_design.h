/* SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef SRFSC_SIM_VERILATED_DESIGN_H
#define SRFSC_SIM_VERILATED_DESIGN_H

#include "design.h"

#include <verilated.h>

/* Registers and memories start with noise, so that a missing reset shows. */
inline VerilatedContext *noisy_context()
{
    static VerilatedContext *const context = [] {
        auto *made = new VerilatedContext;
        made->threads(1);
        made->randReset(2);
        made->randSeed(1);
        return made;
    }();
    return context;
}

template <class Top> void tick(Top &top)
{
    top.clk = 0;
    top.eval();
    top.clk = 1;
    top.eval();
}

#endif
