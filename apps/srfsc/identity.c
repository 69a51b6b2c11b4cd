/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "identity.h"

#include "resume.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    PROBE_BITS = 1 << 13
};

/* Options start as zero, and so an option that a later release adds leaves old settings alone. */
static bool is_given(const cli_option *option)
{
    return (option->flag && *option->flag) || (option->text && *option->text) ||
           (option->choice && *option->choice) || (option->count && *option->count) ||
           (option->real && *option->real != 0);
}

static void print_value(FILE *stream, const cli_option *option)
{
    if (option->count != NULL)
        fprintf(stream, "=%zu", *option->count);
    if (option->real != NULL)
        fprintf(stream, "=%.9g", *option->real);
    if (option->text != NULL) {
        /* A device's options, such as its timeout, may change between runs. */
        const char *ends = strcmp(option->name, "--backend") == 0 ? "?" : "";
        fprintf(stream, "=%.*s", (int)strcspn(*option->text, ends), *option->text);
    }
    if (option->choice != NULL) {
        const char *word = option->value;
        for (int place = 0; place < *option->choice; place++)
            word += strcspn(word, "|") + 1;
        fprintf(stream, "=%.*s", (int)strcspn(word, "|"), word);
    }
}

static void print_group(FILE *stream, const cli_group *group)
{
    for (const cli_option *option = group->options; option->name != NULL; option++) {
        const char *name = option->name + strspn(option->name, "-");
        if (!is_given(option) || strcmp(name, "threads") == 0 || strcmp(name, "isa") == 0)
            continue;
        fprintf(stream, "%s%s", ftell(stream) > 0 ? " " : "", name);
        print_value(stream, option);
    }
}

char *cli_describe_settings(const cli_group *const *groups)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream == NULL)
        return NULL;
    for (; *groups != NULL; groups++)
        print_group(stream, *groups);
    const bool is_whole = !ferror(stream);
    if (fclose(stream) != 0 || !is_whole) {
        free(text);
        return NULL;
    }
    for (size_t i = 0; i < size; i++)
        if (iscntrl((unsigned char)text[i]))
            text[i] = '?';
    return text;
}

int cli_hash_behaviour(srfsc_simulator *simulator, const srfsc_code *code, uint64_t *hash)
{
    static const double ebn0_db[] = {-10, -4, -2, 0, 2};
    const uint64_t frames = PROBE_BITS / srfsc_code_coded_bits(code) + 1;
    *hash = CLI_HASH_START;
    for (size_t i = 0; i < sizeof ebn0_db / sizeof *ebn0_db; i++) {
        const double esn0_db = ebn0_db[i] - srfsc_simulator_ebn0_offset(simulator);
        srfsc_error_counts counts;
        srfsc_error error;
        const int status =
            cli_check(srfsc_simulate(simulator, esn0_db, 0, frames, 0, &counts, &error), &error);
        if (status != CLI_DONE)
            return status;
        const uint64_t seen[] = {counts.frame_errors, counts.bit_errors, counts.squared_bit_errors,
                                 counts.undetected_errors};
        *hash = cli_hash(*hash, seen, sizeof seen);
    }
    return CLI_DONE;
}
