/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <srfsc/meter.h>

#include "common/common.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* An apostrophe keeps a spreadsheet from running the label as a formula. */
static void write_label(FILE *file, const char *label)
{
    fputc('"', file);
    if (label[0] != '\0' && strchr("=+-@' \t\r\n", label[0]) != NULL)
        fputc('\'', file);
    for (; *label != '\0'; label++) {
        if (*label == '"')
            fputc('"', file);
        fputc(*label, file);
    }
    fputc('"', file);
}

static void write_rows(FILE *file, const srfsc_meter_counts *points, size_t count,
                       const char *label)
{
    fputs("format,label,snr_db,ebn0_db,frames,missed,frame_errors,undetected,bit_errors,"
          "fer,fer_low,fer_high,ber,ber_low,ber_high\n",
          file);
    for (const srfsc_meter_counts *point = points; point < points + count; point++) {
        fputs(SRFSC_METER_CSV_FORMAT ",", file);
        write_label(file, label);
        fprintf(file, ",%.3f,%.3f,%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64,
                point->snr_db, point->ebn0_db, point->frames, point->missed, point->frame_errors,
                point->undetected, point->bit_errors);
        fprintf(file, ",%.6g,%.6g,%.6g,%.6g,%.6g,%.6g\n", point->fer, point->fer_interval.low,
                point->fer_interval.high, point->ber, point->ber_interval.low,
                point->ber_interval.high);
    }
}

/* Closes the file. False, with errno set, where anything failed. */
static bool write_curve(FILE *file, const srfsc_meter *meter, const char *label)
{
    const size_t count = srfsc_meter_curve(meter, NULL, 0);
    srfsc_meter_counts *points = calloc(count + 1, sizeof *points);
    /* Qt programs set the locale, and with it perhaps a decimal comma. */
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    const bool is_ready = points != NULL && plain != (locale_t)0;
    if (is_ready) {
        const locale_t before = uselocale(plain);
        write_rows(file, points, srfsc_meter_curve(meter, points, count), label);
        uselocale(before);
    }
    if (plain != (locale_t)0)
        freelocale(plain);
    free(points);
    const bool is_written = is_ready && !ferror(file);
    return fclose(file) == 0 && is_written;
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

static bool replace(const char *target, const srfsc_meter *meter, const char *label)
{
    char draft[PATH_MAX + 48];
    FILE *file = open_draft(target, draft, sizeof draft);
    if (file == NULL)
        return false;
    if (write_curve(file, meter, label) && rename(draft, target) == 0)
        return true;
    const int cause = errno;
    remove(draft);
    errno = cause;
    return false;
}

srfsc_status srfsc_meter_write_csv(const srfsc_meter *meter, const char *path, const char *label,
                                   srfsc_error *error)
{
    if (srfsc_is_blank(path) || strlen(path) >= PATH_MAX)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the CSV file's name is empty or too long");
    struct stat kind;
    if (stat(path, &kind) == 0 && !S_ISREG(kind.st_mode))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "cannot keep the curve in '%s', which is not a regular file", path);
    char linked[PATH_MAX];
    const char *target = realpath(path, linked) != NULL ? linked : path;
    if (!replace(target, meter, label != NULL ? label : ""))
        return SRFSC_FAIL(error, SRFSC_ERROR_SYSTEM, "cannot write '%s': %s", path,
                          strerror(errno));
    return SRFSC_OK;
}
