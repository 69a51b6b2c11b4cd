/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The programs that come with srfsc. They lie beside it, in the build tree and once installed. */
#ifndef SRFSC_CLI_SIBLING_H
#define SRFSC_CLI_SIBLING_H

#include <limits.h>
#include <stdbool.h>

/* False if there is no such program. */
bool cli_find_sibling(const char *name, char path[PATH_MAX]);

#endif
