/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <srfsc/meter.h>

#include "common/common.h"
#include "files/text_output.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static void write_rows(FILE *file, const srfsc_meter_counts *points, size_t count,
                       const char *label)
{
    fputs("format,label,snr_db,ebn0_db,frames,missed,frame_errors,undetected,bit_errors,"
          "fer,fer_low,fer_high,ber,ber_low,ber_high\n",
          file);
    for (const srfsc_meter_counts *point = points; point < points + count; point++) {
        fputs(SRFSC_METER_CSV_FORMAT ",", file);
        srfsc_print_csv_text(file, label);
        fprintf(file, ",%.3f,%.3f,%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%" PRIu64,
                point->snr_db, point->ebn0_db, point->frames, point->missed, point->frame_errors,
                point->undetected, point->bit_errors);
        fprintf(file, ",%.6g,%.6g,%.6g,%.6g,%.6g,%.6g\n", point->fer, point->fer_interval.low,
                point->fer_interval.high, point->ber, point->ber_interval.low,
                point->ber_interval.high);
    }
}

static char *format_curve(const srfsc_meter *meter, const char *label)
{
    const size_t count = srfsc_meter_curve(meter, NULL, 0);
    srfsc_meter_counts *points = calloc(count + 1, sizeof *points);
    srfsc_text_output output;
    char *text = NULL;
    if (points != NULL && srfsc_text_open(&output)) {
        write_rows(output.stream, points, srfsc_meter_curve(meter, points, count), label);
        text = srfsc_text_close(&output);
    }
    free(points);
    return text;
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
    char *text = format_curve(meter, label != NULL ? label : "");
    const srfsc_status status = srfsc_replace_file(path, text, false, error);
    free(text);
    return status;
}
