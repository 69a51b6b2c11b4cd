/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "sim/curve_list.h"

#include "common/common.h"

#include <math.h>
#include <string.h>

/* Reads up to three numbers between colons and moves past them. Returns how many, or 0. */
static size_t read_range(const char **text, double numbers[3])
{
    for (size_t count = 0; count < 3; (*text)++) {
        char field[64] = "";
        const size_t length = strcspn(*text, ":,");
        if (length < sizeof field)
            memcpy(field, *text, length);
        *text += length;
        if (field[strspn(field, "0123456789+-.eE")] != '\0' ||
            !srfsc_parse_number(field, &numbers[count++]))
            return 0;
        if (**text != ':')
            return count;
    }
    return 0;
}

static srfsc_status add_range(const char *option, double first, double step, double last,
                              double offset_db, srfsc_curve *curve, srfsc_error *error)
{
    /* The slack keeps the last point of 0:0.1:0.3, which rounding would lose. */
    const double steps = floor((last - first) / step + 1e-6);
    if (step == 0 || !(steps >= 0))
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "%s: a step of %g does not lead from %g to %g", option, step, first,
                          last);
    for (size_t i = 0; (double)i <= steps; i++) {
        const double level_db = first + (double)i * step;
        if (!(fabs(level_db - offset_db) <= SRFSC_MAX_ESN0_DB))
            return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                              "%s: %g dB puts Es/N0 outside -%d to %d dB", option, level_db,
                              SRFSC_MAX_ESN0_DB, SRFSC_MAX_ESN0_DB);
        if (steps >= SRFSC_MAX_SWEEP_POINTS ||
            srfsc_curve_point(curve, llround(1e6 * (level_db - offset_db))) == NULL)
            return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "%s has more than %d points", option,
                              SRFSC_MAX_SWEEP_POINTS);
    }
    return SRFSC_OK;
}

srfsc_status srfsc_curve_parse(const char *option, const char *list, double offset_db,
                               srfsc_curve *curve, srfsc_error *error)
{
    const char *text = list;
    srfsc_status status = SRFSC_OK;
    do {
        double range[3];
        const size_t count = read_range(&text, range);
        if (count != 1 && count != 3)
            return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                              "%s takes numbers and FIRST:STEP:LAST ranges between commas, as in "
                              "1:0.5:4,4.25, not '%.100s'",
                              option, list);
        status = add_range(option, range[0], count == 3 ? range[1] : 1, range[count - 1], offset_db,
                           curve, error);
    } while (status == SRFSC_OK && *text++ == ',');
    return status;
}
