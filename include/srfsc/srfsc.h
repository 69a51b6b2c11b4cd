/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * Everything needed to encode and decode.
 */
#ifndef SRFSC_SRFSC_H
#define SRFSC_SRFSC_H

#include <srfsc/cache.h>
#include <srfsc/code.h>
#include <srfsc/decoder.h>
#include <srfsc/encoder.h>
#include <srfsc/isa.h>
#include <srfsc/nr.h>
#include <srfsc/options.h>
#include <srfsc/program.h>
#include <srfsc/status.h>

#endif
