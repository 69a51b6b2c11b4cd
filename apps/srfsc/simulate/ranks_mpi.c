/* SPDX-License-Identifier: GPL-3.0-or-later */
/* MPI ends the whole job with a message if a call fails, so only the start is checked. */
#include "simulate/ranks.h"

#include <mpi.h>

int cli_ranks_start(size_t *rank, size_t *ranks)
{
    int level = 0;
    int own = 0;
    int all = 0;
    if (MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &level) != MPI_SUCCESS)
        return CLI_FAIL(CLI_FAILED, "cannot start MPI");
    MPI_Comm_rank(MPI_COMM_WORLD, &own);
    MPI_Comm_size(MPI_COMM_WORLD, &all);
    *rank = (size_t)own;
    *ranks = (size_t)all;
    return CLI_DONE;
}

void cli_ranks_stop(void)
{
    MPI_Finalize();
}

void cli_ranks_scatter(const void *all, void *mine, size_t bytes)
{
    MPI_Scatter(all, (int)bytes, MPI_BYTE, mine, (int)bytes, MPI_BYTE, 0, MPI_COMM_WORLD);
}

void cli_ranks_gather(const void *mine, void *all, size_t bytes)
{
    MPI_Gather(mine, (int)bytes, MPI_BYTE, all, (int)bytes, MPI_BYTE, 0, MPI_COMM_WORLD);
}

uint64_t cli_ranks_greatest(uint64_t value)
{
    uint64_t greatest = 0;
    MPI_Allreduce(&value, &greatest, 1, MPI_UINT64_T, MPI_MAX, MPI_COMM_WORLD);
    return greatest;
}
