/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "simulate/ranks.h"

#include "cli/sibling.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int cli_ranks_start(size_t *rank, size_t *ranks)
{
    *rank = 0;
    *ranks = 1;
    const char *world = getenv("OMPI_COMM_WORLD_SIZE");
    if (world == NULL || strcmp(world, "1") == 0)
        return CLI_DONE;
    char path[PATH_MAX];
    if (!cli_find_sibling("srfsc-mpi", path))
        return CLI_FAIL(CLI_FAILED, "mpirun needs srfsc-mpi, which is built only where Open MPI "
                                    "is found: install libopenmpi-dev and build again");
    execv(path, cli_argv);
    return CLI_FAIL(CLI_FAILED, "cannot run %s: %s", path, strerror(errno));
}

void cli_ranks_stop(void) {}

void cli_ranks_scatter(const void *all, void *mine, size_t bytes)
{
    memcpy(mine, all, bytes);
}

void cli_ranks_gather(const void *mine, void *all, size_t bytes)
{
    memcpy(all, mine, bytes);
}

uint64_t cli_ranks_greatest(uint64_t value)
{
    return value;
}
