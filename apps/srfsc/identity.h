/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What tells one simulation from another. Neither way names an option, so new ones are covered. */
#ifndef SRFSC_CLI_IDENTITY_H
#define SRFSC_CLI_IDENTITY_H

#include "curve.h"

/*
 * The options of these groups that were given, as in "N=1024 K=512 systematic", less those that
 * change only the speed. The list ends with NULL. The caller frees the text; NULL without memory.
 */
char *cli_describe_settings(const cli_group *const *groups);

/* A hash of the errors in a few noisy frames, which depend on code, decoder, channel and seed. */
int cli_hash_behaviour(srfsc_simulator *simulator, const srfsc_code *code, uint64_t *hash);

#endif
