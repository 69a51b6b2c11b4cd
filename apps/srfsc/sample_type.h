/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Notices raw input that is not of the type it was given as. */
#ifndef SRFSC_CLI_SAMPLE_TYPE_H
#define SRFSC_CLI_SAMPLE_TYPE_H

#include "cli.h"

/* From the first bytes: what they look like instead and what to do, or NULL if they pass. */
const char *cli_doubt_f32(const uint8_t *bytes, size_t count);
const char *cli_doubt_i8(const uint8_t *bytes, size_t count);

#endif
