/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "files/text_output.h"

#include "common/common.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool srfsc_text_open(srfsc_text_output *self)
{
    *self = (srfsc_text_output){.plain = newlocale(LC_ALL_MASK, "C", (locale_t)0)};
    if (self->plain == (locale_t)0)
        return false;
    self->stream = open_memstream(&self->text, &self->size);
    if (self->stream == NULL)
        freelocale(self->plain);
    else
        self->former = uselocale(self->plain);
    return self->stream != NULL;
}

char *srfsc_text_close(srfsc_text_output *self)
{
    uselocale(self->former);
    freelocale(self->plain);
    const bool is_whole = !ferror(self->stream);
    if (fclose(self->stream) == 0 && is_whole)
        return self->text;
    free(self->text);
    return NULL;
}

void srfsc_print_csv_text(FILE *stream, const char *text)
{
    fputs(text[0] != '\0' && strchr("=+-@'\t\r\n ", text[0]) != NULL ? "\"'" : "\"", stream);
    for (; *text != '\0'; text++) {
        if (*text == '"')
            fputc('"', stream);
        fputc(*text, stream);
    }
    fputc('"', stream);
}

/* A killed process with the same id may have left a draft, or one in a container be writing it. */
static FILE *open_draft(const char *target, char *draft, size_t room)
{
    for (unsigned attempt = 0;; attempt++) {
        snprintf(draft, room, "%s.%ld.%u.part", target, (long)getpid(), attempt);
        FILE *file = fopen(draft, "wx");
        if (file != NULL || errno != EEXIST)
            return file;
    }
}

/* False, with errno set, where anything failed. */
static bool replace(const char *target, const char *text, bool syncs)
{
    char draft[PATH_MAX + 48];
    FILE *file = open_draft(target, draft, sizeof draft);
    if (file == NULL)
        return false;
    const bool is_written =
        fputs(text, file) >= 0 && fflush(file) == 0 && (!syncs || fsync(fileno(file)) == 0);
    int cause = errno;
    if (fclose(file) == 0 && is_written && rename(draft, target) == 0)
        return true;
    cause = is_written ? errno : cause;
    remove(draft);
    errno = cause;
    return false;
}

srfsc_status srfsc_replace_file(const char *path, const char *text, bool syncs, srfsc_error *error)
{
    if (text == NULL)
        return SRFSC_NO_MEMORY(error, path);
    char linked[PATH_MAX];
    errno = ENAMETOOLONG;
    if (strlen(path) >= PATH_MAX || !replace(realpath(path, linked) ? linked : path, text, syncs))
        return SRFSC_FAIL(error, SRFSC_ERROR_SYSTEM, "cannot write '%.400s': %s", path,
                          strerror(errno));
    return SRFSC_OK;
}
