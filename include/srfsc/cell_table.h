/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * The cells that were decoded, their block error rates, and a curve of those against the SNR.
 *
 * @code
 * const srfsc_mib mib = srfsc_mib_unpack(bits, (int)block->report.cell_id);
 * srfsc_cell_table_count(table, &block->report, report.crc == SRFSC_CRC_PASSED ? &mib : NULL);
 * @endcode
 */
#ifndef SRFSC_CELL_TABLE_H
#define SRFSC_CELL_TABLE_H

#include <srfsc/cell.h>
#include <srfsc/interval.h>
#include <srfsc/mib.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The first column of every row that srfsc_cell_table_write_csv() writes. */
#define SRFSC_CELL_CSV_FORMAT "srfsc-cell-1"
#define SRFSC_MAX_CELLS 256

/** Serves one thread at a time. Its memory never grows: the cell heard longest ago gives way. */
typedef struct srfsc_cell_table srfsc_cell_table;

/** Later releases may append fields. */
typedef struct srfsc_cell {
    srfsc_ssb_report latest; /**< of the last block that was decoded */
    srfsc_mib mib;           /**< of that block */
    uint32_t beams;          /**< bit i is set if SSB index i was decoded */
    uint64_t blocks;         /**< decoded, or expected and lost */
    uint64_t block_errors;
    double bler;
    srfsc_interval bler_interval; /**< at 95% */
    double snr_db;                /**< the mean over the blocks */
} srfsc_cell;

/**
 * Creates an empty table.
 *
 * @param[out] table Receives the object, for srfsc_cell_table_destroy(); NULL after a failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK, SRFSC_ERROR_ARGUMENT or SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_cell_table_create(srfsc_cell_table **table, srfsc_error *error);

/**
 * Frees the table.
 *
 * @param table The table, or NULL.
 */
SRFSC_API void srfsc_cell_table_destroy(srfsc_cell_table *table);

/**
 * Counts one block.
 *
 * @param table The table.
 * @param report From the receiver.
 * @param mib What the block held, or NULL if its CRC failed.
 * @return False for a guess that failed, which is not counted.
 */
SRFSC_API bool srfsc_cell_table_count(srfsc_cell_table *table, const srfsc_ssb_report *report,
                                      const srfsc_mib *mib);

/**
 * Walks the cells of which at least one block has passed its CRC.
 *
 * @param table The table.
 * @param index Counts from 0.
 * @return A cell that the table owns until its next call, or NULL past the last.
 */
SRFSC_API const srfsc_cell *srfsc_cell_table_at(srfsc_cell_table *table, size_t index);

/**
 * Replaces a file with the curve of all cells together, in points of 0.5 dB, for srfsc-plot.
 *
 * @param table The table.
 * @param path A regular file, or a new one. A reader never finds half of it.
 * @param label The curve's name, or NULL.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK, SRFSC_ERROR_ARGUMENT, SRFSC_ERROR_SYSTEM or SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_cell_table_write_csv(const srfsc_cell_table *table, const char *path,
                                                  const char *label, srfsc_error *error);

#ifdef __cplusplus
}
#endif
#endif
