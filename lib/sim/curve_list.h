/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lists of points as text. */
#ifndef SRFSC_SIM_CURVE_LIST_H
#define SRFSC_SIM_CURVE_LIST_H

#include "sim/curve.h"

/* Reads a list such as "1:0.5:4,4.25". offset_db is what its values exceed Es/N0 by. */
srfsc_status srfsc_curve_parse(const char *option, const char *list, double offset_db,
                               srfsc_curve *curve, srfsc_error *error);

#endif
