/* SPDX-License-Identifier: GPL-3.0-or-later */
/**
 * @file
 * An error-rate curve, point by point: limits, resuming, reports, and sharing among processes.
 * The caller drives it in short rounds, and so can show progress or stop at any time.
 *
 * @code
 * srfsc_sweep_create(simulator, code, NULL, &sweep, &error);
 * srfsc_sweep_add_points(sweep, SRFSC_AXIS_EBN0, "1:0.5:3", &error);
 * for (size_t i = 0; !srfsc_sweep_is_finished(sweep); i++) {
 *     while (srfsc_sweep_finished_points(sweep) == i)
 *         if (srfsc_sweep_advance(sweep, &error) != SRFSC_OK)
 *             return error.status;
 *     printf("%g\n", srfsc_sweep_point_at(sweep, i).fer);
 * }
 * @endcode
 */
#ifndef SRFSC_SWEEP_H
#define SRFSC_SWEEP_H

#include <srfsc/interval.h>
#include <srfsc/simulator.h>

#ifdef __cplusplus
extern "C" {
#endif

#define SRFSC_MAX_SWEEP_POINTS 1000

/** Serves one thread at a time. */
typedef struct srfsc_sweep srfsc_sweep;

/** Processes that share a sweep, as under MPI. Rank 0 drives it, and the others serve. */
typedef struct srfsc_ranks {
    size_t rank;
    size_t count;
    /** Every rank calls these together. `all` has `bytes` for each rank, and matters on rank 0. */
    void (*scatter)(const void *all, void *mine, size_t bytes);
    void (*gather)(const void *mine, void *all, size_t bytes);
} srfsc_ranks;

typedef struct srfsc_sweep_options {
    size_t struct_size;
    uint64_t most_errors; /**< frame errors that end a point; 0 means 200, UINT64_MAX never */
    uint64_t most_frames; /**< frames that end a point; 0 means 10^8 */
    double last_fer;      /**< a point whose FER is below this ends the sweep */
    /** One line that tells this simulation from others, as from srfsc_settings_describe(). */
    const char *settings;
    const char *label;        /**< of the curve in CSV; NULL means the settings */
    const srfsc_ranks *ranks; /**< NULL for one process */
} srfsc_sweep_options;

typedef enum srfsc_axis {
    SRFSC_AXIS_EBN0 = 0, /**< per payload bit */
    SRFSC_AXIS_ESN0 = 1  /**< per symbol */
} srfsc_axis;

/** Intervals are at 95%. The rates of a point without frames are NaN. */
typedef struct srfsc_sweep_point {
    double ebn0_db;
    double esn0_db;
    srfsc_error_counts counts; /**< resumed ones included */
    double fer;
    srfsc_interval fer_interval;
    double ber;
    srfsc_interval ber_interval;
    double frames_per_second; /**< of the point in hand; 0 for the others */
    double seconds_left;      /**< an estimate, likewise */
    uint64_t reserved[4];
} srfsc_sweep_point;

typedef enum srfsc_row_style {
    SRFSC_ROW_TABLE = 0, /**< for people */
    SRFSC_ROW_CSV = 1    /**< the format srfsc-simulate-1 */
} srfsc_row_style;

/**
 * Creates a sweep without points.
 *
 * @param simulator Stays the caller's, and must outlive the sweep.
 * @param code The simulator's code.
 * @param options May be NULL. Its strings and ranks are copied.
 * @param[out] sweep Receives the sweep, for srfsc_sweep_destroy(); NULL after a failure.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK, SRFSC_ERROR_ARGUMENT or SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_sweep_create(srfsc_simulator *simulator, const srfsc_code *code,
                                          const srfsc_sweep_options *options, srfsc_sweep **sweep,
                                          srfsc_error *error);

/**
 * Frees a sweep, without saving it.
 *
 * @param sweep The sweep, or NULL.
 */
SRFSC_API void srfsc_sweep_destroy(srfsc_sweep *sweep);

/**
 * Appends points. One that the sweep has already is not added again.
 *
 * @param sweep The sweep.
 * @param axis What the numbers are, in dB.
 * @param list Numbers and FIRST:STEP:LAST ranges between commas, as in "1:0.5:4,4.25".
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK, or SRFSC_ERROR_ARGUMENT for a malformed list or too many points.
 */
SRFSC_API srfsc_status srfsc_sweep_add_points(srfsc_sweep *sweep, srfsc_axis axis, const char *list,
                                              srfsc_error *error);

/**
 * Hashes the errors in a few noisy frames. Ranks whose hashes differ would simulate different
 * things.
 *
 * @param sweep The sweep.
 * @param[out] hash Receives the hash.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return As srfsc_simulate().
 */
SRFSC_API srfsc_status srfsc_sweep_behaviour(srfsc_sweep *sweep, uint64_t *hash,
                                             srfsc_error *error);

/**
 * Goes on from the counts in a file, if it exists, and keeps them there from now on, about once
 * a second. Call it before the first round.
 *
 * @param sweep The sweep.
 * @param path The file, which is written at once to prove that it can be. The name is copied.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK; SRFSC_ERROR_ARGUMENT for the file of another simulation; SRFSC_ERROR_DATA for
 *     a damaged one; SRFSC_ERROR_SYSTEM.
 */
SRFSC_API srfsc_status srfsc_sweep_resume(srfsc_sweep *sweep, const char *path, srfsc_error *error);

/**
 * @param sweep The sweep.
 * @return A constant sentence that the user should see after srfsc_sweep_resume(), or NULL. There
 *     is one where the file's counts come from an earlier release's decoder.
 */
SRFSC_API const char *srfsc_sweep_notice(const srfsc_sweep *sweep);

/**
 * Writes the resume file now, if there is one. Call it when a sweep ends or is stopped.
 *
 * @param sweep The sweep.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return SRFSC_OK, SRFSC_ERROR_SYSTEM or SRFSC_ERROR_MEMORY.
 */
SRFSC_API srfsc_status srfsc_sweep_save(srfsc_sweep *sweep, srfsc_error *error);

/**
 * Runs one round of about 0.2 s on the first unfinished point. The counts never depend on how
 * the rounds fall, and stay true after a failure.
 *
 * @param sweep The sweep, on rank 0.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return As srfsc_simulate() and srfsc_sweep_save(); SRFSC_ERROR_DEVICE if another rank failed.
 */
SRFSC_API srfsc_status srfsc_sweep_advance(srfsc_sweep *sweep, srfsc_error *error);

/**
 * @param sweep The sweep.
 * @return How many points have reached a limit, which is also the index of the point in hand.
 */
SRFSC_API size_t srfsc_sweep_finished_points(const srfsc_sweep *sweep);

/**
 * @param sweep The sweep.
 * @return Whether no round is left: on rank 0 after the last point, elsewhere once dismissed.
 */
SRFSC_API bool srfsc_sweep_is_finished(const srfsc_sweep *sweep);

/**
 * @param sweep The sweep.
 * @param index Counts the points from 0, in the order in which they were added.
 * @return A copy of the point as it stands; all zeros past the last.
 */
SRFSC_API srfsc_sweep_point srfsc_sweep_point_at(const srfsc_sweep *sweep, size_t index);

/**
 * Words one point as a line of text, with a decimal point in any locale.
 *
 * @param sweep The sweep.
 * @param index As for srfsc_sweep_point_at(). The point at 0 comes after a line of headings.
 * @param style A table or CSV.
 * @return The text, for the caller to free(); NULL without memory.
 */
SRFSC_API char *srfsc_sweep_row(const srfsc_sweep *sweep, size_t index, srfsc_row_style style);

/**
 * On a rank other than 0: takes part in one round. Call it until srfsc_sweep_is_finished(), also
 * after a failure.
 *
 * @param sweep The sweep.
 * @param[out] error Receives the cause of a failure; may be NULL.
 * @return As srfsc_simulate().
 */
SRFSC_API srfsc_status srfsc_sweep_serve(srfsc_sweep *sweep, srfsc_error *error);

/**
 * On rank 0, once: lets the other ranks finish.
 *
 * @param sweep The sweep.
 */
SRFSC_API void srfsc_sweep_dismiss(srfsc_sweep *sweep);

#ifdef __cplusplus
}
#endif
#endif
