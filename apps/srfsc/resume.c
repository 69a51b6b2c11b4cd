/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "resume.h"

#include "files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    LARGEST_FILE = 1 << 22
};

static int read_whole(const char *path, char *text, size_t capacity, size_t *size)
{
    cli_file file = {0};
    int status = cli_open_input(&file, path);
    for (size_t count = 1; status == CLI_DONE && count > 0; *size += count)
        status = cli_read(&file, (uint8_t *)text + *size, capacity - *size, &count);
    return cli_close(&file, status);
}

static int adopt(const char *path, char *text, size_t size, cli_resume *resume)
{
    static cli_resume saved;
    const char *fault = cli_resume_parse(text, size, &saved);
    if (fault != NULL)
        return CLI_FAIL(CLI_FAILED, "cannot resume from %s: %s", path, fault);
    if (strcmp(saved.settings, resume->settings) != 0)
        return CLI_FAIL(CLI_USAGE,
                        "%s belongs to another simulation: it has '%.300s', not '%.300s'", path,
                        saved.settings, resume->settings);
    if (saved.behaviour != resume->behaviour)
        return CLI_FAIL(CLI_USAGE,
                        "%s belongs to another simulation: the same options now give other "
                        "errors, so the code's file, the device or srfsc itself has changed",
                        path);
    resume->curve = saved.curve;
    return CLI_DONE;
}

int cli_resume_load(const char *path, cli_resume *resume)
{
    struct stat about;
    const bool exists = stat(path, &about) == 0;
    if (strcmp(path, "-") == 0 || (exists && !S_ISREG(about.st_mode)))
        return CLI_FAIL(CLI_USAGE, "--resume needs a regular file, which %s is not", path);
    if (!exists && errno != ENOENT)
        return CLI_FAIL(CLI_FAILED, "cannot open %s: %s", path, strerror(errno));
    if (!exists || about.st_size == 0)
        return CLI_DONE;
    const size_t capacity = about.st_size < LARGEST_FILE ? (size_t)about.st_size : LARGEST_FILE;
    char *text = calloc(capacity + 1, 1);
    if (text == NULL)
        return CLI_FAIL(CLI_FAILED, "out of memory for %s", path);
    size_t size = 0;
    int status = read_whole(path, text, capacity, &size);
    if (status == CLI_DONE)
        status = adopt(path, text, size, resume);
    free(text);
    return status;
}

static int fail_to_write(const char *path)
{
    return CLI_FAIL(CLI_FAILED, "cannot write %s: %s", path, strerror(errno));
}

static int replace(const char *path, const char *text)
{
    char resolved[PATH_MAX];
    char draft[PATH_MAX + 32];
    const char *target = realpath(path, resolved) != NULL ? resolved : path;
    snprintf(draft, sizeof draft, "%s.%ld.tmp", target, (long)getpid());
    cli_file file = {path, open(draft, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW, 0666), false};
    if (file.descriptor < 0)
        return fail_to_write(path);
    int status = cli_write(&file, text, strlen(text));
    if (status == CLI_DONE && fsync(file.descriptor) != 0)
        status = fail_to_write(path);
    status = cli_close(&file, status);
    if (status == CLI_DONE && rename(draft, target) != 0)
        status = fail_to_write(path);
    if (status != CLI_DONE)
        unlink(draft);
    return status;
}

int cli_resume_save(const char *path, const cli_resume *resume)
{
    char *text = cli_resume_format(resume);
    const int status =
        text != NULL ? replace(path, text) : CLI_FAIL(CLI_FAILED, "out of memory for %s", path);
    free(text);
    return status;
}
