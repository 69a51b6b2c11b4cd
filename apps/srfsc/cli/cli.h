/* SPDX-License-Identifier: GPL-3.0-or-later */
/*
 * The tables behind the srfsc command: parsing, --help and the man page all read them.
 * A new command is a folder that defines a cli_command, and a line in commands.c. A command's own
 * option is a row in its group; those of codes, encoders and decoders come from libsrfsc's table.
 */
#ifndef SRFSC_CLI_H
#define SRFSC_CLI_H

#include <srfsc/srfsc.h>

/* Functions here that return int return one of these, and have already said what went wrong. */
enum {
    CLI_DONE = 0,
    CLI_FAILED = 1,
    CLI_USAGE = 2
};

/* One row of a group. It has one destination, which holds the default, or none for a library
 * option. */
typedef struct cli_option {
    const char *name;  /* "-N" or "--order" */
    const char *value; /* as help shows it; NULL for a flag */
    const char *help;
    const char *alias;
    bool *flag;
    const char **text;
    int *choice;   /* the place of the word among those in value, as in "f32|i8|text" */
    size_t *count; /* a whole number from least to most, decimal or 0x hexadecimal */
    double *real;  /* a number from least to most */
    double least, most;
} cli_option;

typedef struct cli_group {
    const char *title;
    const cli_option *options; /* ends with a row of zeros; may be NULL */
    /* After those come the library's options that have one of these owners and none of those. */
    unsigned owners, not_of;
} cli_group;

/* Fills the group's option of this index. False past the last. */
bool cli_group_option(const cli_group *group, size_t index, cli_option *option);

/* What the library's options were set to. */
extern srfsc_settings *cli_settings;

#define CLI_MAX_GROUPS 6

typedef struct cli_command {
    const char *name;     /* one word, or two as in "fpga info" */
    const char *synopsis; /* what follows the name */
    const char *summary;
    const char *description;
    const char *example; /* lines that run in an empty folder, each ending with a newline */
    const cli_group *groups[CLI_MAX_GROUPS + 1];
    const char **operand; /* if set, receives the one argument that is not an option */
    int (*run)(void);
} cli_command;

/* Ends with NULL. */
extern const cli_command *const cli_commands[];

/* As main received them. */
extern char **cli_argv;

/* Stores the arguments, which end with NULL, where the command's tables point. */
int cli_parse(const cli_command *command, char **arguments);
/* Whether -h or --help is among them, other than as an option's value. command may be NULL. */
bool cli_asks_for_help(const cli_command *command, char **arguments);

void cli_print_overview(void);
void cli_print_help(const cli_command *command);
void cli_print_man_page(void);

/* Seconds on a steady clock. */
double cli_now(void);

/* One line on standard error. */
void cli_say(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Reports a failed write, by errno, and evaluates to CLI_FAILED. A closed pipe is quiet. */
int cli_fail_to_write(const char *name);
/* If a reader has closed its pipe, the process ends by SIGPIPE, as other filters do. */
void cli_pass_on_closed_pipe(void);
/* Says the message and evaluates to status. */
#define CLI_FAIL(status, ...) (cli_say(__VA_ARGS__), (status))

/* The exit status for the result of a library call. */
static inline int cli_check(srfsc_status status, const srfsc_error *error)
{
    if (status == SRFSC_OK)
        return CLI_DONE;
    return CLI_FAIL(status == SRFSC_ERROR_ARGUMENT ? CLI_USAGE : CLI_FAILED, "%s", error->message);
}

#endif
