/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Preloaded: appends to $SRFSC_SPY the options that reach each kind of object, field by field. */
#include <dlfcn.h>
#include <srfsc/srfsc.h>
#include <stdio.h>
#include <stdlib.h>

#define REAL(function) ((__typeof__(function) *)dlsym(library(), #function))

/* Python loads the library for its own module only, so RTLD_NEXT would not find it. */
static void *library(void)
{
    return dlopen("libsrfsc.so.0", RTLD_LAZY | RTLD_NOLOAD);
}

static void text(const char *owner, const char *name, const char *value)
{
    const char *path = getenv("SRFSC_SPY");
    FILE *log = path != NULL ? fopen(path, "a") : NULL;
    if (log != NULL) {
        fprintf(log, "%s.%s=%s\n", owner, name, value != NULL ? value : "");
        fclose(log);
    }
}

static void number(const char *owner, const char *name, double value)
{
    char digits[32];
    snprintf(digits, sizeof digits, "%g", value);
    text(owner, name, digits);
}

srfsc_status srfsc_code_create(const srfsc_code_options *o, srfsc_code **code, srfsc_error *error)
{
    number("code", "length", (double)o->length);
    number("code", "payload_bits", (double)o->payload_bits);
    number("code", "coded_bits", (double)o->coded_bits);
    text("code", "construction", o->construction);
    number("code", "frozen_positions", (double)o->frozen_count);
    text("code", "frozen_file", o->frozen_file);
    text("code", "frozen_file_format", o->frozen_file_format);
    number("code", "frozen_order", o->frozen_order);
    number("code", "frozen_values", o->frozen_value_count > 1 ? o->frozen_values[1] : 0);
    text("code", "crc", o->crc);
    number("code", "systematic", o->systematic);
    number("code", "order", o->order);
    return REAL(srfsc_code_create)(o, code, error);
}

srfsc_status srfsc_code_create_nr(const srfsc_nr_options *o, srfsc_code **code, srfsc_error *error)
{
    text("nr", "link", o->link);
    number("nr", "payload_bits", (double)o->payload_bits);
    number("nr", "coded_bits", (double)o->coded_bits);
    number("nr", "rnti", (double)o->rnti);
    number("nr", "cell_id", o->has_cell_id ? (double)o->cell_id : -1);
    return REAL(srfsc_code_create_nr)(o, code, error);
}

static void see_encoder(const srfsc_encoder_options *o)
{
    if (o == NULL)
        return;
    number("encoder", "packed_input", o->packed_input);
    number("encoder", "packed_output", o->packed_output);
    text("encoder", "isa", o->isa);
}

static void see_decoder(const srfsc_decoder_options *o)
{
    if (o == NULL)
        return;
    text("decoder", "quantization", o->quantization);
    number("decoder", "scale", o->scale);
    number("decoder", "processing_elements", o->processing_elements);
    number("decoder", "list_size", o->list_size);
    number("decoder", "list_always", o->list_always);
    number("decoder", "list_checks", (double)o->list_checks);
    text("decoder", "backend", o->backend);
    number("decoder", "threads", (double)o->threads);
    text("decoder", "isa", o->isa);
    number("decoder", "nodes", o->nodes);
    number("decoder", "selection", o->selection);
    number("decoder", "positive_is", o->positive_is_one);
    number("decoder", "packed_output", o->packed_output);
    number("decoder", "rntis", o->rnti_count > 1 ? o->rntis[1] : 0);
    number("decoder", "any_rnti", o->any_rnti);
    number("decoder", "count_corrections", o->count_corrections);
}

srfsc_status srfsc_encoder_create(const srfsc_code *code, const srfsc_encoder_options *o,
                                  srfsc_encoder **encoder, srfsc_error *error)
{
    see_encoder(o);
    return REAL(srfsc_encoder_create)(code, o, encoder, error);
}

srfsc_status srfsc_decoder_create(const srfsc_code *code, const srfsc_decoder_options *o,
                                  srfsc_decoder **decoder, srfsc_error *error)
{
    see_decoder(o);
    return REAL(srfsc_decoder_create)(code, o, decoder, error);
}

srfsc_status srfsc_cache_create(const srfsc_code *code, const srfsc_encoder_options *encoder,
                                const srfsc_decoder_options *decoder, srfsc_cache **cache,
                                srfsc_error *error)
{
    see_encoder(encoder);
    see_decoder(decoder);
    return REAL(srfsc_cache_create)(code, encoder, decoder, cache, error);
}

srfsc_status srfsc_simulator_create(const srfsc_code *code, const srfsc_decoder_options *decoder,
                                    const srfsc_channel_options *o, srfsc_simulator **simulator,
                                    srfsc_error *error)
{
    see_decoder(decoder);
    number("channel", "modulation", o->modulation);
    number("channel", "channel", o->fading);
    number("channel", "seed", (double)o->seed);
    return REAL(srfsc_simulator_create)(code, decoder, o, simulator, error);
}
