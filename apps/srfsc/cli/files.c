/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/files.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_standard(const char *path)
{
    return path == NULL || strcmp(path, "-") == 0;
}

static int fail(const char *action, const char *name)
{
    return CLI_FAIL(CLI_FAILED, "cannot %s %s: %s", action, name, strerror(errno));
}

int cli_open_input(cli_file *file, const char *path)
{
    const int descriptor = is_standard(path) ? STDIN_FILENO : open(path, O_RDONLY);
    if (descriptor < 0)
        return fail("open", path);
    *file = (cli_file){is_standard(path) ? "standard input" : path, descriptor, false};
    return CLI_DONE;
}

static bool is_same(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* The name under which the file is in use, or NULL. */
static const char *find_use(const struct stat *file, const cli_file *const *in_use)
{
    struct stat other;
    for (; *in_use != NULL; in_use++)
        if (fstat((*in_use)->descriptor, &other) == 0 && is_same(file, &other))
            return (*in_use)->name;
    const char *code = srfsc_settings_get(cli_settings, "frozen_file");
    return code != NULL && stat(code, &other) == 0 && is_same(file, &other) ? code : NULL;
}

int cli_open_output(cli_file *file, const char *path, const cli_file *const *in_use)
{
    const bool standard = is_standard(path);
    const int descriptor = standard ? STDOUT_FILENO : open(path, O_WRONLY | O_CREAT, 0666);
    const char *name = standard ? "standard output" : path;
    struct stat about;
    if (descriptor < 0 || fstat(descriptor, &about) != 0)
        return fail("open", name);
    const bool regular = S_ISREG(about.st_mode);
    *file = (cli_file){name, descriptor, regular && !standard};
    const char *use = regular || S_ISFIFO(about.st_mode) ? find_use(&about, in_use) : NULL;
    if (use != NULL)
        return CLI_FAIL(CLI_USAGE, "will not write %s: it is the same file as %s", name, use);
    return CLI_DONE;
}

static bool is_ready(const cli_file *file, short event, int timeout)
{
    struct pollfd request = {file->descriptor, event, 0};
    return poll(&request, 1, timeout) > 0;
}

/* After a failed call. Another process may have left the descriptor non-blocking. */
static bool can_retry(const cli_file *file, short event)
{
    return errno == EINTR || (errno == EAGAIN && is_ready(file, event, -1));
}

int cli_read(cli_file *file, uint8_t *bytes, size_t capacity, size_t *count)
{
    *count = 0;
    while (*count < capacity && (*count == 0 || is_ready(file, POLLIN, 0))) {
        const ssize_t got = read(file->descriptor, bytes + *count, capacity - *count);
        if (got > 0)
            *count += (size_t)got;
        else if (got == 0 || *count > 0)
            break;
        else if (!can_retry(file, POLLIN))
            return fail("read", file->name);
    }
    return CLI_DONE;
}

static int drop_old_data(cli_file *file)
{
    if (file->holds_old_data && ftruncate(file->descriptor, 0) != 0)
        return fail("write", file->name);
    file->holds_old_data = false;
    return CLI_DONE;
}

int cli_write(cli_file *file, const void *bytes, size_t count)
{
    if (count > 0 && drop_old_data(file) != CLI_DONE)
        return CLI_FAILED;
    for (size_t done = 0; done < count;) {
        const ssize_t written = write(file->descriptor, (const char *)bytes + done, count - done);
        if (written >= 0)
            done += (size_t)written;
        else if (!can_retry(file, POLLOUT))
            return cli_fail_to_write(file->name);
    }
    return CLI_DONE;
}

int cli_close(cli_file *file, int status)
{
    if (file->name == NULL)
        return status;
    if (status == CLI_DONE)
        status = drop_old_data(file);
    if (file->descriptor > STDERR_FILENO && close(file->descriptor) != 0 && status == CLI_DONE)
        status = fail("close", file->name);
    file->name = NULL;
    return status;
}
