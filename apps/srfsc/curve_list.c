/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The lists of --ebn0 and --esn0. */
#include "curve.h"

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
        if (!cli_parse_real(field, &numbers[count++]))
            return 0;
        if (**text != ':')
            return count;
    }
    return 0;
}

static int add_range(const char *option, double first, double step, double last, double offset_db,
                     cli_curve *curve)
{
    /* The slack keeps the last point of 0:0.1:0.3, which rounding would lose. */
    const double steps = floor((last - first) / step + 1e-6);
    if (step == 0 || !(steps >= 0))
        return CLI_FAIL(CLI_USAGE, "%s: a step of %g does not lead from %g to %g", option, step,
                        first, last);
    for (size_t i = 0; (double)i <= steps; i++) {
        const double level_db = first + (double)i * step;
        if (!(fabs(level_db - offset_db) <= SRFSC_MAX_ESN0_DB))
            return CLI_FAIL(CLI_USAGE, "%s: %g dB puts Es/N0 outside -%d to %d dB", option,
                            level_db, SRFSC_MAX_ESN0_DB, SRFSC_MAX_ESN0_DB);
        if (steps >= CLI_MAX_POINTS ||
            cli_curve_point(curve, llround(1e6 * (level_db - offset_db))) == NULL)
            return CLI_FAIL(CLI_USAGE, "%s has more than %d points", option, CLI_MAX_POINTS);
    }
    return CLI_DONE;
}

int cli_curve_parse(const char *option, const char *list, double offset_db, cli_curve *curve)
{
    const char *text = list;
    int status = CLI_DONE;
    do {
        double range[3];
        const size_t count = read_range(&text, range);
        if (count != 1 && count != 3)
            return CLI_FAIL(CLI_USAGE,
                            "%s takes numbers and FIRST:STEP:LAST ranges between commas, as in "
                            "1:0.5:4,4.25, not '%.100s'",
                            option, list);
        status = add_range(option, range[0], count == 3 ? range[1] : 1, range[count - 1], offset_db,
                           curve);
    } while (status == CLI_DONE && *text++ == ',');
    return status;
}
