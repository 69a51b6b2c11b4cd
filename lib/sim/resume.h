/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The file from which a simulation goes on after a kill. */
#ifndef SRFSC_SIM_RESUME_H
#define SRFSC_SIM_RESUME_H

#include "sim/resume_format.h"

/* Fills the curve and the behaviour, unless the file is absent or empty. Refuses other settings. */
srfsc_status srfsc_resume_load(const char *path, srfsc_resume *resume, srfsc_error *error);
srfsc_status srfsc_resume_save(const char *path, const srfsc_resume *resume, srfsc_error *error);

#endif
