/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lines that hold no data: titles, column names, and the "x = " before a list. */
#ifndef SRFSC_FILES_HEADINGS_H
#define SRFSC_FILES_HEADINGS_H

#include "files/field_state.h"

/* At the start of a line: passes over a heading or the start of an assignment, if there is one. */
void srfsc_skip_heading(srfsc_fields *fields);

#endif
