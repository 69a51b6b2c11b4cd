/* SPDX-License-Identifier: GPL-3.0-or-later */
#include <srfsc/cache.h>

#include "code/code.h"
#include "common/common.h"
#include "decoder/choose_backend.h"
#include "decoder/decoder.h"

#include <srfsc/nr.h>
#include <stdlib.h>
#include <string.h>

typedef struct entry {
    srfsc_code *code; /* NULL while the entry is empty */
    srfsc_encoder *encoder;
    srfsc_decoder *decoder;
    uint64_t last_use;
} entry;

struct srfsc_cache {
    srfsc_code *code;
    srfsc_encoder_options encoder_options;
    srfsc_decoder_options decoder_options;
    char *texts[4]; /* our copies of the options' strings */
    uint16_t *rntis;
    srfsc_thread_pool *pool; /* of all its decoders */
    size_t capacity;
    uint64_t uses;
    entry entries[SRFSC_CACHE_CAPACITY];
};

static void empty_entry(entry *slot)
{
    srfsc_encoder_destroy(slot->encoder);
    srfsc_decoder_destroy(slot->decoder);
    srfsc_code_destroy(slot->code);
    *slot = (entry){.code = NULL};
}

static srfsc_status resize_code(const srfsc_code *base, size_t payload_bits, size_t coded_bits,
                                srfsc_code **code, srfsc_error *error)
{
    if (payload_bits == base->payload_bits && coded_bits == base->coded_bits) {
        *code = srfsc_code_retain(base);
        return SRFSC_OK;
    }
    if (base->nr_link == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "only NR codes change size: this one has %zu payload and %zu coded bits, "
                          "not %zu and %zu",
                          base->payload_bits, base->coded_bits, payload_bits, coded_bits);
    const srfsc_nr_options options = {sizeof options, base->nr_link, payload_bits, coded_bits,
                                      .rnti = base->framing.rnti};
    return srfsc_code_create_nr(&options, code, error);
}

static srfsc_status find_entry(srfsc_cache *self, size_t payload_bits, size_t coded_bits,
                               entry **found, srfsc_error *error)
{
    payload_bits = payload_bits != 0 ? payload_bits : self->code->payload_bits;
    coded_bits = coded_bits != 0 ? coded_bits : self->code->coded_bits;
    entry *oldest = self->entries;
    for (entry *slot = self->entries; slot < self->entries + self->capacity; slot++) {
        if (slot->code != NULL && slot->code->payload_bits == payload_bits &&
            slot->code->coded_bits == coded_bits) {
            slot->last_use = ++self->uses;
            *found = slot;
            return SRFSC_OK;
        }
        oldest = slot->last_use < oldest->last_use ? slot : oldest;
    }
    srfsc_code *code = NULL;
    const srfsc_status status = resize_code(self->code, payload_bits, coded_bits, &code, error);
    if (status != SRFSC_OK)
        return status;
    empty_entry(oldest);
    *oldest = (entry){.code = code, .last_use = ++self->uses};
    *found = oldest;
    return SRFSC_OK;
}

srfsc_status srfsc_cache_encoder(srfsc_cache *self, size_t payload_bits, size_t coded_bits,
                                 srfsc_encoder **encoder, srfsc_error *error)
{
    entry *slot = NULL;
    srfsc_status status = find_entry(self, payload_bits, coded_bits, &slot, error);
    if (status == SRFSC_OK && slot->encoder == NULL)
        status = srfsc_encoder_create(slot->code, &self->encoder_options, &slot->encoder, error);
    if (status == SRFSC_OK && self->code->framing.has_rnti)
        status = srfsc_encoder_set_rnti(slot->encoder, self->code->framing.rnti, error);
    *encoder = status == SRFSC_OK ? slot->encoder : NULL;
    return status;
}

srfsc_status srfsc_cache_decoder(srfsc_cache *self, size_t payload_bits, size_t coded_bits,
                                 srfsc_decoder **decoder, srfsc_error *error)
{
    entry *slot = NULL;
    srfsc_status status = find_entry(self, payload_bits, coded_bits, &slot, error);
    if (status == SRFSC_OK && slot->decoder == NULL)
        status = srfsc_decoder_create_in(&self->pool, slot->code, &self->decoder_options,
                                         &slot->decoder, error);
    if (status == SRFSC_OK && self->code->framing.has_rnti)
        status = srfsc_decoder_choose_rntis(slot->decoder, &self->decoder_options, error);
    *decoder = status == SRFSC_OK ? slot->decoder : NULL;
    return status;
}

static bool copy_rntis(srfsc_cache *self)
{
    srfsc_decoder_options *options = &self->decoder_options;
    if (options->rntis == NULL || options->rnti_count == 0)
        return true;
    self->rntis = calloc(options->rnti_count, sizeof *self->rntis);
    if (self->rntis != NULL)
        options->rntis =
            memcpy(self->rntis, options->rntis, options->rnti_count * sizeof *self->rntis);
    return self->rntis != NULL;
}

static bool copy_texts(srfsc_cache *self)
{
    const char **texts[] = {&self->encoder_options.isa, &self->decoder_options.isa,
                            &self->decoder_options.backend, &self->decoder_options.quantization};
    for (size_t i = 0; i < sizeof texts / sizeof texts[0]; i++)
        if (*texts[i] != NULL) {
            *texts[i] = self->texts[i] = strdup(*texts[i]);
            if (self->texts[i] == NULL)
                return false;
        }
    return true;
}

srfsc_status srfsc_cache_create(const srfsc_code *code, const srfsc_encoder_options *for_encoders,
                                const srfsc_decoder_options *for_decoders, srfsc_cache **cache,
                                srfsc_error *error)
{
    if (code == NULL || cache == NULL)
        return SRFSC_FAIL(error, SRFSC_ERROR_ARGUMENT,
                          "the code or the place for the cache is NULL");
    *cache = NULL;
    srfsc_cache *self = calloc(1, sizeof *self);
    if (self == NULL)
        return SRFSC_NO_MEMORY(error, "the cache");
    self->code = srfsc_code_retain(code);
    srfsc_status status = srfsc_read_options(for_encoders, &self->encoder_options,
                                             sizeof self->encoder_options, error);
    if (status == SRFSC_OK)
        status = srfsc_read_options(for_decoders, &self->decoder_options,
                                    sizeof self->decoder_options, error);
    if (status == SRFSC_OK && !(copy_texts(self) && copy_rntis(self)))
        status = SRFSC_NO_MEMORY(error, "the cache");
    if (status != SRFSC_OK) {
        srfsc_cache_destroy(self);
        return status;
    }
    self->encoder_options.struct_size = sizeof self->encoder_options;
    self->decoder_options.struct_size = sizeof self->decoder_options;
    /* A device holds one program, and serves one decoder at a time. */
    self->capacity =
        srfsc_backend_is_device(self->decoder_options.backend) ? 1 : SRFSC_CACHE_CAPACITY;
    *cache = self;
    return SRFSC_OK;
}

void srfsc_cache_destroy(srfsc_cache *self)
{
    if (self == NULL)
        return;
    for (size_t i = 0; i < SRFSC_CACHE_CAPACITY; i++)
        empty_entry(&self->entries[i]);
    for (size_t i = 0; i < sizeof self->texts / sizeof self->texts[0]; i++)
        free(self->texts[i]);
    srfsc_thread_pool_destroy(self->pool);
    srfsc_code_destroy(self->code);
    free(self->rntis);
    free(self);
}
