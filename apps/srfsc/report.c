/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "report.h"

#include "rounds.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <srfsc/interval.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double CONFIDENCE = 0.95;
static const double LOG_SECONDS = 10;

typedef struct rates {
    double ebn0_db, esn0_db, fer, ber;
    srfsc_interval fer_range, ber_range;
} rates;

/* Without the trace that Es/N0's whole microdecibels leave, and without a minus on zero. */
static double tidy(double db)
{
    return round(db * 1e5) / 1e5 + 0.0;
}

static rates rates_of(const cli_report *report, const cli_point *point)
{
    const srfsc_error_counts *counts = &point->counts;
    const size_t bits = srfsc_code_payload_bits(report->code);
    const double frames = (double)counts->frames;
    return (rates){tidy(cli_point_esn0_db(point) + report->ebn0_offset_db),
                   tidy(cli_point_esn0_db(point)),
                   (double)counts->frame_errors / frames,
                   (double)counts->bit_errors / (frames * (double)bits),
                   srfsc_rate_interval(counts->frame_errors, counts->frames, CONFIDENCE),
                   srfsc_bit_rate_interval(counts->bit_errors, (double)counts->squared_bit_errors,
                                           counts->frames, bits, CONFIDENCE)};
}

int cli_report_table_row(const cli_report *report, const cli_point *point, bool is_first)
{
    const bool has_crc = srfsc_code_crc_bits(report->code) > 0;
    if (is_first)
        printf("%6s %6s %11s %7s %9s  %-20s %9s%s\n", "Eb/N0", "Es/N0", "frames", "errors", "FER",
               "95% interval", "BER", has_crc ? " undetected" : "");
    const rates row = rates_of(report, point);
    printf("%6.2f %6.2f %11" PRIu64 " %7" PRIu64 " %9.2e  %8.2e to %8.2e %9.2e", row.ebn0_db,
           row.esn0_db, point->counts.frames, point->counts.frame_errors, row.fer,
           row.fer_range.low, row.fer_range.high, row.ber);
    if (has_crc)
        printf(" %10" PRIu64, point->counts.undetected_errors);
    putchar('\n');
    if (fflush(stdout) == 0)
        return CLI_DONE;
    clearerr(stdout);
    return CLI_FAIL(CLI_FAILED, "cannot write standard output: %s", strerror(errno));
}

/* An apostrophe keeps a spreadsheet from running the text as a formula. */
static void print_text_cell(FILE *stream, const char *text)
{
    fputs(text[0] != '\0' && strchr("=+-@'\t\r\n ", text[0]) != NULL ? ",\"'" : ",\"", stream);
    for (; *text != '\0'; text++) {
        if (*text == '"')
            fputc('"', stream);
        fputc(*text, stream);
    }
    fputc('"', stream);
}

static void print_csv_row(FILE *stream, const cli_report *report, const cli_point *point)
{
    const srfsc_error_counts *counts = &point->counts;
    const rates row = rates_of(report, point);
    fprintf(stream, "%.8g,%.8g,%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",", row.ebn0_db, row.esn0_db,
            counts->frames, counts->frame_errors, counts->bit_errors);
    if (srfsc_code_crc_bits(report->code) > 0)
        fprintf(stream, "%" PRIu64, counts->undetected_errors);
    fprintf(stream, ",%.6e,%.6e,%.6e,%.6e,%.6e,%.6e,%zu,%zu", row.fer, row.fer_range.low,
            row.fer_range.high, row.ber, row.ber_range.low, row.ber_range.high,
            srfsc_code_coded_bits(report->code), srfsc_code_payload_bits(report->code));
    print_text_cell(stream, report->label);
    print_text_cell(stream, report->settings);
    fputs(",srfsc-simulate-1\n", stream);
}

int cli_report_csv_row(const cli_report *report, const cli_point *point, bool is_first,
                       cli_file *file)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream == NULL)
        return CLI_FAIL(CLI_FAILED, "out of memory for %s", file->name);
    if (is_first)
        fputs("ebn0_db,esn0_db,frames,frame_errors,bit_errors,undetected_errors,fer,fer_low,"
              "fer_high,ber,ber_low,ber_high,coded_bits,payload_bits,label,settings,format\n",
              stream);
    print_csv_row(stream, report, point);
    const bool is_whole = !ferror(stream);
    const int status = fclose(stream) == 0 && is_whole
                           ? cli_write(file, text, size)
                           : CLI_FAIL(CLI_FAILED, "out of memory for %s", file->name);
    free(text);
    return status;
}

static bool shows_progress;

void cli_report_progress(const cli_report *report, const cli_point *point, double frames_a_second,
                         double seconds_left)
{
    static double next_log;
    const bool is_terminal = isatty(STDERR_FILENO);
    if (next_log == 0)
        next_log = cli_now() + LOG_SECONDS;
    if (!is_terminal && cli_now() < next_log)
        return;
    next_log = cli_now() + LOG_SECONDS;
    fprintf(stderr,
            "%sEb/N0 %.2f dB: %" PRIu64 " errors in %" PRIu64
            " frames, %.3g a second, %.0f s left%s",
            is_terminal ? "\r" : "srfsc: ", tidy(cli_point_esn0_db(point) + report->ebn0_offset_db),
            point->counts.frame_errors, point->counts.frames, frames_a_second, seconds_left,
            is_terminal ? "\033[K" : "\n");
    shows_progress = is_terminal;
}

void cli_report_clear_progress(void)
{
    if (shows_progress)
        fputs("\r\033[K", stderr);
    shows_progress = false;
}
