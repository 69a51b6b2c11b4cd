/* SPDX-License-Identifier: GPL-3.0-or-later */
/* --help and the man page, from the same tables. */
#include "cli/cli.h"

#include <stdio.h>
#include <string.h>

enum {
    PAGE_WIDTH = 80,
    HELP_COLUMN = 26
};

static const char purpose[] = "encode and decode polar codes";
static const char conventions[] =
    "Files default to standard input and output, and are raw as a GNU Radio File Sink writes them: "
    "float32 LLRs (log-likelihood ratios), and one bit per byte. A positive LLR means 0. Messages "
    "go to standard error.";
static const char exit_status[] = "0 done, 1 bad data or a failed device, 2 wrong usage.";
static const char first_example[] = "srfsc simulate -N 1024 -K 512 --ebn0 1:0.5:3\n";

/* Continues a line that has reached column `at`. */
static void print_wrapped(const char *text, int at, int indent)
{
    while (*text != '\0') {
        const int length = (int)strcspn(text, " ");
        if (at > indent && at + 1 + length > PAGE_WIDTH) {
            putchar('\n');
            at = 0;
        }
        at += printf("%*s%.*s", at > indent ? 1 : indent - at, "", length, text);
        text += length + (text[length] == ' ');
    }
    putchar('\n');
}

static void print_entry(const char *label, const char *text)
{
    int at = printf("  %s", label);
    if (at + 2 > HELP_COLUMN) {
        putchar('\n');
        at = 0;
    }
    print_wrapped(text, at, HELP_COLUMN);
}

static void print_roff(const char *before, const char *text, const char *after)
{
    printf("%s\\&", before);
    for (; *text != '\0'; text++) {
        if (*text == '-' || *text == '\\')
            putchar('\\');
        if (*text == '\'')
            fputs("\\(aq", stdout);
        else
            putchar(*text);
    }
    printf("%s\n", after);
}

static void print_roff_entry(const char *label, const char *text)
{
    print_roff(".TP\n\\fB", label, "\\fR");
    print_roff("", text, "");
}

static void print_ending(const char *example)
{
    printf("\nExit status: %s\n\nExample:\n", exit_status);
    for (const char *end; (end = strchr(example, '\n')) != NULL; example = end + 1)
        printf("  %.*s\n", (int)(end - example), example);
}

static void print_options(const cli_group *group, void (*print)(const char *, const char *))
{
    cli_option row;
    for (size_t i = 0; cli_group_option(group, i, &row); i++) {
        const cli_option *option = &row;
        char label[160];
        snprintf(label, sizeof label, "%s%s%s%s%s", option->name, option->alias ? ", " : "",
                 option->alias ? option->alias : "", option->value ? " " : "",
                 option->value ? option->value : "");
        print(label, option->help);
    }
}

static void print_general_options(void (*print)(const char *, const char *))
{
    print("-h, --help", "Describe srfsc, or the command before it.");
    print("--version", "Print the version.");
    print("--man-page", "Print the man page, as roff.");
}

void cli_print_overview(void)
{
    printf("srfsc: %s\n\nUsage: srfsc COMMAND [OPTION...]\n\nCommands:\n", purpose);
    for (const cli_command *const *command = cli_commands; *command != NULL; command++)
        print_entry((*command)->name, (*command)->summary);
    puts("\nOptions:");
    print_general_options(print_entry);
    putchar('\n');
    print_wrapped(conventions, 0, 0);
    print_ending(first_example);
}

void cli_print_help(const cli_command *command)
{
    printf("Usage: srfsc %s %s\n\n", command->name, command->synopsis);
    print_wrapped(command->description, 0, 0);
    for (const cli_group *const *group = command->groups; *group != NULL; group++) {
        printf("\n%s:\n", (*group)->title);
        print_options(*group, print_entry);
    }
    print_ending(command->example);
}

void cli_print_man_page(void)
{
    printf(".TH SRFSC 1 \"\" \"srfsc %s\" \"User Commands\"\n.nh\n.ad l\n", srfsc_version());
    printf(".SH NAME\nsrfsc \\- %s\n.SH SYNOPSIS\n", purpose);
    for (const cli_command *const *command = cli_commands; *command != NULL; command++) {
        printf(".B srfsc %s\n", (*command)->name);
        print_roff("", (*command)->synopsis, "\n.br");
    }
    print_roff(".SH DESCRIPTION\n", conventions, "");
    print_general_options(print_roff_entry);
    for (const cli_command *const *command = cli_commands; *command != NULL; command++) {
        printf(".SH \"srfsc %s\"\n", (*command)->name);
        print_roff("", (*command)->description, "");
        for (const cli_group *const *group = (*command)->groups; *group != NULL; group++) {
            print_roff(".SS ", (*group)->title, "");
            print_options(*group, print_roff_entry);
        }
        print_roff(".SS Example\n.nf\n", (*command)->example, ".fi");
    }
    print_roff(".SH EXIT STATUS\n", exit_status, "");
    print_roff(".SH SEE ALSO\n", "srfsc-ota(1), srfsc-plot(1), srfsc-fpga-sim(1)", "");
}
