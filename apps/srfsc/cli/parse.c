/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Arguments to settings. No abbreviations, so that a new option never breaks an old script. */
#include "cli/cli.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool is_made_of(const char *text, const char *characters)
{
    return text[0] != '\0' && text[strspn(text, characters)] == '\0';
}

static bool parse_real(const char *text, double *value)
{
    char *end = NULL;
    *value = strtod(text, &end);
    return is_made_of(text, "0123456789+-.eE") && *end == '\0' && isfinite(*value);
}

static int store_count(const cli_option *option, const char *text)
{
    const bool hexadecimal = strncmp(text, "0x", 2) == 0;
    const bool digits = hexadecimal ? is_made_of(text + 2, "0123456789abcdefABCDEF")
                                    : is_made_of(text, "0123456789");
    errno = 0;
    const unsigned long long value = strtoull(text, NULL, hexadecimal ? 16 : 10);
    if (!digits || errno != 0 || (size_t)value != value || (double)value < option->least ||
        (double)value > option->most)
        return CLI_FAIL(CLI_USAGE, "%s takes a whole number from %.0f to %.0f, not '%s'",
                        option->name, option->least, option->most, text);
    *option->count = (size_t)value;
    return CLI_DONE;
}

static int store_real(const cli_option *option, const char *text)
{
    if (!parse_real(text, option->real) || *option->real < option->least ||
        *option->real > option->most)
        return CLI_FAIL(CLI_USAGE, "%s takes a number from %g to %g, not '%s'", option->name,
                        option->least, option->most, text);
    return CLI_DONE;
}

static int store_choice(const cli_option *option, const char *text)
{
    const char *word = option->value;
    for (int place = 0; *word != '\0'; place++) {
        const size_t length = strcspn(word, "|");
        if (strlen(text) == length && strncmp(word, text, length) == 0) {
            *option->choice = place;
            return CLI_DONE;
        }
        word += length + (word[length] == '|');
    }
    return CLI_FAIL(CLI_USAGE, "%s takes %s, not '%s'", option->name, option->value, text);
}

static int store_setting(const cli_option *option, const char *text)
{
    srfsc_error error;
    const bool is_search = strcmp(option->name, "--search-rnti") == 0;
    const bool is_any = is_search && strcmp(text, "any") == 0;
    srfsc_status status = is_any ? srfsc_settings_set(cli_settings, "rntis", "", &error)
                                 : srfsc_settings_set(cli_settings, option->name, text, &error);
    if (status == SRFSC_OK && is_search)
        status = srfsc_settings_set(cli_settings, "any_rnti", is_any ? "1" : "0", &error);
    return cli_check(status, &error);
}

static int store(const cli_option *option, const char *text)
{
    if (text == NULL || text[0] == '\0')
        return CLI_FAIL(CLI_USAGE, "%s needs a value: %s", option->name, option->value);
    if (option->count != NULL)
        return store_count(option, text);
    if (option->real != NULL)
        return store_real(option, text);
    if (option->choice != NULL)
        return store_choice(option, text);
    if (option->text == NULL)
        return store_setting(option, text);
    *option->text = text;
    return CLI_DONE;
}

/* attached receives the value in "-N8", "-N=8" or "--order=natural", and otherwise NULL. */
static bool matches(const char *name, const char *argument, const char **attached)
{
    if (name == NULL || strncmp(argument, name, strlen(name)) != 0)
        return false;
    const char *rest = argument + strlen(name);
    *attached = *rest == '\0' ? NULL : rest + (*rest == '=');
    return *rest == '\0' || *rest == '=' || name[1] != '-';
}

bool cli_group_option(const cli_group *group, size_t index, cli_option *option)
{
    for (const cli_option *own = group->options; own != NULL && own->name != NULL; own++)
        if (index-- == 0) {
            *option = *own;
            return true;
        }
    const srfsc_option *row = NULL;
    for (size_t i = 0; (row = srfsc_option_at(i)) != NULL; i++)
        if (row->flag != NULL && (row->owners & group->owners) && !(row->owners & group->not_of) &&
            index-- == 0) {
            *option = (cli_option){row->flag, row->value, row->help, row->alias, .flag = NULL};
            return true;
        }
    return false;
}

static bool find(const cli_command *command, const char *argument, cli_option *option,
                 const char **attached)
{
    for (const cli_group *const *group = command->groups; *group != NULL; group++)
        for (size_t i = 0; cli_group_option(*group, i, option); i++)
            if (matches(option->name, argument, attached) ||
                matches(option->alias, argument, attached))
                return true;
    return false;
}

static int store_operand(const cli_command *command, const char *argument)
{
    if (argument[0] == '-' && argument[1] != '\0')
        return CLI_FAIL(CLI_USAGE, "%s has no option '%s'", command->name, argument);
    if (command->operand == NULL || *command->operand != NULL)
        return CLI_FAIL(CLI_USAGE, "unexpected argument '%s'", argument);
    *command->operand = argument;
    return CLI_DONE;
}

bool cli_asks_for_help(const cli_command *command, char **arguments)
{
    for (bool is_value = false; *arguments != NULL; arguments++) {
        if (!is_value && (strcmp(*arguments, "--help") == 0 || strcmp(*arguments, "-h") == 0))
            return true;
        const char *attached = NULL;
        cli_option option;
        is_value = !is_value && command != NULL && find(command, *arguments, &option, &attached) &&
                   option.value != NULL && attached == NULL;
    }
    return false;
}

int cli_parse(const cli_command *command, char **arguments)
{
    int status = CLI_DONE;
    while (status == CLI_DONE && *arguments != NULL) {
        const char *argument = *arguments++;
        const char *attached = NULL;
        cli_option option;
        if (!find(command, argument, &option, &attached))
            status = store_operand(command, argument);
        else if (option.value != NULL)
            status = store(&option, attached != NULL ? attached : *arguments++);
        else if (attached != NULL)
            status = CLI_FAIL(CLI_USAGE, "%s takes no value", option.name);
        else if (option.flag != NULL)
            *option.flag = true;
        else
            status = store_setting(&option, "1");
    }
    return status;
}
