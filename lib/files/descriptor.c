/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/descriptor.h"

#include "common/common.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool is_ready(int descriptor, int timeout)
{
    return poll(&(struct pollfd){descriptor, POLLIN, 0}, 1, timeout) > 0;
}

int srfsc_read_some(int descriptor, uint8_t *bytes, size_t capacity, size_t *count)
{
    *count = 0;
    while (*count < capacity && (*count == 0 || is_ready(descriptor, 0))) {
        const ssize_t got = read(descriptor, bytes + *count, capacity - *count);
        if (got > 0)
            *count += (size_t)got;
        else if (got == 0 || *count > 0)
            break;
        else if (errno == EAGAIN) /* another process left the descriptor non-blocking */
            is_ready(descriptor, -1);
        else if (errno != EINTR)
            return errno;
    }
    return 0;
}

static int read_rest(int descriptor, size_t limit, uint8_t **bytes, size_t *count)
{
    size_t capacity = 0;
    for (size_t more = 1; more > 0 && *count < limit; *count += more) {
        if (*count == capacity) {
            capacity = srfsc_min(2 * capacity + 4096, limit);
            uint8_t *larger = realloc(*bytes, capacity + 1);
            if (larger == NULL)
                return ENOMEM;
            *bytes = larger;
        }
        const int failure = srfsc_read_some(descriptor, *bytes + *count, capacity - *count, &more);
        if (failure != 0)
            return failure;
        (*bytes)[*count + more] = '\0';
    }
    return 0;
}

srfsc_status srfsc_read_file(const char *path, size_t limit, uint8_t **bytes, size_t *count,
                             srfsc_error *error)
{
    *bytes = NULL;
    *count = 0;
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return SRFSC_FAIL(error, SRFSC_ERROR_SYSTEM, "cannot open %.400s: %s", path,
                          strerror(errno));
    const int failure = read_rest(descriptor, limit, bytes, count);
    close(descriptor);
    if (failure != 0)
        return SRFSC_FAIL(error, SRFSC_ERROR_SYSTEM, "cannot read %.400s: %s", path,
                          strerror(failure));
    return SRFSC_OK;
}
