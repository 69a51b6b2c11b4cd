/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <srfsc/options.h>

#include "common/common.h"
#include "files/text_output.h"
#include "options/value.h"

#include <inttypes.h>
#include <srfsc/nr.h>
#include <stdlib.h>
#include <string.h>

struct srfsc_settings {
    srfsc_option_values fields;
    srfsc_option_value values[]; /* by row */
};

srfsc_status srfsc_settings_create(srfsc_settings **settings, srfsc_error *error)
{
    if (settings == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the place for the settings is NULL");
    *settings = calloc(1, sizeof **settings + srfsc_option_count * sizeof(srfsc_option_value));
    if (*settings == NULL)
        return SRFSC_NO_MEMORY(error, "the settings");
    srfsc_option_values *fields = &(*settings)->fields;
    fields->code.struct_size = sizeof fields->code;
    fields->nr.struct_size = sizeof fields->nr;
    fields->encoder.struct_size = sizeof fields->encoder;
    fields->decoder.struct_size = sizeof fields->decoder;
    fields->channel.struct_size = sizeof fields->channel;
    return SRFSC_OK;
}

void srfsc_settings_destroy(srfsc_settings *self)
{
    for (size_t i = 0; self != NULL && i < srfsc_option_count; i++)
        srfsc_option_value_release(&self->values[i]);
    free(self);
}

static bool is_named(const srfsc_option *option, const char *name)
{
    return strcmp(name, option->name) == 0 || (option->flag && strcmp(name, option->flag) == 0) ||
           (option->alias && strcmp(name, option->alias) == 0);
}

srfsc_status srfsc_settings_set(srfsc_settings *self, const char *name, const char *text,
                                srfsc_error *error)
{
    if (self == NULL || name == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "the settings or the name are NULL");
    bool is_known = false;
    for (size_t i = 0; i < srfsc_option_count; i++) {
        const srfsc_option_row *row = &srfsc_option_rows[i];
        if (!is_named(&row->option, name))
            continue;
        is_known = true;
        srfsc_option_value value;
        const srfsc_status status = srfsc_option_value_parse(row, name, text, &value, error);
        srfsc_option_value_release(status == SRFSC_OK ? &self->values[i] : &value);
        if (status != SRFSC_OK)
            return status;
        self->values[i] = value;
        srfsc_option_value_store(row, &value, &self->fields);
        self->fields.nr.payload_bits = self->fields.code.payload_bits;
        self->fields.nr.coded_bits = self->fields.code.coded_bits;
        text = value.text != NULL ? value.text : ""; /* the caller's may have been the old one */
    }
    return is_known ? SRFSC_OK
                    : SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "there is no option '%.40s'", name);
}

static bool is_set(const srfsc_settings *self, size_t index)
{
    const srfsc_option_value *value = &self->values[index];
    const srfsc_option_type type = srfsc_option_rows[index].option.type;
    const bool counts_if_given = type == SRFSC_OPTION_TEXT || type == SRFSC_OPTION_PATH ||
                                 srfsc_option_rows[index].count_offset != 0;
    return value->whole != 0 || value->real != 0 || value->items != NULL ||
           (counts_if_given && value->text != NULL);
}

const char *srfsc_settings_get(const srfsc_settings *self, const char *name)
{
    for (size_t i = 0; i < srfsc_option_count; i++)
        if (is_named(&srfsc_option_rows[i].option, name) && is_set(self, i))
            return self->values[i].text;
    return NULL;
}

static srfsc_status create_nr_code(const srfsc_settings *self, srfsc_code **code,
                                   srfsc_error *error)
{
    for (size_t i = 0; i < srfsc_option_count; i++)
        if (srfsc_option_rows[i].option.owners == SRFSC_OF_CODE && is_set(self, i))
            return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                              "with --nr the standard fixes the code: give only -A, -E and --rnti");
    return srfsc_code_create_nr(&self->fields.nr, code, error);
}

srfsc_status srfsc_settings_create_code(const srfsc_settings *self, srfsc_code **code,
                                        srfsc_error *error)
{
    if (self == NULL || code == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the settings or the place for the code are NULL");
    *code = NULL;
    const srfsc_code_options *options = &self->fields.code;
    if (self->fields.nr.link != NULL)
        return create_nr_code(self, code, error);
    if (self->fields.nr.has_cell_id)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "--cell-id needs --nr bch");
    if (self->fields.nr.rnti != 0)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "--rnti needs --nr dci");
    if ((options->length == 0 && options->coded_bits == 0) || options->payload_bits == 0)
        return SRFSC_FAIL(
            error, SRFSC_ERROR_ARGUMENT,
            "the code needs -N and -K (length and payload_bits), as in -N 1024 -K 512");
    if (options->frozen_file_format != NULL && options->frozen_file == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT, "--frozen-format needs --frozen-file");
    return srfsc_code_create(options, code, error);
}

const srfsc_code_options *srfsc_settings_code(const srfsc_settings *self)
{
    return &self->fields.code;
}

const srfsc_nr_options *srfsc_settings_nr(const srfsc_settings *self)
{
    return &self->fields.nr;
}

const srfsc_encoder_options *srfsc_settings_encoder(const srfsc_settings *self)
{
    return &self->fields.encoder;
}

const srfsc_decoder_options *srfsc_settings_decoder(const srfsc_settings *self)
{
    return &self->fields.decoder;
}

const srfsc_channel_options *srfsc_settings_channel(const srfsc_settings *self)
{
    return &self->fields.channel;
}

static void describe_option(FILE *stream, const srfsc_option *option,
                            const srfsc_option_value *value)
{
    const char *name = option->flag ? option->flag + strspn(option->flag, "-") : option->name;
    fprintf(stream, "%s%s", ftell(stream) > 0 ? " " : "", name);
    /* A device's options, such as its timeout, may change between runs. */
    const char *ends = strcmp(option->name, "backend") == 0 ? "?" : "";
    if (option->type == SRFSC_OPTION_COUNT)
        fprintf(stream, "=%" PRIu64, value->whole);
    else if (option->type == SRFSC_OPTION_REAL)
        fprintf(stream, "=%.9g", value->real);
    else if (option->type != SRFSC_OPTION_FLAG)
        fprintf(stream, "=%.*s", (int)strcspn(value->text, ends), value->text);
}

char *srfsc_settings_describe(const srfsc_settings *self)
{
    srfsc_text_output output;
    if (!srfsc_text_open(&output))
        return NULL;
    for (size_t i = 0; i < srfsc_option_count; i++) {
        const srfsc_option_row *row = &srfsc_option_rows[i];
        if (is_set(self, i) && !row->changes_only_speed && !(row->option.owners & SRFSC_OF_DATA))
            describe_option(output.stream, &row->option, &self->values[i]);
    }
    char *text = srfsc_text_close(&output);
    for (char *at = text; at != NULL && *at != '\0'; at++)
        if ((unsigned char)*at < ' ' || *at == 0x7F)
            *at = '?';
    return text;
}
