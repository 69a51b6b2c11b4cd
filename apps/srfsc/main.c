/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "cli/cli.h"

#include <signal.h>
#include <stdio.h>
#include <string.h>

/* The arguments after the command's name, or NULL if they do not start with it. */
static char **after_name(const char *name, char **arguments)
{
    for (; *name != '\0'; arguments++) {
        const size_t length = strcspn(name, " ");
        if (*arguments == NULL || strlen(*arguments) != length ||
            strncmp(*arguments, name, length) != 0)
            return NULL;
        name += length + (name[length] == ' ');
    }
    return arguments;
}

static int run_command(const cli_command *command, char **arguments)
{
    int status = cli_parse(command, arguments);
    if (status == CLI_DONE)
        status = command->run();
    if (status == CLI_USAGE)
        fprintf(stderr, "Try 'srfsc %s --help'.\n", command->name);
    return status;
}

static int refuse_command(const char *word)
{
    const size_t length = strlen(word);
    for (const cli_command *const *command = cli_commands; *command != NULL; command++)
        if (strncmp((*command)->name, word, length) == 0 && (*command)->name[length] == ' ')
            return CLI_FAIL(CLI_USAGE,
                            "'%s' needs a second word, as in 'srfsc %s'; 'srfsc --help' lists them",
                            word, (*command)->name);
    return CLI_FAIL(CLI_USAGE, "unknown command '%s'; 'srfsc --help' lists them", word);
}

static int dispatch(char **arguments)
{
    const char *first = *arguments;
    if (first == NULL)
        return CLI_FAIL(CLI_USAGE, "a command is needed; 'srfsc --help' lists them");
    const bool help_first = strcmp(first, "help") == 0;
    for (const cli_command *const *command = cli_commands; *command != NULL; command++) {
        char **rest = after_name((*command)->name, arguments + help_first);
        if (rest == NULL)
            continue;
        if (!help_first && !cli_asks_for_help(*command, rest))
            return run_command(*command, rest);
        cli_print_help(*command);
        return CLI_DONE;
    }
    if (help_first || cli_asks_for_help(NULL, arguments))
        cli_print_overview();
    else if (strcmp(first, "--version") == 0)
        printf("srfsc %s\n", srfsc_version());
    else if (strcmp(first, "--man-page") == 0)
        cli_print_man_page();
    else
        return refuse_command(first);
    return CLI_DONE;
}

int main(int argc, char **argv)
{
    /* A closed pipe or a size limit then fails the write, and results are still saved. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    cli_argv = argv;
    srfsc_error error;
    int status = cli_check(srfsc_settings_create(&cli_settings, &error), &error);
    if (status == CLI_DONE)
        status = dispatch(argv + (argc > 0));
    if (fflush(stdout) != 0 || ferror(stdout))
        status = cli_fail_to_write("standard output");
    srfsc_settings_destroy(cli_settings);
    cli_pass_on_closed_pipe();
    return status;
}
