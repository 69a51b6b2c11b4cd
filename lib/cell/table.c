/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <srfsc/cell_table.h>

#include "common/common.h"
#include "files/text_output.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>

static const double CONFIDENCE = 0.95;
static const double LOWEST_SNR_DB = -20;
static const double POINT_DB = 0.5;
/* Wider than the doubt between neighbouring raster points, and narrower than any other gap. */
static const double SAME_CARRIER_HZ = 300e3;

enum {
    POINTS = 161
};

typedef struct tally {
    uint64_t blocks, errors;
    double snr_sum; /* in dB */
} tally;

typedef struct entry {
    srfsc_cell cell;
    double snr_sum; /* as a ratio */
    uint64_t last_use;
} entry;

struct srfsc_cell_table {
    uint64_t uses;
    size_t count;
    entry entries[SRFSC_MAX_CELLS];
    tally points[POINTS];
};

srfsc_status srfsc_cell_table_create(srfsc_cell_table **table, srfsc_error *error)
{
    if (table == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the place for the table is NULL");
    *table = calloc(1, sizeof **table);
    return *table != NULL ? SRFSC_OK : SRFSC_NO_MEMORY(error, "the table of cells");
}

void srfsc_cell_table_destroy(srfsc_cell_table *self)
{
    free(self);
}

/* One that never decoded gives way before any that did. */
static bool gives_way(const entry *first, const entry *second)
{
    const bool has_decoded = first->cell.beams != 0;
    return has_decoded != (second->cell.beams != 0) ? !has_decoded
                                                    : first->last_use < second->last_use;
}

static entry *entry_of(srfsc_cell_table *self, const srfsc_ssb_report *report)
{
    entry *place = self->entries;
    for (entry *each = self->entries; each < self->entries + self->count; each++) {
        const srfsc_ssb_report *known = &each->cell.latest;
        if (known->cell_id == report->cell_id &&
            known->subcarrier_spacing_khz == report->subcarrier_spacing_khz &&
            fabs(known->ssb_frequency - report->ssb_frequency) < SAME_CARRIER_HZ)
            return each;
        place = gives_way(each, place) ? each : place;
    }
    if (self->count < SRFSC_MAX_CELLS)
        place = &self->entries[self->count++];
    *place = (entry){.cell.latest = *report};
    return place;
}

bool srfsc_cell_table_count(srfsc_cell_table *self, const srfsc_ssb_report *report,
                            const srfsc_mib *mib)
{
    if (mib == NULL && !report->is_expected)
        return false;
    entry *found = entry_of(self, report);
    found->last_use = ++self->uses;
    found->snr_sum += pow(10, report->snr_db / 10);
    found->cell.blocks++;
    found->cell.block_errors += mib == NULL;
    if (mib != NULL) {
        found->cell.latest = *report;
        found->cell.mib = *mib;
        found->cell.beams |= 1U << report->ssb_index % 32;
    }
    /* By the beam's earlier blocks: sorting a block by its own noise would bend the curve. */
    const double place = (report->beam_snr_db - LOWEST_SNR_DB) / POINT_DB;
    if (isfinite(place)) {
        tally *point = &self->points[lround(fmin(fmax(place, 0), POINTS - 1))];
        point->blocks++;
        point->errors += mib == NULL;
        point->snr_sum += report->beam_snr_db;
    }
    return true;
}

const srfsc_cell *srfsc_cell_table_at(srfsc_cell_table *self, size_t index)
{
    for (entry *each = self->entries; each < self->entries + self->count; each++) {
        srfsc_cell *cell = &each->cell;
        if (cell->beams == 0 || index-- > 0)
            continue;
        cell->bler = (double)cell->block_errors / (double)cell->blocks;
        cell->bler_interval = srfsc_rate_interval(cell->block_errors, cell->blocks, CONFIDENCE);
        cell->snr_db = 10 * log10(each->snr_sum / (double)cell->blocks);
        return cell;
    }
    return NULL;
}

static void write_rows(FILE *file, const tally *points, const char *label)
{
    const double ebn0_offset = 10 * log10(0.5 * SRFSC_BCH_CODED_BITS / SRFSC_BCH_PAYLOAD_BITS);
    fputs("format,label,esn0_db,ebn0_db,frames,frame_errors,fer,fer_low,fer_high\n", file);
    for (const tally *point = points; point < points + POINTS; point++) {
        if (point->blocks == 0)
            continue;
        const double snr_db = point->snr_sum / (double)point->blocks;
        const srfsc_interval range = srfsc_rate_interval(point->errors, point->blocks, CONFIDENCE);
        fputs(SRFSC_CELL_CSV_FORMAT ",", file);
        srfsc_print_csv_text(file, label);
        fprintf(file, ",%.3f,%.3f,%" PRIu64 ",%" PRIu64 ",%.6g,%.6g,%.6g\n", snr_db,
                snr_db + ebn0_offset, point->blocks, point->errors,
                (double)point->errors / (double)point->blocks, range.low, range.high);
    }
}

srfsc_status srfsc_cell_table_write_csv(const srfsc_cell_table *self, const char *path,
                                        const char *label, srfsc_error *error)
{
    struct stat kind;
    if (srfsc_is_blank(path) || (stat(path, &kind) == 0 && !S_ISREG(kind.st_mode)))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the curve needs a regular file, which '%.300s' is not",
                          path != NULL ? path : "");
    srfsc_text_output output;
    char *text = NULL;
    if (srfsc_text_open(&output)) {
        write_rows(output.stream, self->points, label != NULL ? label : "");
        text = srfsc_text_close(&output);
    }
    const srfsc_status status = srfsc_replace_file(path, text, false, error);
    free(text);
    return status;
}
