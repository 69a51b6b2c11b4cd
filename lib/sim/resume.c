/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "sim/resume.h"

#include "common/common.h"
#include "files/descriptor.h"
#include "files/text_output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    LARGEST_FILE = 1 << 22
};

static srfsc_status adopt(const char *path, char *text, size_t size, srfsc_resume *saved,
                          srfsc_resume *resume, srfsc_error *error)
{
    const char *fault = srfsc_resume_parse(text, size, saved);
    if (fault != NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_DATA, "cannot resume from %s: %s", path, fault);
    if (strcmp(saved->settings, resume->settings) != 0)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "%s belongs to another simulation: it has '%.200s', not '%.200s'", path,
                          saved->settings, resume->settings);
    resume->behaviour = saved->behaviour;
    resume->curve = saved->curve;
    return SRFSC_OK;
}

srfsc_status srfsc_resume_load(const char *path, srfsc_resume *resume, srfsc_error *error)
{
    struct stat about;
    const bool exists = stat(path, &about) == 0;
    if (strcmp(path, "-") == 0 || (exists && !S_ISREG(about.st_mode)))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "--resume needs a regular file, which %s is not", path);
    if (!exists && errno != ENOENT)
        return SRFSC_FAIL(error, SRFSC_ERROR_SYSTEM, "cannot open %s: %s", path, strerror(errno));
    if (!exists || about.st_size == 0)
        return SRFSC_OK;
    uint8_t *text = NULL;
    size_t size = 0;
    srfsc_resume *saved = malloc(sizeof *saved);
    srfsc_status status = saved != NULL ? srfsc_read_file(path, LARGEST_FILE, &text, &size, error)
                                        : SRFSC_NO_MEMORY(error, path);
    if (status == SRFSC_OK)
        status = adopt(path, (char *)text, size, saved, resume, error);
    free(text);
    free(saved);
    return status;
}

srfsc_status srfsc_resume_save(const char *path, const srfsc_resume *resume, srfsc_error *error)
{
    char *text = srfsc_resume_format(resume);
    const srfsc_status status = srfsc_replace_file(path, text, true, error);
    free(text);
    return status;
}
