/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a sweep needs of a simulator, beyond its public calls. */
#ifndef SRFSC_SIM_SIMULATOR_H
#define SRFSC_SIM_SIMULATOR_H

#include <srfsc/simulator.h>

/* See srfsc_list_act_as_0_1. */
srfsc_status srfsc_simulator_list_as_0_1(srfsc_simulator *simulator, bool acts, srfsc_error *error);

#endif
