/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The processes that mpirun starts. srfsc is built with ranks.c, a world of one, and never loads
 * MPI; under mpirun it hands over to srfsc-mpi, which is built with ranks_mpi.c.
 */
#ifndef SRFSC_CLI_RANKS_H
#define SRFSC_CLI_RANKS_H

#include "cli/cli.h"

int cli_ranks_start(size_t *rank, size_t *ranks);
void cli_ranks_stop(void);

/* Every rank calls these together. `all` holds `bytes` for each rank, and matters only on rank 0.
 */
void cli_ranks_scatter(const void *all, void *mine, size_t bytes);
void cli_ranks_gather(const void *mine, void *all, size_t bytes);
/* The greatest of the ranks' values. */
uint64_t cli_ranks_greatest(uint64_t value);

#endif
