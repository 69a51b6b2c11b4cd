/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How calls report failure, and what every other header needs. */
#ifndef SRFSC_STATUS_H
#define SRFSC_STATUS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SRFSC_API __attribute__((visibility("default")))

#ifdef __cplusplus
extern "C" {
#endif

typedef enum srfsc_status {
    SRFSC_OK = 0,
    SRFSC_ERROR_ARGUMENT = 1, /* a parameter is wrong, or past a limit */
    SRFSC_ERROR_DATA = 2,     /* a file or a frame holds something that it must not */
    SRFSC_ERROR_MEMORY = 3,
    SRFSC_ERROR_SYSTEM = 4, /* a file or a thread could not be had */
    SRFSC_ERROR_DEVICE = 5
} srfsc_status;

/* Filled by a call that fails, untouched otherwise. Every call accepts NULL in its place. */
typedef struct srfsc_error {
    srfsc_status status;
    char message[508];
} srfsc_error;

/* The version of the library that is loaded, as "MAJOR.MINOR.PATCH". */
SRFSC_API const char *srfsc_version(void);

/*
 * Every options struct starts with its own size, so that later releases can append fields, and
 * zero is the default of every other field:
 *
 *     srfsc_code_options options = {.struct_size = sizeof options, .length = 1024, ...};
 */

#ifdef __cplusplus
}
#endif
#endif
