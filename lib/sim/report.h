/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A point of a curve for people and for programs: rates, table and CSV. */
#ifndef SRFSC_SIM_REPORT_H
#define SRFSC_SIM_REPORT_H

#include "sim/curve.h"

typedef struct srfsc_report {
    const srfsc_code *code;
    double ebn0_offset_db;
    char *label, *settings;
} srfsc_report;

srfsc_sweep_point srfsc_report_rates(const srfsc_report *report, const srfsc_point *point);
/* For the caller to free; NULL without memory. */
char *srfsc_report_row(const srfsc_report *report, const srfsc_sweep_point *point,
                       srfsc_row_style style, bool has_heading);

#endif
