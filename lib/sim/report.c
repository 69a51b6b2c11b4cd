/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "sim/report.h"

#include "files/text_output.h"

#include <inttypes.h>
#include <math.h>

static const double CONFIDENCE = 0.95;

/* Without the trace that Es/N0's whole microdecibels leave, and without a minus on zero. */
static double tidy(double db)
{
    return round(db * 1e5) / 1e5 + 0.0;
}

srfsc_sweep_point srfsc_report_rates(const srfsc_report *report, const srfsc_point *point)
{
    const srfsc_error_counts *counts = &point->counts;
    const size_t bits = srfsc_code_payload_bits(report->code);
    const double frames = counts->frames > 0 ? (double)counts->frames : NAN;
    return (srfsc_sweep_point){
        .ebn0_db = tidy(srfsc_point_esn0_db(point) + report->ebn0_offset_db),
        .esn0_db = tidy(srfsc_point_esn0_db(point)),
        .counts = *counts,
        .fer = (double)counts->frame_errors / frames,
        .fer_interval = srfsc_rate_interval(counts->frame_errors, counts->frames, CONFIDENCE),
        .ber = (double)counts->bit_errors / (frames * (double)bits),
        .ber_interval =
            srfsc_bit_rate_interval(counts->bit_errors, (double)counts->squared_bit_errors,
                                    counts->frames, bits, CONFIDENCE)};
}

static void print_table_row(FILE *stream, const srfsc_report *report, const srfsc_sweep_point *row,
                            bool has_heading)
{
    const bool has_crc = srfsc_code_crc_bits(report->code) > 0;
    if (has_heading)
        fprintf(stream, "%6s %6s %11s %7s %9s  %-20s %9s%s\n", "Eb/N0", "Es/N0", "frames", "errors",
                "FER", "95% interval", "BER", has_crc ? " undetected" : "");
    fprintf(stream, "%6.2f %6.2f %11" PRIu64 " %7" PRIu64 " %9.2e  %8.2e to %8.2e %9.2e",
            row->ebn0_db, row->esn0_db, row->counts.frames, row->counts.frame_errors, row->fer,
            row->fer_interval.low, row->fer_interval.high, row->ber);
    if (has_crc)
        fprintf(stream, " %10" PRIu64, row->counts.undetected_errors);
    fputc('\n', stream);
}

static void print_csv_row(FILE *stream, const srfsc_report *report, const srfsc_sweep_point *row,
                          bool has_heading)
{
    const srfsc_error_counts *counts = &row->counts;
    if (has_heading)
        fputs("ebn0_db,esn0_db,frames,frame_errors,bit_errors,undetected_errors,fer,fer_low,"
              "fer_high,ber,ber_low,ber_high,coded_bits,payload_bits,label,settings,format\n",
              stream);
    fprintf(stream, "%.8g,%.8g,%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",", row->ebn0_db, row->esn0_db,
            counts->frames, counts->frame_errors, counts->bit_errors);
    if (srfsc_code_crc_bits(report->code) > 0)
        fprintf(stream, "%" PRIu64, counts->undetected_errors);
    fprintf(stream, ",%.6e,%.6e,%.6e,%.6e,%.6e,%.6e,%zu,%zu,", row->fer, row->fer_interval.low,
            row->fer_interval.high, row->ber, row->ber_interval.low, row->ber_interval.high,
            srfsc_code_coded_bits(report->code), srfsc_code_payload_bits(report->code));
    srfsc_print_csv_text(stream, report->label);
    fputc(',', stream);
    srfsc_print_csv_text(stream, report->settings);
    fputs(",srfsc-simulate-1\n", stream);
}

char *srfsc_report_row(const srfsc_report *report, const srfsc_sweep_point *point,
                       srfsc_row_style style, bool has_heading)
{
    srfsc_text_output output;
    if (!srfsc_text_open(&output))
        return NULL;
    (style == SRFSC_ROW_CSV ? print_csv_row : print_table_row)(output.stream, report, point,
                                                               has_heading);
    return srfsc_text_close(&output);
}
