/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Starts srfsc-fpga-sim on a socket. It ends when that closes, so also if we are killed. */
#include "common/common.h"
#include "fpga/connection.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

static const char program[] = "srfsc-fpga-sim";

/* The one that was built or installed with this library, or else a name to seek on the PATH. */
static void find_program(char *path, size_t size)
{
    static const char *const folders[] = {"../apps", SRFSC_LIBRARY_TO_PROGRAMS};
    char library[PATH_MAX];
    Dl_info facts;
    if (dladdr(program, &facts) != 0 && realpath(facts.dli_fname, library) != NULL) {
        *strrchr(library, '/') = '\0';
        for (size_t i = 0; i < sizeof folders / sizeof *folders; i++)
            if (snprintf(path, size, "%s/%s/%s", library, folders[i], program) < (int)size &&
                access(path, X_OK) == 0)
                return;
    }
    snprintf(path, size, "%s", program);
}

/* Returns an errno value. A process group of its own keeps it from the user's Ctrl-C. */
static int spawn(char *const arguments[], int socket, pid_t *process)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    int result = posix_spawn_file_actions_adddup2(&actions, socket, STDIN_FILENO);
    if (result == 0)
        result = posix_spawn_file_actions_adddup2(&actions, socket, STDOUT_FILENO);
    if (result == 0)
        result = posix_spawnp(process, arguments[0], &actions, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return result;
}

srfsc_status srfsc_connect_sim(const srfsc_address *address, srfsc_connection *self,
                               srfsc_error *error)
{
    int pair[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, pair) != 0)
        return SRFSC_FAIL(error, SRFSC_ERROR_SYSTEM, "cannot make a socket: %s", strerror(errno));
    self->descriptor = pair[0];
    char path[PATH_MAX];
    find_program(path, sizeof path);
    char *const arguments[] = {path, "--listen", "-", "--design", (char *)address->first, NULL};
    const int result = spawn(arguments, pair[1], &self->simulator);
    close(pair[1]);
    if (result == 0)
        return SRFSC_OK;
    self->simulator = 0;
    return SRFSC_FAIL(error, SRFSC_ERROR_DEVICE,
                      "cannot start %s: %s (it is built only where Verilator is installed)",
                      program, strerror(result));
}

void srfsc_stop_simulator(srfsc_connection *self)
{
    /* Once reaped, by us or by the application, its number may be another's. */
    if (self->simulator == 0 || waitpid(self->simulator, NULL, WNOHANG) != 0)
        return;
    kill(self->simulator, SIGKILL);
    while (waitpid(self->simulator, NULL, 0) < 0 && errno == EINTR)
        continue;
}
